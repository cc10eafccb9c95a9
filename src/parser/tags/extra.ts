import type { TagToken } from "../../lexer/tokens.js";
import type { MacroParameter, Node, PathExpression } from "../ast.js";
import { MarkupError, quoted } from "../../source/diagnostics.js";
import type { ParserState, TagSyntax } from "../state.js";
import type { Cursor } from "../strict/cursor.js";
import { acceptKeywordMark, parseArguments, parseKeywords, parseValue } from "../strict/expressions.js";
import { whole } from "../strict/grammar.js";
import { blockTag, inlineTag } from "./define.js";
import { forbidInside, forbidSecondExtends } from "./parents.js";

/** These tags always use the strict grammar, since no old template depends on a lax reading of them. */
function read<T>(parser: ParserState, token: TagToken, parse: (cursor: Cursor) => T): T {
  return parser.read(token, (_, markup) => whole(parse)(markup));
}

/** The name of a block or a macro, with or without quotes. */
function parseLabel(cursor: Cursor): string {
  return cursor.token.type === "string" ? cursor.next().text.slice(1, -1) : cursor.name("a name").name;
}

const extendsTag = inlineTag(({ base, token }, parser) => {
  parser.parentTags.push(token);
  const keepsContent = base.tag === "layout";
  const header = read(parser, token, (cursor) => ({
    name: keepsContent && cursor.accept("none") ? null : parseValue(cursor),
    keywords: keepsContent ? parseKeywords(cursor) : [],
  }));
  if (!keepsContent) forbidSecondExtends(token, parser);
  return { type: "Extends", keepsContent, ...header, ...base };
});

const block = blockTag([], ({ base, token, body, closing }, parser) => {
  forbidInside(token, ["extends", "layout"], parser);
  const header = read(parser, token, (cursor) => ({
    name: cursor.atEnd ? "" : parseLabel(cursor),
    required: cursor.accept("required"),
  }));
  const { name } = header;
  if (closing?.markup && read(parser, closing, parseLabel) !== name) {
    throw parser.markup(closing).fault(`this ends the block ${quoted(name)}, not ${quoted(closing.markup)}`);
  }
  const other = parser.blockNames?.get(name);
  if (other) {
    // A block is built when it ends, so an outer one comes after those inside it.
    const [first, second] = other.start < token.start ? [other, base.opening] : [base.opening, other];
    parser.report("duplicate-block", `there is already a block ${quoted(name)}`, second, [
      { range: parser.source.range(first), message: "the first is here" },
    ]);
  }
  if (name) (parser.blockNames ??= new Map()).set(name, base.opening);
  return { type: "Block", ...header, body, ...base };
});

const macro = blockTag([], ({ base, token, body }, parser) => {
  forbidInside(token, ["extends", "layout"], parser);
  const header = read(parser, token, (cursor) => {
    const name = parseLabel(cursor);
    const parameters: MacroParameter[] = [];
    const names = new Set<string>();
    for (cursor.accept(","); !cursor.atEnd; cursor.accept(",")) {
      const parameter = cursor.name("a parameter name");
      if (names.has(parameter.name)) {
        throw new MarkupError(`there is already a parameter ${quoted(parameter.name)}`, parameter);
      }
      names.add(parameter.name);
      parameters.push({ ...parameter, fallback: acceptKeywordMark(cursor) ? parseValue(cursor) : null });
    }
    return { name, parameters };
  });
  return { type: "Macro", ...header, body, ...base };
});

const call = inlineTag(({ base, token }, parser) => ({
  type: "Call",
  ...read(parser, token, (cursor) => ({ name: parseLabel(cursor), ...parseArguments(cursor) })),
  ...base,
}));

const withTag = blockTag([], ({ base, token, body }, parser) => ({
  type: "With",
  keywords: read(parser, token, parseKeywords),
  body,
  ...base,
}));

const translate = blockTag(["plural"], ({ base, token, body, clauses: [plural, surplus] }, parser) => {
  if (surplus) {
    throw new MarkupError('unexpected "plural": this "translate" has one already', surplus.token, "unexpected-tag");
  }
  const variables: PathExpression[] = [];
  return {
    type: "Translate",
    keywords: read(parser, token, parseKeywords),
    singular: toMessage(body, variables),
    plural: plural ? toMessage(plural.body, variables) : null,
    variables,
    ...base,
  };
});

/** Line breaks and the indentation around them count as one space, so that a message can be laid out freely. */
function toMessage(body: readonly Node[], variables: PathExpression[]): string {
  const parts = body.map((node) => {
    if (node.type === "Text") return node.value.replaceAll("%", "%%");
    if (node.type === "Broken") return "";
    const path = node.type === "Output" && node.expression;
    if (!path || path.type !== "Path" || typeof path.root !== "string" || path.segments.length > 0) {
      throw new MarkupError("a message can hold only text and plain variables", node);
    }
    variables.push(path);
    return `%(${path.root})s`;
  });
  return parts
    .join("")
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean)
    .join(" ");
}

export const EXTRA_TAGS: ReadonlyMap<string, TagSyntax> = new Map(
  Object.entries({ block, call, extends: extendsTag, layout: extendsTag, macro, translate, with: withTag }),
);
