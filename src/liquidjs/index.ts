import type * as api from "./api.js";
import { Parser as ParserClass } from "./engine/parser.js";
import { Context as ContextClass } from "./extensions/context.js";
import { ParseStream as ParseStreamClass } from "./extensions/parse-stream.js";
import { Liquid as LiquidClass } from "./liquid.js";
import type { TopLevelToken } from "./tokens/tokenizer.js";
import type * as types from "./types.js";

// These four are exported as an interface and a constructor, so that the `liquid` or the `context` that a tag is handed
// has the very type that the application imports.

/** A template engine with the API and the language of LiquidJS. */
export type Liquid = api.Liquid;
export const Liquid: api.LiquidClass = LiquidClass;

/** A render, as custom tags and filters see it. Make one to keep assigned variables from one render to the next. */
export type Context = types.Context;
export const Context: new (
  data?: object,
  options?: types.NormalizedFullOptions,
  renderOptions?: types.RenderOptions,
  owner?: { liquid?: Liquid },
) => Context = ContextClass;

/** The type of an engine's `parser`. */
export type Parser = api.Parser;
export const Parser: abstract new (...args: never[]) => Parser = ParserClass;

/** What `parser.parseStream` gives. */
export type ParseStream = api.ParseStream;
export const ParseStream: new (
  tokens: TopLevelToken[],
  parseToken: (token: TopLevelToken, remainTokens: TopLevelToken[]) => api.Template,
) => ParseStream = ParseStreamClass;

/** The release of LiquidJS that this entry follows. */
export const version = "10.31.0";

export { analyze, analyzeSync } from "./analysis/analyze.js";
export type { FilterImplOptions, PartialScope, TagImplOptions, Template } from "./api.js";
export { Drop, type Comparable } from "./drop.js";
export { Output } from "./engine/templates.js";
export {
  assert,
  AssertionError,
  LiquidError,
  ParseError,
  RenderError,
  TokenizationError,
  UndefinedVariableError,
  type LiquidErrors,
} from "./errors.js";
export { filters } from "./extensions/built-in-filters.js";
export {
  AssignTag,
  BlockTag,
  BreakTag,
  CaptureTag,
  CaseTag,
  CommentTag,
  ContinueTag,
  CycleTag,
  DecrementTag,
  EchoTag,
  ForTag,
  IfTag,
  IncludeTag,
  IncrementTag,
  InlineCommentTag,
  LayoutTag,
  LiquidTag,
  RawTag,
  RenderTag,
  TablerowTag,
  tags,
  UnlessTag,
} from "./extensions/built-in-tags.js";
export { Tag, type TagRenderReturn } from "./extensions/tag.js";
export { Hash, Value, type Arguments } from "./extensions/value.js";
export { LookupType, type FS } from "./files/fs.js";
export { toPromise, toValueSync } from "./generators.js";
export { defaultOptions } from "./options.js";
export { defaultOperators, isFalsy, isTruthy, toValue } from "./rules.js";
export { evalQuotedToken, evalToken, evalTokenValue, Expression, Filter } from "./tokens/expression.js";
export { Token, TokenKind } from "./tokens/token.js";
export { TagToken, Tokenizer, type TopLevelToken } from "./tokens/tokenizer.js";
export { TypeGuards } from "./tokens/type-guards.js";
export type {
  FilteredValueToken,
  LiteralToken,
  NumberToken,
  PropertyAccessToken,
  QuotedToken,
  RangeToken,
  ValueToken,
} from "./tokens/value-tokens.js";
export type { Emitter, LiquidOptions, Operators, RenderFileOptions, RenderOptions, Scope } from "./types.js";
export {
  Variable,
  type StaticAnalysis,
  type StaticAnalysisOptions,
  type VariableLocation,
  type Variables,
  type VariableSegments,
} from "./variable.js";

/** LiquidJS builds its table of operators with this. Here there is no such table, so it fails. */
export function createTrie(): never {
  throw new TypeError('createTrie is not supported; give your operators to Liquid in the option "operators"');
}
