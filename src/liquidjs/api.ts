import type { LookupType } from "./files/fs.js";
import type { Steps } from "./generators.js";
import type { Token } from "./tokens/token.js";
import type { TagToken, TopLevelToken } from "./tokens/tokenizer.js";
import type { FilterToken } from "./tokens/value-tokens.js";
import type {
  Context,
  Emitter,
  LiquidOptions,
  NormalizedFullOptions,
  RenderFileOptions,
  RenderOptions,
} from "./types.js";
import type { SegmentArray, StaticAnalysis, StaticAnalysisOptions } from "./variable.js";

// An engine hands itself to its tags and filters, so their types share a file with its own.

/** A parsed part of a template. The optional methods tell the analysis about a custom tag. */
export interface Template {
  token: Token;
  render(context: Context, emitter: Emitter): unknown;
  /** The templates in its body. */
  children?(partials: boolean, sync: boolean): Steps<Template[]>;
  /** The `Value`s and tokens that it evaluates. */
  arguments?(): Iterable<object>;
  /** The variables that it gives its body. */
  blockScope?(): Iterable<string>;
  /** The variables that it assigns. */
  localScope?(): Iterable<Token & { content: string }>;
  /** Its children are another file's, which sees `scope`, and no other local variable if it is `isolated`. */
  partialScope?(): PartialScope | undefined;
}

/** What a partial of a custom tag has in scope, for the analysis. */
export interface PartialScope {
  name: string;
  isolated: boolean;
  scope: Iterable<string | [name: string, value: object]>;
}

/** `this` in a custom filter. */
export interface FilterImpl {
  context: Context;
  token: FilterToken;
  liquid: Liquid;
}

/** A custom filter. It may be async or a generator. A keyword argument arrives as `[name, value]`. */
export type FilterHandler = {
  // A method's parameters are checked both ways, so `(text: string) => …` fits.
  handler(this: FilterImpl, input: unknown, ...args: unknown[]): unknown;
}["handler"];

/** With `raw`, `outputEscape` leaves the filter's result alone. */
export type FilterImplOptions = FilterHandler | { handler: FilterHandler; raw?: boolean };

/** A custom tag as a class. The constructor takes the tokens of its body from `remainTokens`. */
export type TagClass = new (token: TagToken, remainTokens: TopLevelToken[], liquid: Liquid, parser: Parser) => Template;

/** `this` in the methods of a custom tag that is an object. */
export interface TagState extends Record<string, unknown> {
  token: TagToken;
  name: string;
  liquid: Liquid;
}

/** A custom tag as an object. */
export interface TagImplOptions {
  [member: string]: unknown;
  parse?(this: TagState, token: TagToken, remainTokens: TopLevelToken[]): void;
  /** `hash` holds the tag's `name: value` arguments. */
  render(this: TagState, context: Context, emitter: Emitter, hash: Record<string, unknown>): unknown;
}

/** Parses tokens one at a time, until it is stopped. */
export interface ParseStream {
  /**
   * `"token"` takes every token unparsed, and `"tag:NAME"` takes the tags of that name. All others are parsed and given
   * to `"template"`. `"end"` means that the tokens ran out.
   */
  on(event: "template", handler: (this: ParseStream, template: Template) => void): ParseStream;
  on(event: `tag:${string}`, handler: (this: ParseStream, token: TagToken) => void): ParseStream;
  on<T = TopLevelToken>(event: string, handler: (this: ParseStream, value: T) => void): ParseStream;
  start(): ParseStream;
  stop(): ParseStream;
}

/** Makes templates from sources, files and tokens. */
export interface Parser {
  parse(source: string, file?: string): Template[];
  parseFile(name: string, sync?: boolean, type?: LookupType, currentFile?: string): Steps<Template[]>;
  /** Parses one token. A block takes its body from `remainTokens`. */
  parseToken(token: TopLevelToken, remainTokens: TopLevelToken[]): Template;
  parseTokens(tokens: TopLevelToken[]): Template[];
  parseStream(tokens: TopLevelToken[]): ParseStream;
}

/** Renders the templates that a custom tag has parsed. */
export interface Renderer {
  /** Writes to `emitter`, and gives all of its text. Yield the result, or pass it to `toPromise`. */
  renderTemplates(templates: Template[], context: Context, emitter?: Emitter): Steps<string>;
}

/** A view engine for Express. */
export type ExpressView = (path: string, data: object, callback: (error: Error | null, html?: string) => void) => void;

