import { hasMethod, type MaybePromise } from "../runtime/values/resolve.js";
import { AnalysisMethods } from "./analysis/methods.js";
import type * as api from "./api.js";
import type { FilterImplOptions, TagClass, TagImplOptions, Template } from "./api.js";
import { Engine } from "./engine/engine.js";
import { handlerOf } from "./engine/language.js";
import { RENDERER, renderPage, renderPageSync, streamPage } from "./engine/render.js";
import { wholeOf } from "./engine/template-list.js";
import { filters } from "./extensions/built-in-filters.js";
import { tags } from "./extensions/built-in-tags.js";
import { Context } from "./extensions/context.js";
import { toTagClass } from "./extensions/tag.js";
import { LookupType } from "./files/fs.js";
import { fileRequest } from "./files/lookup.js";
import { nodeModule } from "./files/node.js";
import { run, type Steps } from "./generators.js";
import { foldersOf, normalizeOptions, normalizeOption } from "./options.js";
import type { LiquidOptions, NormalizedFullOptions, RenderFileOptions, RenderOptions } from "./types.js";

/** A registered symbol, so that the ES and CommonJS copies of the package know each other's engines. */
const ENGINE = Symbol.for("liquid-compiler.liquidjs");

export function isLiquidEngine(value: unknown): boolean {
  return ENGINE in Object(value);
}

export class Liquid extends AnalysisMethods implements api.Liquid {
  readonly renderer = RENDERER;
  readonly parser: api.Parser;
  readonly #engine: Engine;
  // Few applications look at these, so they are made on demand.
  #options: NormalizedFullOptions | undefined;
  #filters: Record<string, FilterImplOptions> | undefined;
  #tags: Record<string, TagClass> | undefined;

  constructor(options: LiquidOptions = {}) {
    super();
    this.#engine = new Engine(this, normalizeOptions(options));
    this.parser = this.#engine.parser;
  }

  get [ENGINE](): true {
    return true;
  }

