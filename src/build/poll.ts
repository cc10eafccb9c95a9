// Inputs are polled, as in esbuild. The operating system's events cannot follow a file that does not exist yet or a
// folder that is replaced, and do not arrive from network drives and some container mounts.

import { setTimeout as sleep } from "node:timers/promises";
import type { Inputs } from "./inputs.js";

const SHORTEST_INTERVAL = 100;

/** The interval is this many times as long as a check, which holds a large project to 2% of a core. */
const IDLE_FACTOR = 50;

/** Editors and checkouts touch several files in a burst, so changes count once they have rested this long. */
const QUIET_MILLISECONDS = 40;
const MAX_QUIET_WAITS = 25;

export interface Poller {
  /** Waits for a call of `onChange` that is under way. */
  close(): Promise<void>;
}

/** Calls `onChange` whenever the inputs differ from their known versions, and waits for it before the next check. */
export function pollInputs(inputs: () => Inputs, onChange: () => unknown, keepsProcessAlive: boolean): Poller {
  const closing = new AbortController();
  const { signal } = closing;
  const pause = (milliseconds: number): Promise<void> =>
    sleep(milliseconds, undefined, { signal, ref: keepsProcessAlive }).catch(() => undefined);

  async function hasLastingChanges(changes: string): Promise<boolean> {
    for (let waits = 0, previous = ""; changes && changes !== previous && waits < MAX_QUIET_WAITS; waits++) {
      await pause(QUIET_MILLISECONDS);
      [previous, changes] = [changes, inputs().changes()];
    }
    return changes !== "";
  }

  async function run(): Promise<void> {
    // The cheapest check is the measure, because any one of them can be held up by other work.
    let cost = Infinity;
    for (await pause(SHORTEST_INTERVAL); !signal.aborted;) {
      const startedAt = performance.now();
      const changes = inputs().changes();
      cost = Math.min(cost * 1.5, performance.now() - startedAt);
      if ((await hasLastingChanges(changes)) && !signal.aborted) await onChange();
      await pause(Math.max(SHORTEST_INTERVAL, cost * IDLE_FACTOR));
    }
  }

  const running = run();
  return {
    close() {
      closing.abort();
      return running;
    },
  };
}
