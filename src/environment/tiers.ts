import type { Unit } from "../codegen/unit.js";
import { LimitError } from "../runtime/errors.js";
import { readKey, type KeyReader } from "../runtime/values/read.js";

/** `"first"` code is quick to compile, and `"fast"` code is quick to run. */
export type Tier = "first" | "fast";

export interface TierBuilder<Routine> {
  compile(tier: Tier): Unit;
  link(unit: Unit, tier: Tier, readKey?: KeyReader): Routine;
}

/** By this many calls, the first tier has lost about as much time as compiling the fast one takes. */
const WARM_UP_CALLS = 64;

/** A template's function. It is compiled again, for speed, once it has been called often or has read much data. */
export class TieredRoutine<Routine> {
  #first: Routine | undefined;
  #fast: Routine | undefined;
  /** The work in one pass through the first tier's code, where a unit is about one read. */
  #size = 0;
  #work = 0;

  constructor(private readonly builder: TierBuilder<Routine>) {}

  /** Gives the function for one call. */
  use(): Routine {
    if (this.#fast) return this.#fast;
    const first = this.#firstTier();
    return (this.#work += this.#size) > WARM_UP_CALLS * this.#size ? this.fast() : first;
  }

  fast(): Routine {
    if (this.#fast) return this.#fast;
    try {
      this.#fast = this.builder.link(this.builder.compile("fast"), "fast");
    } catch (error) {
      // Fast code is longer, and a template must not begin to fail because it is busy.
      if (!(error instanceof LimitError)) throw error;
      this.#fast = this.#firstTier();
    }
    this.#first = undefined;
    return this.#fast;
  }

  #firstTier(): Routine {
    if (this.#first) return this.#first;
    const unit = this.builder.compile("first");
    this.#size = unit.calls;
    return (this.#first = this.builder.link(unit, "first", this.#countedRead));
  }

  readonly #countedRead: KeyReader = (context, object, key) => {
    this.#work++;
    return readKey(context, object, key);
  };
}
