import { memo, type Context } from "../../runtime/render/context.js";
import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";
import type { FilterImplOptions, Liquid, TagClass, Template } from "../api.js";
import { callFilter, callTag } from "../extensions/calls.js";
import { contextFor } from "../extensions/context.js";
import { Value } from "../extensions/value.js";
import { FileCache } from "../files/cache.js";
import { readFile, type FileRequest, type FoundFile } from "../files/lookup.js";
import { run, type Steps } from "../generators.js";
import type { LiquidCache, NormalizedFullOptions, RenderOptions } from "../types.js";
import type { Fragment } from "./fragment.js";
import type { Callee, RenderHost } from "./linker.js";
import { Parser, type ParserHost } from "./parser.js";
import { Setup } from "./setup.js";
import { wholeOf } from "./template-list.js";

/** With the cache off, this many files are kept beside their text, to be used again if that is unchanged. */
const MAX_KEPT_FILES = 256;
const MAX_KEPT_VALUES = 256;
const MAX_KEPT_VALUE_LENGTH = 256;

/** The state behind one `Liquid`: its options, what has been registered with it, and its files. */
export class Engine implements ParserHost, RenderHost {
  readonly parser: Parser = new Parser(this);
  readonly filters = new Map<string, FilterImplOptions | null>();
  readonly tags = new Map<string, TagClass | null>();
  readonly callFilter = callFilter;
  readonly callTag = callTag;
  readonly contextFor = contextFor;
  #setup: Setup | undefined;
  #values: Map<string, Value> | undefined;
  #kept: Map<string, Template[]> | undefined;

  constructor(
    private readonly liquid: Liquid,
    readonly options: NormalizedFullOptions,
  ) {}

  get setup(): Setup {
    return (this.#setup ??= new Setup(
      this.liquid,
      { ...this.options },
      { filters: new Map(this.filters), tags: new Map(this.tags) },
      this,
    ));
  }

  /** A template brings the filters and the folders of the engine that parsed it, and takes its globals from this one. */
  setupFor({ setup }: Fragment, options: RenderOptions | undefined): Setup {
    return (setup === this.#setup ? setup : setup.with(this.options)).with(options);
  }

  register<Entry>(registry: Map<string, Entry>, name: string, entry: Entry): void {
    registry.set(name, entry);
    this.invalidate();
  }

  /** To be called after any change to the options, the filters or the tags. */
  invalidate(): void {
    this.#setup = this.#kept = this.#values = undefined;
  }

  /** Tags tend to call `evalValue` with the same few expressions on every render. */
  parseValue(expression: string): Value {
    const known = this.#values?.get(expression);
    if (known) return known;
    const value = new Value(expression, this.liquid);
    if (!this.#values || this.#values.size >= MAX_KEPT_VALUES) this.#values = new Map();
    if (expression.length <= MAX_KEPT_VALUE_LENGTH) this.#values.set(expression, value);
    return value;
  }

  loadFile(request: FileRequest, mayWait: boolean): MaybePromise<Template[]> {
    const { cache } = this.options;
    if (!cache) return andThen(readFile(this.options, request, mayWait), (found) => this.#parseUnlessKept(found));
    const key = request.from && this.options.relativeReference ? `${request.from},${request.name}` : request.key;
    const cached = cache instanceof FileCache ? (cache.read(key) as Template[] | undefined) : undefined;
    return cached ?? (run(this.#loadThrough(cache, key, request, mayWait), mayWait) as MaybePromise<Template[]>);
  }

  loadPartial(context: Context, request: FileRequest): MaybePromise<Callee> {
    const mayWait = context.suspension?.canWait ?? false;
    const templates = this.options.cache
      ? this.loadFile(request, mayWait)
      : this.#loadOncePerRender(context, request, mayWait);
    return andThen(templates, (list) => {
      const whole = wholeOf(list);
      if (whole) return whole.calleeFor(Setup.of(context));
      throw new TypeError(
        `the cache has changed the parsed "${request.name}"; it has to give back what was written to it`,
      );
    });
  }

  /** A partial with custom tags gets new ones for each call, as in LiquidJS, but its file is read only once. */
  #loadOncePerRender(context: Context, request: FileRequest, mayWait: boolean): MaybePromise<Template[]> {
    const read = (): MaybePromise<FoundFile> => readFile(this.options, request, mayWait);
    const files = this.tags.size > 0 ? memo(context, this.options, () => new Map<FileRequest, FoundFile>()) : undefined;
    return andThen(files?.get(request) ?? read(), (found) => {
      files?.set(request, found);
      return this.#parseUnlessKept(found);
    });
  }

  *#loadThrough(cache: LiquidCache, key: string, request: FileRequest, mayWait: boolean): Steps<Template[]> {
    const cached = yield cache.read(key);
    if (cached instanceof Promise) throw new TypeError('option "cache" has to wait; call the method without "Sync"');
    if (cached) return cached as Template[];
    const { text, path } = (yield readFile(this.options, request, mayWait)) as FoundFile;
    const templates = this.liquid.parse(text, path);
    yield cache.write(key, templates);
    return templates;
  }

  #parseUnlessKept({ text, path }: FoundFile): Template[] {
    const kept = (this.#kept ??= new Map<string, Template[]>());
    const known = kept.get(path);
    if (known && wholeOf(known)?.scan.source.text === text) return known;
    const templates = this.liquid.parse(text, path);
    if (kept.size >= MAX_KEPT_FILES) kept.clear();
    if (wholeOf(templates)?.hasCustomTags === false) kept.set(path, templates);
    return templates;
  }
}
