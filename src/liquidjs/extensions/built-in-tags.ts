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

export const {
  assign: AssignTag,
  block: BlockTag,
  break: BreakTag,
  capture: CaptureTag,
  case: CaseTag,
  comment: CommentTag,
  continue: ContinueTag,
  cycle: CycleTag,
  decrement: DecrementTag,
  echo: EchoTag,
  for: ForTag,
  if: IfTag,
  include: IncludeTag,
  increment: IncrementTag,
  layout: LayoutTag,
  liquid: LiquidTag,
  raw: RawTag,
  render: RenderTag,
  tablerow: TablerowTag,
  unless: UnlessTag,
  "#": InlineCommentTag,
} = tags;