  get options(): NormalizedFullOptions {
    return (this.#options ??= new Proxy(this.#engine.options, {
      set: (options, name: string, value) => {
        this.#engine.invalidate();
        return Reflect.set(options, name, normalizeOption(name, value));
      },
    }));
  }

  get filters(): Record<string, FilterImplOptions> {
    return (this.#filters ??= registryView(filters, this.#engine.filters, (name, filter) =>
      filter ? this.registerFilter(name, filter) : this.unregisterFilter(name),
    ));
  }

  get tags(): Record<string, TagClass> {
    return (this.#tags ??= registryView<TagClass>(tags, this.#engine.tags, (name, tag) =>
      tag ? this.registerTag(name, tag) : this.#engine.register(this.#engine.tags, name, null),
    ));
  }

  parse(source: string, file?: string): Template[] {
    return this.parser.parse(source, file);
  }

  async parseFile(name: string, lookupType?: LookupType): Promise<Template[]> {
    return this.#load(name, lookupType, true);
  }

  parseFileSync(name: string, lookupType?: LookupType): Template[] {
    return this.#load(name, lookupType, false) as Template[];
  }

  render<T>(templates: Template[], scope?: object, options?: RenderOptions): Promise<T> {
    try {
      const page = wholeOf(templates);
      if (!page || isContext(scope)) return Promise.resolve(run(this._render(templates, scope, options), true) as T);
      return renderPage(page, this.#engine.setupFor(page, options), scope) as Promise<T>;
    } catch (error) {
      return Promise.reject(error as Error);
    }
  }

  renderSync<T>(templates: Template[], scope?: object, options?: RenderOptions): T {
    const page = wholeOf(templates);
    if (!page || isContext(scope)) return run(this._render(templates, scope, { ...options, sync: true }), false) as T;
    return renderPageSync(page, this.#engine.setupFor(page, options), scope) as T;
  }

  renderToNodeStream(templates: Template[], scope?: object, options?: RenderOptions): NodeJS.ReadableStream {
    const streams = nodeModule?.("node:stream");
    if (!streams) throw new Error("renderToNodeStream needs Node; use render here");
    const page = wholeOf(templates);
    const render = (): Promise<string> => this.render(templates, scope, options);
    const chunks =
      page && !isContext(scope) ? streamPage(page, this.#engine.setupFor(page, options), scope) : once(render);
    return streams.Readable.from(chunks, { objectMode: false });
  }

  async parseAndRender<T>(source: string, scope?: object, options?: RenderOptions): Promise<T> {
    return this.render(this.parse(source), scope, options);
  }

  parseAndRenderSync<T>(source: string, scope?: object, options?: RenderOptions): T {
    return this.renderSync(this.parse(source), scope, options);
  }

  async renderFile<T>(name: string, scope?: object, options?: RenderFileOptions): Promise<T> {
    const templates = this.#load(name, options?.lookupType, true);
    return this.render(templates instanceof Promise ? await templates : templates, scope, options);
  }

  renderFileSync<T>(name: string, scope?: object, options?: RenderFileOptions): T {
    return this.renderSync(this.parseFileSync(name, options?.lookupType), scope, options);
  }

  async renderFileToNodeStream(name: string, scope?: object, options?: RenderOptions): Promise<NodeJS.ReadableStream> {
    return this.renderToNodeStream(await this.parseFile(name), scope, options);
  }

  async evalValue<T>(expression: string, scope?: object): Promise<T> {
    return this._evalValue(expression, scope) as T;
  }

  evalValueSync<T>(expression: string, scope?: object): T {
    return this._evalValue(expression, this.#contextOf(scope, { sync: true })) as T;
  }

  *_render(templates: Template[], scope?: object, options?: RenderOptions): Steps {
    return yield this.renderer.renderTemplates(templates, this.#contextOf(scope, options));
  }

  *_parseAndRender(source: string, scope?: object, options?: RenderOptions): Steps {
    return yield this._render(this.parse(source), scope, options);
  }

  *_renderFile(name: string, scope?: object, options?: RenderFileOptions): Steps {
    const isSync = options?.sync ?? (isContext(scope) && scope.sync);
    return yield this._render(yield* this._parseFile(name, isSync, options?.lookupType), scope, options);
  }

  _parseFile(name: string, sync?: boolean, lookupType?: LookupType, currentFile?: string): Steps<Template[]> {
    return this.parser.parseFile(name, sync, lookupType, currentFile);
  }

  _parsePartialFile(name: string, sync?: boolean, currentFile?: string): Steps<Template[]> {
    return this._parseFile(name, sync, LookupType.Partials, currentFile);
  }

  _parseLayoutFile(name: string, sync?: boolean, currentFile?: string): Steps<Template[]> {
    return this._parseFile(name, sync, LookupType.Layouts, currentFile);
  }

  _evalValue(expression: string, scope?: object): unknown {
    return this.#engine.parseValue(expression).value(this.#contextOf(scope, undefined));
  }

  registerFilter(name: string, filter: FilterImplOptions): void {
    if (!filter || typeof handlerOf(filter) !== "function") {
      throw new TypeError(`filter "${name}" must be a function, or an object with a handler`);
    }
    this.#engine.register(this.#engine.filters, name, filter);
  }

  unregisterFilter(name: string): void {
    this.#engine.register(this.#engine.filters, name, null);
  }

  registerTag(name: string, tag: TagClass | TagImplOptions): void {
    this.#engine.register(this.#engine.tags, name, toTagClass(name, tag));
  }

  plugin(plugin: (this: api.Liquid, constructor: api.LiquidClass) => void): void {
    plugin.call(this, Liquid);
  }

  express(): api.ExpressView {
    const { options } = this;
    const render = (path: string, data: object): Promise<string> => this.renderFile(path, data);
    let hasViews = false;
    return function (this: { root?: string | string[] } | undefined, path, data, callback) {
      if (!hasViews) {
        const views = [...foldersOf(this?.root ?? [])];
        for (const folders of new Set([options.root, options.partials, options.layouts])) folders.unshift(...views);
        hasViews = true;
      }
      render(path, data).then((html) => callback(null, html), callback);
    };
  }

  #load(name: string, type = LookupType.Root, mayWait: boolean): MaybePromise<Template[]> {
    return this.#engine.loadFile(fileRequest(name, type, undefined), mayWait);
  }

  #contextOf(scope: object | undefined, options: RenderOptions | undefined): Context {
    return isContext(scope) ? scope : Context.forSetup(this.#engine.setup.with(options), scope ?? {}, options?.sync);
  }
}

/** One of LiquidJS's own counts too, so that it is refused and not taken for data. */
function isContext(scope: object | undefined): scope is Context {
  return !!scope && hasMethod(scope, "getRegister") && hasMethod(scope, "spawn");
}

async function* once(render: () => Promise<string>): AsyncGenerator<string> {
  yield String(await render());
}

/** The built-in entries with the registered ones over them, as an object that can also be written to. */
function registryView<Entry>(
  builtIn: Readonly<Record<string, Entry>>,
  registered: ReadonlyMap<string, Entry | null>,
  change: (name: string, entry: Entry | undefined) => void,
): Record<string, Entry> {
  function find(name: string): Entry | undefined {
    if (registered.has(name)) return registered.get(name) ?? undefined;
    return Object.hasOwn(builtIn, name) ? builtIn[name] : undefined;
  }
  return new Proxy(Object.create(null) as Record<string, Entry>, {
    get: (_, name: string) => find(name),
    has: (_, name: string) => find(name) !== undefined,
    ownKeys: () => [...new Set([...Object.keys(builtIn), ...registered.keys()])].filter(find),
    getOwnPropertyDescriptor: (_, name: string) =>
      find(name) && { value: find(name), writable: true, enumerable: true, configurable: true },
    set: (_, name: string, entry: Entry) => (change(name, entry), true),
    deleteProperty: (_, name: string) => (change(name, undefined), true),
  });
}
