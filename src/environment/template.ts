import type { TemplateAnalysis } from "../analysis/variables.js";
import { isInstanceInAnyCopy } from "../runtime/copies.js";
import { LiquidError } from "../runtime/errors/classes.js";
import { renderBytes, renderBytesAsync } from "../runtime/render/bytes.js";
import { renderAsync } from "../runtime/render/async.js";
import type { Context, IsolatedFunction, RenderOptions, TemplateData } from "../runtime/render/context.js";
import { observedCounts, type ContextAnalysis } from "../runtime/render/observe.js";
import { renderStream } from "../runtime/render/stream.js";
import { renderSync } from "../runtime/render/sync.js";
import { analyze, type AnalyzeOptions } from "./analyze.js";
import type { TemplateSettings } from "./cache/partial-linker.js";
import { type TemplateEntry } from "./cache/template-entry.js";
import type { TemplateStore } from "./cache/template-store.js";
import { isCurrent } from "./loaders/loader.js";
import { checkData, checkOptions } from "./options/render-arguments.js";
import { MODES, type Mode } from "./tiers/modes.js";

/** `Uint8Array<ArrayBuffer>`, which `Response` needs, in a form that TypeScript before 5.7 reads too. */
type Bytes = ReturnType<Uint8Array["slice"]>;

/** What an environment makes a template from. A subclass passes it on to `super` unopened. */
export interface TemplateHandle {
  /** @internal */
  store: TemplateStore;
  /** @internal */
  entry: TemplateEntry;
  /** @internal */
  settings: TemplateSettings;
}

/** A parsed template, made by an `Environment`. It can render concurrently. */
export class Template {
  /** @internal */
  static readonly liquidClassId: string = "Template";
  /** @internal */
  static [Symbol.hasInstance] = isInstanceInAnyCopy;

  readonly #store: TemplateStore;
  readonly #entry: TemplateEntry;
  readonly #settings: TemplateSettings;

  /** For subclasses. Applications get templates from an `Environment`. */
  constructor(handle: TemplateHandle) {
    if (!handle?.entry) throw new TypeError("a Template is made by an Environment, or by template()");
    this.#store = handle.store;
    this.#entry = handle.entry;
    this.#settings = handle.settings;
  }

  /** The name that it was loaded by, or given. */
  get name(): string | undefined {
    return this.#entry.source.name;
  }

  /** Where it came from. */
  get path(): string | undefined {
    return this.#entry.source.path;
  }

  /** The JavaScript that `render` runs once the template is compiled, to read. */
  get code(): string {
    return this.#entry.code();
  }

  /** Renders to a string. Meeting a promise is an error. */
  render(data?: TemplateData, options?: RenderOptions): string {
    return renderSync(this.#page(MODES.sync), this.#settings, checkData(data), checkOptions(options));
  }

  /** Renders to a string, waiting for promises, async iterables, and async filters, tags, drops and loaders. */
  renderAsync(data?: TemplateData, options?: RenderOptions): Promise<string> {
    try {
      return renderAsync(this.#page(MODES.async), this.#settings, checkData(data), checkOptions(options));
    } catch (error) {
      return Promise.reject(error as Error);
    }
  }

  /** Renders to UTF-8, which is quicker than encoding the result of `render`. The array and its buffer are the caller's. */
  renderBytes(data?: TemplateData, options?: RenderOptions): Bytes {
    return renderBytes(this.#page(MODES.bytes), this.#settings, checkData(data), checkOptions(options));
  }

  /** `renderBytes`, waiting for all that `renderAsync` waits for. */
  renderBytesAsync(data?: TemplateData, options?: RenderOptions): Promise<Bytes> {
    try {
      return renderBytesAsync(this.#page(MODES.asyncBytes), this.#settings, checkData(data), checkOptions(options));
    } catch (error) {
      return Promise.reject(error as Error);
    }
  }

  /** Renders as the stream is read, in UTF-8. It sends what it has before it waits, and stops when it is cancelled. */
  stream(data?: TemplateData, options?: RenderOptions): ReadableStream<Uint8Array> {
    const start: IsolatedFunction = (...args) => this.#page(MODES.stream)(...args);
    return renderStream(start, this.#settings, checkData(data), checkOptions(options));
  }

  /** Whether its source is unchanged since it was loaded. */
  isUpToDate(): boolean {
    const answer = isCurrent(this.#entry.loaded, false);
    if (answer !== undefined) return answer as boolean;
    throw new LiquidError("the loader has to wait for the answer; use isUpToDateAsync", { code: "async-value" });
  }

  /** `isUpToDate`, for a loader that has to wait. */
  async isUpToDateAsync(): Promise<boolean> {
    return isCurrent(this.#entry.loaded, true)!;
  }

  /** Finds the variables, filters, tags and partials in use, without rendering. */
  analyze(options?: AnalyzeOptions): TemplateAnalysis {
    return analyze(this.#store, this.#entry, this.#settings.args, options, false) as TemplateAnalysis;
  }

  /** `analyze`, for a loader that has to wait. */
  async analyzeAsync(options?: AnalyzeOptions): Promise<TemplateAnalysis> {
    return analyze(this.#store, this.#entry, this.#settings.args, options, true);
  }

  /** Renders, and counts the variables and filters that the render used. */
  analyzeWithContext(data?: TemplateData, options?: RenderOptions): ContextAnalysis {
    const { fn, counts } = this.#observe(MODES.observedSync);
    renderSync(fn, this.#settings, checkData(data), checkOptions(options));
    return counts();
  }

  /** `analyzeWithContext`, rendering as `renderAsync` does. */
  async analyzeWithContextAsync(data?: TemplateData, options?: RenderOptions): Promise<ContextAnalysis> {
    const { fn, counts } = this.#observe(MODES.observedAsync);
    await renderAsync(fn, this.#settings, checkData(data), checkOptions(options));
    return counts();
  }

  #page(mode: Mode): IsolatedFunction {
    return this.#entry.functionFor(mode, "isolated");
  }

  #observe(mode: Mode): { fn: IsolatedFunction; counts: () => ContextAnalysis } {
    let seen: Context;
    return {
      fn: (context, ...rest) => this.#page(mode)((seen = context), ...rest),
      counts() {
        const { variables, locals, undefinedVariables, filters } = observedCounts(seen);
        return {
          variables: Object.fromEntries(variables),
          locals: Object.fromEntries(locals),
          undefinedVariables: Object.fromEntries(undefinedVariables),
          filters: Object.fromEntries(filters),
        };
      },
    };
  }
}
