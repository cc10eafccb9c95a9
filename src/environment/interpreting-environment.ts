import type { Audit } from "../analysis/audit.js";
import { analyzeTags, type TagAnalysis } from "../analysis/tags.js";
import { tokenize } from "../lexer/lexer.js";
import { openSource, parse, throwFirstFault } from "../parser/parser.js";
import { withPositions } from "../parser/positions.js";
import type { TemplateNode, Token } from "../parser/public-types.js";
import { isInstanceInAnyCopy } from "../runtime/copies.js";
import type { FilterFunction } from "../runtime/extensions/filter.js";
import type { TagDefinition, TagFunction } from "../runtime/extensions/tag-types.js";
import { renderAsync } from "../runtime/render/async.js";
import type { RenderOptions, TemplateData } from "../runtime/render/context.js";
import { renderSync } from "../runtime/render/sync.js";
import { resolveName } from "../runtime/tags/partials.js";
import { andThen, type MaybePromise } from "../runtime/values/resolve.js";
import type { Source } from "../source/source.js";
import { auditAt } from "./audit.js";
import type { TemplateEntry } from "./cache/template-entry.js";
import { Engine } from "./engine.js";
import { originOfLoaded, type LoadRequest } from "./loaders/loader.js";
import type { FilterOptions } from "./options/configuration.js";
import type { EngineOptions } from "./options/environment-options.js";
import {
  ANALYZE_TAGS_OPTIONS,
  anchorOf,
  FROM_STRING_OPTIONS,
  GET_TEMPLATE_OPTIONS,
  SOURCE_OPTIONS,
  toOrigin,
  type AnalyzeTagsOptions,
  type FromStringOptions,
  type GetTemplateOptions,
  type SourceOptions,
} from "./options/method-options.js";
import { checkData, checkOptions } from "./options/render-arguments.js";
import { isObject, validate } from "../source/validate.js";
import { listFilters, listTags, type TagInfo } from "./registry.js";
import { Template } from "./template.js";
import type { Compiler } from "./tiers/compiler.js";
import { MODES } from "./tiers/modes.js";

function pageRequest(args: unknown): LoadRequest {
  return { from: undefined, context: undefined, args };
}

/** The options of an `Environment`. An unknown option or a wrong value is a `TypeError` that names it. */
export interface EnvironmentOptions extends EngineOptions {
  /** A subclass of `Template` to return in its place. */
  templateClass?: typeof Template;
}

/** Options, tags, filters and a cache of templates, which it interprets. Make one and keep it. */
export class InterpretingEnvironment {
  /** @internal */
  static readonly compiler: Compiler | undefined = undefined;
  /** @internal */
  static readonly liquidClassId: string = "InterpretingEnvironment";
  /** @internal */
  static [Symbol.hasInstance] = isInstanceInAnyCopy;

  /** @internal */
  readonly engine: Engine;
  readonly #templateClass: typeof Template;

  /** Throws a `TypeError` that names any unknown option or wrong value. */
  constructor(options?: EnvironmentOptions) {
    this.engine = new Engine(options, new.target.compiler);
    this.#templateClass = (this.engine.configuration.options as EnvironmentOptions).templateClass ?? Template;
    if (this.#templateClass !== Template && !(this.#templateClass.prototype instanceof Template)) {
      throw new TypeError('option "templateClass" must be a subclass of Template');
    }
  }

  /** The registered filters, as functions that can be called. Use `addFilter` and `removeFilter` to change them. */
  get filters(): ReadonlyMap<string, FilterFunction> {
    return listFilters(this.engine.configuration.compiler);
  }

  /** The registered tags. Use `addTag`, `addBlock` and `removeTag` to change them. */
  get tags(): ReadonlyMap<string, TagInfo> {
    return listTags(this.engine.configuration.compiler);
  }

  /** Parses a template. Throws a `LiquidSyntaxError` for its first fault, unless `tolerance` says otherwise. */
  fromString(source: string, options?: FromStringOptions): Template {
    const valid = validate(options, FROM_STRING_OPTIONS);
    const entry = this.engine.fromString(source, toOrigin(valid));
    return this.templateOf(entry, valid.matter ?? entry.loaded?.matter, valid.globals, undefined);
  }

  /** Gets a template from the loader, or from the cache if its source has not changed. */
  getTemplate(name: string, options?: GetTemplateOptions): Template {
    return this.#getTemplate(name, options, false) as Template;
  }

  /** `getTemplate`, for a loader that has to wait. */
  async getTemplateAsync(name: string, options?: GetTemplateOptions): Promise<Template> {
    return this.#getTemplate(name, options, true);
  }

  /** Renders a source, which is parsed once and cached. */
  render(source: string, data?: TemplateData, options?: RenderOptions): string {
    return this.fromString(source).render(data, options);
  }

  /** `render`, waiting for promises. */
  async renderAsync(source: string, data?: TemplateData, options?: RenderOptions): Promise<string> {
    return this.fromString(source).renderAsync(data, options);
  }

  /** The plain JavaScript value of a condition, or of a value with filters. What is missing gives `undefined`. */
  evaluate(expression: string, data?: TemplateData, options?: RenderOptions): unknown {
    let result: unknown;
    const run = this.engine.expressions.pageFunction(expression, MODES.sync, (value) => (result = value));
    renderSync(run, this.engine.configuration.compiler.settings, checkData(data), checkOptions(options));
    return result;
  }

  /** `evaluate`, waiting for promises. */
  async evaluateAsync(expression: string, data?: TemplateData, options?: RenderOptions): Promise<unknown> {
    let result: unknown;
    const run = this.engine.expressions.pageFunction(expression, MODES.async, (value) => (result = value));
    await renderAsync(run, this.engine.configuration.compiler.settings, checkData(data), checkOptions(options));
    return result;
  }

