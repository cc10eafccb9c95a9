import { isInstanceInAnyCopy } from "../runtime/copies.js";
import type { Context } from "./types.js";

/** The base of classes whose getters and methods templates may read. A drop prints and compares as its `valueOf()`. */
export abstract class Drop {
  /** @internal */
  static readonly liquidClassId: string = "liquidjs.Drop";
  /** @internal */
  static [Symbol.hasInstance] = isInstanceInAnyCopy;

  /** Answers for a key that the drop has no member for. It may be async. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the parameters are there for subclasses
  liquidMethodMissing(key: string | number, context: Context): unknown {
    return undefined;
  }
}

/** A value that decides for itself how it compares. Each method may be async or a generator. */
export type Comparable = Record<
  "equals" | "gt" | "geq" | "lt" | "leq",
  { compare(other: unknown): unknown }["compare"]
>;
