import type * as api from "../api.js";
import type { Parser } from "../engine/parser.js";
import { BuiltInTag } from "../engine/templates.js";
import type { TagToken, TopLevelToken } from "../tokens/tokenizer.js";
import type { Steps } from "../generators.js";
import type { Context, Emitter } from "../types.js";

/** The class of a built-in tag, to register under another name or to extend. Its parsed parts cannot be reached. */
export type BuiltInTagClass = new (
  token: TagToken,
  remainTokens: TopLevelToken[],
  liquid: api.Liquid,
  parser?: api.Parser,
) => api.Template & {
  token: TagToken;
  name: string;
  liquid: api.Liquid;
  render(context: Context, emitter: Emitter): Steps;
};

function classOf(name: string): BuiltInTagClass {
  return class extends BuiltInTag {
    constructor(token: TagToken, remainTokens: TopLevelToken[], liquid: api.Liquid) {
      const fragment = (liquid.parser as Parser).takeBuiltIn(name, token, remainTokens);
      fragment.parsed();
      super(token, fragment);
    }
  };
}

const NAMES = [
  "assign",
  "block",
  "break",
  "capture",
  "case",
  "comment",
  "continue",
  "cycle",
  "decrement",
  "echo",
  "for",
  "if",
  "include",
  "increment",
  "layout",
  "liquid",
  "raw",
  "render",
  "tablerow",
  "unless",
  "#",
] as const;

/** The built-in tags by name. */
export const tags = Object.fromEntries(NAMES.map((name) => [name, classOf(name)])) as Readonly<
  Record<(typeof NAMES)[number], BuiltInTagClass>
>;

/** `assign` */
export const AssignTag = tags.assign;
/** `block` */
export const BlockTag = tags.block;
/** `break` */
export const BreakTag = tags.break;
/** `capture` */
export const CaptureTag = tags.capture;
/** `case` */
export const CaseTag = tags.case;
/** `comment` */
export const CommentTag = tags.comment;
/** `continue` */
export const ContinueTag = tags.continue;
/** `cycle` */
export const CycleTag = tags.cycle;
/** `decrement` */
export const DecrementTag = tags.decrement;
/** `echo` */
export const EchoTag = tags.echo;
/** `for` */
export const ForTag = tags.for;
/** `if` */
export const IfTag = tags.if;
/** `include` */
export const IncludeTag = tags.include;
/** `increment` */
export const IncrementTag = tags.increment;
/** `layout` */
export const LayoutTag = tags.layout;
/** `liquid` */
export const LiquidTag = tags.liquid;
/** `raw` */
export const RawTag = tags.raw;
/** `render` */
export const RenderTag = tags.render;
/** `tablerow` */
export const TablerowTag = tags.tablerow;
/** `unless` */
export const UnlessTag = tags.unless;
/** `#` */
export const InlineCommentTag = tags["#"];