/** A template engine with the API and the language of LiquidJS. `T` matters only under `keepOutputType`. */
export interface Liquid {
  /** A change to these three applies from the next call. */
  readonly options: NormalizedFullOptions;
  readonly filters: Record<string, FilterImplOptions>;
  readonly tags: Record<string, TagClass>;
  readonly parser: Parser;
  readonly renderer: Renderer;

  /** `file` is for errors, and for `./` and `../` names. */
  parse(source: string, file?: string): Template[];
  parseFile(name: string, lookupType?: LookupType): Promise<Template[]>;
  parseFileSync(name: string, lookupType?: LookupType): Template[];

  /** `scope` is the data, or the `Context` of a render under way. */
  render<T = string>(templates: Template[], scope?: object, options?: RenderOptions): Promise<T>;
  renderSync<T = string>(templates: Template[], scope?: object, options?: RenderOptions): T;
  renderToNodeStream(templates: Template[], scope?: object, options?: RenderOptions): NodeJS.ReadableStream;
  parseAndRender<T = string>(source: string, scope?: object, options?: RenderOptions): Promise<T>;
  parseAndRenderSync<T = string>(source: string, scope?: object, options?: RenderOptions): T;
  renderFile<T = string>(name: string, scope?: object, options?: RenderFileOptions): Promise<T>;
  renderFileSync<T = string>(name: string, scope?: object, options?: RenderFileOptions): T;
  renderFileToNodeStream(name: string, scope?: object, options?: RenderOptions): Promise<NodeJS.ReadableStream>;

  /** The value of an expression with filters. */
  evalValue<T = unknown>(expression: string, scope?: object): Promise<T>;
  evalValueSync<T = unknown>(expression: string, scope?: object): T;

  /** These are for a generator to yield. */
  _render(templates: Template[], scope?: object, options?: RenderOptions): Steps;
  _parseAndRender(source: string, scope?: object, options?: RenderOptions): Steps;
  _renderFile(name: string, scope?: object, options?: RenderFileOptions): Steps;
  _parseFile(name: string, sync?: boolean, lookupType?: LookupType, currentFile?: string): Steps<Template[]>;
  _parsePartialFile(name: string, sync?: boolean, currentFile?: string): Steps<Template[]>;
  _parseLayoutFile(name: string, sync?: boolean, currentFile?: string): Steps<Template[]>;
  _evalValue(expression: string, scope?: object): unknown;

  registerFilter(name: string, filter: FilterImplOptions): void;
  /** Removes a filter, built-in or not. */
  unregisterFilter(name: string): void;
  registerTag(name: string, tag: TagClass | TagImplOptions): void;
  /** Calls a function with the engine as `this`. */
  plugin(plugin: (this: Liquid, constructor: LiquidClass) => void): void;
  /** For `app.engine`. The app's `views` are searched before the engine's own folders. */
  express(): ExpressView;

  analyze(templates: Template[], options?: StaticAnalysisOptions): Promise<StaticAnalysis>;
  analyzeSync(templates: Template[], options?: StaticAnalysisOptions): StaticAnalysis;
  parseAndAnalyze(source: string, file?: string, options?: StaticAnalysisOptions): Promise<StaticAnalysis>;
  parseAndAnalyzeSync(source: string, file?: string, options?: StaticAnalysisOptions): StaticAnalysis;

  /** The names of all variables that are read. */
  variables(template: string | Template[], options?: StaticAnalysisOptions): Promise<string[]>;
  variablesSync(template: string | Template[], options?: StaticAnalysisOptions): string[];
  /** Their paths, as text. */
  fullVariables(template: string | Template[], options?: StaticAnalysisOptions): Promise<string[]>;
  fullVariablesSync(template: string | Template[], options?: StaticAnalysisOptions): string[];
  /** Their paths, as arrays. */
  variableSegments(template: string | Template[], options?: StaticAnalysisOptions): Promise<SegmentArray[]>;
  variableSegmentsSync(template: string | Template[], options?: StaticAnalysisOptions): SegmentArray[];
  /** The same three lists, for the variables that the template does not set itself. */
  globalVariables(template: string | Template[], options?: StaticAnalysisOptions): Promise<string[]>;
  globalVariablesSync(template: string | Template[], options?: StaticAnalysisOptions): string[];
  globalFullVariables(template: string | Template[], options?: StaticAnalysisOptions): Promise<string[]>;
  globalFullVariablesSync(template: string | Template[], options?: StaticAnalysisOptions): string[];
  globalVariableSegments(template: string | Template[], options?: StaticAnalysisOptions): Promise<SegmentArray[]>;
  globalVariableSegmentsSync(template: string | Template[], options?: StaticAnalysisOptions): SegmentArray[];
}

export type LiquidClass = new (options?: LiquidOptions) => Liquid;
