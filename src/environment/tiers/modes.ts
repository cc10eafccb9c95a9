import type { RunMode } from "../../interpreter/interpreter.js";

/** A way in which templates run in process. `slot` tells an entry of the cache where it keeps the functions for it. */
export interface Mode extends RunMode {
  slot: number;
}

let slots = 0;

function mode(target: RunMode["target"], observes = false): Mode {
  return { slot: slots++, target, observes };
}

export const MODES = {
  sync: mode("sync"),
  async: mode("async"),
  stream: mode("stream"),
  bytes: mode("bytes"),
  asyncBytes: mode("async-bytes"),
  observedSync: mode("sync", true),
  observedAsync: mode("async", true),
};
