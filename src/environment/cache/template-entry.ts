import type { CompilerOptions } from "../../analysis/language.js";
import { compile, printCode } from "../../codegen/compile.js";
import type { TargetName, Variant } from "../../codegen/options.js";
import type { Unit } from "../../codegen/state/unit.js";
import { parse, throwFirstFault, type ParsedTemplate } from "../../parser/parser.js";
import { locate } from "../../runtime/errors/locate.js";
import type { IsolatedFunction } from "../../runtime/render/context.js";
import type { FunctionByScopeMode, ScopeMode } from "../../runtime/tags/partials.js";
import type { Source } from "../../source/source.js";
import type { Engine } from "../engine.js";
import type { TemplateSource } from "../loaders/loader.js";
import { link } from "../tiers/link.js";
import { TieredFunction } from "../tiers/tiered-function.js";

/** A way in which templates run in process. `slot` tells a program where it keeps the functions for it. */
export interface Mode extends Pick<Variant, "target" | "observes"> {
  slot: number;
}

function mode(slot: number, target: TargetName, observes: boolean): Mode {
  return { slot, target, observes };
}

export function variantOf({ target, observes }: Mode, goal: Variant["goal"]): Variant {
  return { target, observes, precompiled: false, goal };
}

export const MODES = {
  sync: mode(0, "sync", false),
  async: mode(1, "async", false),
  stream: mode(2, "stream", false),
  observedSync: mode(3, "sync", true),
  observedAsync: mode(4, "async", true),
};

const UNLINKED = Object.values(MODES).flatMap(() => [null, null]);

/** One source and what has been made of it, each part on first use. It holds no render state, so it can be shared. */
export class TemplateEntry {
  /** When its source was last found to be current, on the clock of `PartialLinker`. */
  checkedAt = 0;
  /** What the syntax tree and the functions were made with. */
  #options: CompilerOptions | undefined;
  #parsed: ParsedTemplate | undefined;
  /** Two to a mode, one for each entry. */
  #linked: (TieredFunction<unknown> | null)[] = [];

  constructor(
    private readonly engine: Engine,
    readonly source: Source,
    /** The name against which its `./` and `../` partials are resolved. */
    readonly anchor: string | undefined,
    readonly loaded: TemplateSource | undefined,
  ) {}

  /** Throws the first syntax fault, unless the environment tolerates them. */
  parsed(): ParsedTemplate {
    const options = this.engine.configuration.compiler;
    if (options !== this.#options) {
      const parsed = parse(this.source, options);
      if (options.tolerance === "strict") throwFirstFault(parsed);
      this.#options = options;
      this.#parsed = parsed;
      this.#linked = UNLINKED.slice();
    }
    return this.#parsed!;
  }

  /** The function that renders it as a page. */
  fn(mode: Mode): IsolatedFunction {
    return this.linked(mode, "isolated").use();
  }

  linked<E extends ScopeMode>(mode: Mode, scopeMode: E): TieredFunction<FunctionByScopeMode[E]> {
    if (this.engine.configuration.compiler !== this.#options) this.parsed();
    const index = mode.slot * 2 + (scopeMode === "shared" ? 1 : 0);
    return (this.#linked[index] ??= this.#tiered(mode, scopeMode)) as TieredFunction<FunctionByScopeMode[E]>;
  }

  code(): string {
    return printCode(this.#compile(MODES.sync, "isolated", "speed").declarations);
  }

  #tiered(mode: Mode, scopeMode: ScopeMode): TieredFunction<unknown> {
    return new TieredFunction({
      compile: (goal) => this.#placed(() => this.#compile(mode, scopeMode, goal)),
      link: (unit, readKey) => this.#placed(() => link(unit, this.engine.servicesFor(this, mode), readKey)),
    });
  }

  #placed<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      // A host may forbid `new Function`. A stack that is used up is for the callers to explain.
      const isPlaced = error instanceof RangeError || (error as { line?: number }).line;
      throw isPlaced ? error : locate(error, this.source.place(this.source.beginning()));
    }
  }

  #compile(mode: Mode, scopeMode: ScopeMode, goal: Variant["goal"]): Unit {
    return compile(this.parsed(), [scopeMode], this.#options!, variantOf(mode, goal));
  }
}
