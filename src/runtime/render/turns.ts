import { CAN_SUSPEND, HAS_BUDGET } from "../features.js";
import { metered, type Budget } from "../limits/budget.js";
import { andThen, markHandled, type MaybePromise } from "../values/resolve.js";
import type { Context } from "./context.js";

// Under a time limit, an async or streaming render pauses now and then to give the event loop a turn, so that one busy
// template does not hold up the rest of the process.

/** How many milliseconds all busy renders together may run between two turns. */
const TIME_SLICE = 5;

/** A wait for the application's promise is excused for at most this many milliseconds of other renders' work. */
const MAX_EXCUSED_DELAY = 20;

/** Longer delays overflow `setTimeout`, which then fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** It is taken when the module loads, so that a test's fake timers cannot leave a render paused for ever. */
const defer: (resume: () => void) => unknown = /* @__PURE__ */ (() =>
  (globalThis as { setImmediate?: typeof defer }).setImmediate ?? setTimeout)();

// Renders share only these numbers, and no queue: some hosts forbid one request to resolve another's promise.
let pausedRenders = 0;
/** The milliseconds that all renders have run for before a pause, added up. */
let busyTime = 0;

/** Decides when one render pauses, and keeps the time that it spends behind other renders off its clock. */
export class Turns {
  readonly #budget: Budget;
  #sliceStart = performance.now();
  #pauses = 0;
  #pending: Promise<void> | undefined;
  /** Excused delays are bounded too, or a busy process would never stop a template that only waits. */
  #excusable: number;

  constructor(budget: Budget) {
    this.#budget = budget;
    this.#excusable = budget.limits.time;
  }

  /** Gives a promise if the render has used up its share of the time slice. `check` runs before the render goes on. */
  takeIfDue(check: () => void): Promise<void> | undefined {
    if (this.#pending) return this.#pending;
    const ranFor = performance.now() - this.#sliceStart;
    // A render that has just begun does not know how many will begin after it, so it takes a smaller share.
    const share = TIME_SLICE / (pausedRenders + 1) ** (this.#pauses === 0 ? 2 : 1);
    if (ranFor >= share) {
      busyTime += Math.min(ranFor, MAX_EXCUSED_DELAY);
      return (this.#pending = markHandled(this.#pause().then(check)));
    }
    this.#budget.mayOweTurn = false;
    return undefined;
  }

  /** Call it before a wait, and call its result afterwards. A promise resolves late while other renders are busy. */
  excuseDelay(): () => void {
    if (this.#pending) return () => undefined;
    const [busyBefore, pausesBefore] = [busyTime, this.#pauses];
    return () => {
      if (this.#pauses !== pausesBefore) return;
      const delay = Math.min(busyTime - busyBefore, MAX_EXCUSED_DELAY, this.#excusable);
      this.#excusable -= delay;
      this.#budget.extend(delay);
    };
  }

  /** Calls back when the time is up, and returns a function that cancels this. */
  setAlarm(ring: (error: Error) => void): () => void {
    let timer: ReturnType<typeof setTimeout>;
    const arm = (): void => {
      timer = setTimeout(fire, Math.min(Math.max(this.#budget.millisecondsLeft(), 0), MAX_DELAY));
    };
    // The deadline may have moved since the timer was set, and it moves again at the end of a pause.
    const fire = (): void =>
      this.#pending || this.#budget.millisecondsLeft() > 0 ? arm() : ring(this.#budget.timeout());
    arm();
    return () => clearTimeout(timer);
  }

  async #pause(): Promise<void> {
    const pausedAt = Date.now();
    this.#pauses++;
    pausedRenders++;
    await new Promise<void>((resolve) => defer(resolve));
    pausedRenders--;
    // If another branch of this render has worked meanwhile, that time was its own.
    this.#budget.extend(Date.now() - Math.max(pausedAt, this.#budget.checkedAt));
    this.#pending = undefined;
    this.#sliceStart = performance.now();
  }
}

/** Gives a promise to wait for if the render should now give the event loop a turn. */
export function turnIfDue(context: Context): Promise<void> | undefined {
  return CAN_SUSPEND && HAS_BUDGET && context.budget?.mayOweTurn ? context.suspension?.takeTurnIfDue() : undefined;
}

/** `metered` for code that can wait: it gives a promise of the value if a turn is due. */
export function meteredWaiting<T>(context: Context, value: T): MaybePromise<T> {
  metered(context, value);
  return context.budget!.mayOweTurn ? andThen(turnIfDue(context), () => value) : value;
}

/** For a caller that expects a promise only where the application's data has one. */
export function withoutTurns<T>({ suspension }: Context, run: () => T): T {
  if (!suspension) return run();
  const { takesTurns } = suspension;
  suspension.takesTurns = false;
  try {
    return run();
  } finally {
    suspension.takesTurns = takesTurns;
  }
}