  /** Adds or replaces a filter, also for templates made earlier. */
  addFilter(name: string, filter: FilterFunction, options?: FilterOptions): this {
    this.engine.configuration.addFilter(name, filter, options);
    return this;
  }

  /** Adds or replaces a tag, also for templates made earlier. */
  addTag<Parsed = unknown>(name: string, tag: TagFunction<Parsed> | TagDefinition<Parsed>): this {
    this.engine.configuration.addTag(name, tag as TagDefinition, false);
    return this;
  }

  /** `addTag`, for a tag with a body and an end tag. */
  addBlock<Parsed = unknown>(name: string, tag: TagFunction<Parsed> | TagDefinition<Parsed>): this {
    this.engine.configuration.addTag(name, tag as TagDefinition, true);
    return this;
  }

  /** Removes a filter, built-in or not. Tells whether there was one. */
  removeFilter(name: string): boolean {
    return this.engine.configuration.removeFilter(name);
  }

  /** Removes a tag, built-in or not. Tells whether there was one. */
  removeTag(name: string): boolean {
    return this.engine.configuration.removeTag(name);
  }

  /** Splits a source into text, outputs, tags and comments. It does not have to parse. */
  tokenize(source: string, options?: SourceOptions): Token[] {
    const opened = this.#open(source, validate(options, SOURCE_OPTIONS));
    return withPositions(tokenize(opened, this.engine.configuration.compiler), opened);
  }

  /** Gives a source's syntax tree. Throws as `fromString` does. */
  parse(source: string, options?: SourceOptions): TemplateNode {
    const { compiler } = this.engine.configuration;
    const parsed = parse(this.#open(source, validate(options, SOURCE_OPTIONS)), compiler);
    if (compiler.tolerance === "strict") throwFirstFault(parsed);
    return withPositions(parsed.ast, parsed.source);
  }

  /** Finds every fault that shows without rendering. It never throws for a fault in the template. */
  audit(source: string, options?: SourceOptions): Audit {
    const origin = toOrigin(validate(options, SOURCE_OPTIONS));
    return auditAt(this.engine, source, origin, anchorOf(origin));
  }

  /** Lists the tags of a named template, which does not have to parse. */
  analyzeTags(name: string, options?: AnalyzeTagsOptions): TagAnalysis {
    return this.#analyzeTags(name, options, false) as TagAnalysis;
  }

  /** `analyzeTags`, for a loader that has to wait. */
  async analyzeTagsAsync(name: string, options?: AnalyzeTagsOptions): Promise<TagAnalysis> {
    return this.#analyzeTags(name, options, true);
  }

  /** `analyzeTags`, for a source. */
  analyzeTagsFromString(source: string, options?: AnalyzeTagsOptions): TagAnalysis {
    const valid = validate(options, ANALYZE_TAGS_OPTIONS);
    return analyzeTags(this.#open(source, valid), this.engine.configuration.compiler, valid.innerTags ?? {});
  }

  /** @internal */
  templateOf(entry: TemplateEntry, matter: object | undefined, globals: object | undefined, args: unknown): Template {
    const isPlain = !globals && args === undefined && matter === entry.loaded?.matter;
    if (isPlain && entry.template) return entry.template as Template;

    const { store, configuration } = this.engine;
    // V8 is many times slower to add a member after a spread than before it.
    const settings = { args, ...configuration.compiler.settings };
    if (matter || globals) settings.globals = [matter, globals, ...settings.globals].filter(Boolean);
    const template = new this.#templateClass({ store, entry, settings });
    if (isPlain) entry.template = template;
    return template;
  }

  #open(source: string, options: SourceOptions): Source {
    return openSource(source, toOrigin(options), this.engine.configuration.compiler);
  }

  #getTemplate(name: string, options: GetTemplateOptions | undefined, mayWait: boolean): MaybePromise<Template> {
    const { globals, args } = validate(options, GET_TEMPLATE_OPTIONS);
    const resolved = typeof name === "string" ? resolveName(name, undefined) : name;
    const found = this.engine.store.find(resolved, pageRequest(args), mayWait);
    return andThen(found, (entry) => this.templateOf(entry, entry.loaded?.matter, globals, args));
  }

  #analyzeTags(name: string, options: AnalyzeTagsOptions | undefined, mayWait: boolean): MaybePromise<TagAnalysis> {
    const { innerTags = {}, args } = validate(options, ANALYZE_TAGS_OPTIONS);
    const { compiler } = this.engine.configuration;
    return andThen(this.engine.store.read(name, pageRequest(args), mayWait), (found) =>
      analyzeTags(openSource(found.source, originOfLoaded(name, found), compiler), compiler, innerTags),
    );
  }
}

/** Makes the `template` function of an entry. */
export function templateFunction(
  type: typeof InterpretingEnvironment,
): (source: string, options?: EnvironmentOptions & FromStringOptions) => Template {
  let implicit: InterpretingEnvironment | undefined;
  return (source, options) => {
    if (options !== undefined) isObject(options, "options");
    const entries = Object.entries(options ?? {});
    const pick = (isForSource: boolean): object =>
      Object.fromEntries(entries.filter(([key]) => Object.hasOwn(FROM_STRING_OPTIONS, key) === isForSource));
    const forEnvironment = pick(false);
    const environment = Object.keys(forEnvironment).length > 0 ? new type(forEnvironment) : (implicit ??= new type());
    return environment.fromString(source, pick(true));
  };
}
