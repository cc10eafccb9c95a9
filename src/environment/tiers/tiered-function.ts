import type { Unit } from "../../codegen/state/unit.js";
import { memo, type Context } from "../../runtime/render/context.js";
import { readKey, type KeyReader } from "../../runtime/values/read.js";

export interface TierBuilder<RenderFunction> {
  compile(goal: "start" | "speed"): Unit;
  link(unit: Unit, readKey?: KeyReader): RenderFunction;
}

/** By this many calls, the first tier has lost about as much time as compiling the fast one takes. */
const WARM_UP_CALLS = 64;

/**
 * A template's function. Its first tier is quick to compile. The fast tier replaces that once the template has been
 * called often or has read much data.
 */
export class TieredFunction<RenderFunction> {
  #first: RenderFunction | undefined;
  #fast: RenderFunction | undefined;
  /** The work in one pass through the first tier's code, where a unit is about one read. */
  #size = 0;
  #work = 0;

  constructor(private readonly builder: TierBuilder<RenderFunction>) {}

  /** Gives the function for one call. `context` is the render that calls it as a partial. */
  use(context?: Context): RenderFunction {
    return this.#fast ?? this.#warmUp(context);
  }

  fast(): RenderFunction {
    return (this.#fast ??= this.builder.link(this.builder.compile("speed")));
  }

  #warmUp(context: Context | undefined): RenderFunction {
    const first = (this.#first ??= this.#compileFirst());
    this.#work += this.#size;
    if (this.#work <= WARM_UP_CALLS * this.#size) return first;
    // One partial a render, so that no render stalls for long.
    if (context) memo(context, TieredFunction, () => this.#promote(context));
    else this.#promote(undefined);
    return this.#fast ?? first;
  }

  /** A template must not begin to fail because it is busy: neither of its time limit, nor of its longer code. */
  #promote(context: Context | undefined): void {
    const start = Date.now();
    try {
      this.fast();
    } catch {
      this.#fast = this.#first;
    }
    this.#first = undefined;
    context?.budget?.extend(Date.now() - start);
  }

  #compileFirst(): RenderFunction {
    const unit = this.builder.compile("start");
    this.#size = unit.calls;
    return this.builder.link(unit, (context, object, key) => {
      this.#work++;
      return readKey(context, object, key);
    });
  }
}
