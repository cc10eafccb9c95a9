import type { CompilerOptions } from "../../analysis/language.js";
import { collectUsage, type Usage } from "../../analysis/usage.js";
import { parse, throwFirstFault, type ParsedTemplate } from "../../parser/parser.js";
import type { FunctionByScopeMode, ScopeMode } from "../../runtime/tags/partials.js";
import type { Source } from "../../source/source.js";
import type { TemplateSource } from "../loaders/loader.js";
import type { Configuration } from "../options/configuration.js";
import type { Compiler, Services } from "../tiers/compiler.js";
import { MODES, type Mode } from "../tiers/modes.js";
import { firstTier, type TemplateFunction } from "../tiers/tiers.js";
import type { CacheSlot, LruCache } from "./lru.js";

/** A template, as far as finding its partials goes. */
export interface Caller {
  source: Source;
  /** The name against which its `./` and `../` partials are resolved. */
  anchor: string | undefined;
}

/** What an entry needs from its environment. */
export interface EntryHost {
  configuration: Configuration;
  compiler: Compiler | undefined;
  servicesFor(caller: Caller, mode: Mode): Services;
}

// Estimates of the heap that V8 takes, on the high side. A "part" is a tag, an output or a piece of an expression.
const BYTES_PER_ENTRY = 2000;
/** The text itself in two-byte characters, and the index of its lines. */
const BYTES_PER_CHARACTER = 3;
const TREE_BYTES_PER_PART = 170;
const BYTES_PER_FAULT = 600;
const INTERPRETER_BYTES = 1500;
const INTERPRETER_BYTES_PER_PART = 20;

/** Two to a mode, one for each scope mode. None is a hole, through which `Object.prototype` would show. */
const NO_FUNCTIONS = Object.values(MODES).flatMap(() => [null, null]);

export function functionIndex(mode: Mode, scopeMode: ScopeMode): number {
  return mode.slot * 2 + (scopeMode === "shared" ? 1 : 0);
}

/** One source and what has been made of it, each part on first use. It holds no render state, so it can be shared. */
export class TemplateEntry implements Caller {
  /** When its source was last found to be current, on the clock of `PartialLinker`. */
  checkedAt = 0;
  /** The linkers set this once compiled code calls the template by name, so that it is compiled sooner. */
  hasCompiledCaller = false;
  slot: CacheSlot<TemplateEntry> | undefined = undefined;
  /** The `Template` that serves every use of it that has no variables or loader arguments of its own. */
  template: object | undefined = undefined;
  /** By `functionIndex`. They are current only while the options are. */
  functions: (TemplateFunction | null)[] = NO_FUNCTIONS;
  /** What the syntax tree and the functions were made with. */
  #options: CompilerOptions | undefined;
  #parsed: ParsedTemplate | undefined;
  #usage: Usage | undefined;
  /** The estimate for the syntax tree and the functions. */
  #bytes = 0;

  constructor(
    private readonly host: EntryHost,
    readonly source: Source,
    readonly anchor: string | undefined,
    readonly loaded: TemplateSource | undefined,
  ) {}

  /** Parses the source, and then puts the entry into a cache. */
  addTo(cache: LruCache<TemplateEntry>, key: string): this {
    this.parsed();
    const { text } = this.source;
    const characters = text.length + (key === text ? 0 : key.length);
    this.slot = cache.set(key, this, BYTES_PER_ENTRY + characters * BYTES_PER_CHARACTER + this.#bytes);
    return this;
  }

  /** Throws the first syntax fault, unless the environment tolerates them. */
  parsed(): ParsedTemplate {
    const options = this.host.configuration.compiler;
    if (options !== this.#options) {
      const parsed = parse(this.source, options);
      if (options.tolerance === "strict") throwFirstFault(parsed);
      const isInlined = (tag: string): boolean => options.customTags.get(tag)?.compile !== undefined;
      this.#usage = collectUsage(parsed.ast.body, options.filters, isInlined);
      this.#options = options;
      this.#parsed = parsed;
      this.functions = NO_FUNCTIONS.slice();
      this.#retain(this.#usage.parts * TREE_BYTES_PER_PART + parsed.diagnostics.length * BYTES_PER_FAULT - this.#bytes);
    }
    return this.#parsed!;
  }

  /** What a caller needs to inline it, if it has been parsed under the present options. */
  facts(): ReturnType<Services["loadedPartial"]> {
    if (this.host.configuration.compiler !== this.#options) return undefined;
    return { source: this.source, body: this.#parsed!.ast.body, usage: this.#usage! };
  }

  functionFor<Scoping extends ScopeMode>(mode: Mode, scopeMode: Scoping): FunctionByScopeMode[Scoping] {
    if (this.host.configuration.compiler !== this.#options) this.parsed();
    const index = functionIndex(mode, scopeMode);
    return (this.functions[index] ??= this.#createFunction(mode, scopeMode, index)) as FunctionByScopeMode[Scoping];
  }

  code(): string {
    const { compiler } = this.host;
    if (compiler) return compiler.print(this.parsed(), this.#options!);
    throw new TypeError('a template has no code without the code generator; import from "liquid-compiler" to get it');
  }

  #createFunction(mode: Mode, scopeMode: ScopeMode, index: number): TemplateFunction {
    const { host, functions } = this;
    const usage = this.#usage!;
    this.#retain(INTERPRETER_BYTES + usage.parts * INTERPRETER_BYTES_PER_PART);
    return firstTier({
      parsed: this.#parsed!,
      usage,
      options: this.#options!,
      mode,
      scopeMode,
      execution: host.configuration.options.execution ?? "auto",
      compiler: host.compiler,
      services: host.servicesFor(this, mode),
      retain: (bytes) => this.#retain(bytes),
      hasCompiledCaller: () => this.hasCompiledCaller,
      promote: (compiled) => void (functions[index] = compiled),
    });
  }

  #retain(bytes: number): void {
    this.#bytes += bytes;
    this.slot?.grow(bytes);
  }
}
