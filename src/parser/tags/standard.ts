import { skipSpace } from "../../lexer/characters.js";
import { tokenizeLines } from "../../lexer/lines.js";
import type { CaseBranch, CommentNode, Expression, IfBranch, TagNode } from "../ast.js";
import { appended } from "../builders.js";
import { readOutput, type Reader } from "../grammar.js";
import { MarkupError } from "../../source/diagnostics.js";
import type { ParserState, RawTag, Section, TagSyntax } from "../state.js";
import { parseBody } from "../structure.js";
import { blockTag, inlineTag, verbatimTag, verbatimText } from "./define.js";

// The common nodes are written out field by field. A spread is several times slower, and gives a larger object.

const readCondition: Reader<Expression> = (grammar, markup) => grammar.condition(markup);

const conditional = blockTag(["elsif", "else"], (raw, parser) => {
  const { tag, opening, start, end } = raw.base;
  let branches = [ifBranch(raw, parser)];
  for (const clause of raw.clauses) branches = appended(branches, ifBranch(clause, parser));
  return { type: "If", negated: tag === "unless", branches, tag, opening, start, end };
});

function ifBranch({ token, body }: Section, parser: ParserState): IfBranch {
  // Shopify ignores anything after the word `else`.
  const condition = token.name === "else" ? null : parser.readOrReport(token, readCondition)!;
  return { condition, body, start: token.start, end: token.end };
}

const caseTag = blockTag(["when", "else"], ({ base: { tag, opening, start, end }, token, body, clauses }, parser) => {
  const subject = parser.readOrReport(token, (grammar, markup) => grammar.caseSubject(markup))!;
  const branches = clauses.map((clause) => caseBranch(clause, parser));
  return { type: "Case", subject, preamble: body, branches, tag, opening, start, end };
});

function caseBranch({ token, body }: Section, parser: ParserState): CaseBranch {
  const isWhen = token.name === "when";
  if (!isWhen && token.markup)
    parser.reportError(parser.markup(token).fault('the "else" of a "case" takes no condition'));
  const values = isWhen ? parser.readOrReport(token, (grammar, markup) => grammar.whenValues(markup))! : null;
  return { values, body, start: token.start, end: token.end };
}

const forTag = blockTag(["else"], ({ base: { tag, opening, start, end }, token, body, clauses }, parser) => {
  for (const surplus of clauses.slice(1)) {
    parser.report("unexpected-tag", 'unexpected "else": this "for" has one already', surplus.token);
  }
  const header = parser.read(token, (grammar, markup) => grammar.forLoop(markup));
  const elseBody = clauses.length > 0 ? clauses[0]!.body : null;
  return { type: "For", ...header, body, elseBody, tag, opening, start, end };
});

const assign = inlineTag(({ base: { tag, opening, start, end }, token }, parser) => {
  const { target, expression } = parser.read(token, (grammar, markup) => grammar.assign(markup));
  return { type: "Assign", target, expression, tag, opening, start, end };
});

const capture = blockTag([], ({ base: { tag, opening, start, end }, token, body }, parser) => {
  const target = parser.read(token, (grammar, markup) => grammar.captureTarget(markup));
  return { type: "Capture", target, body, tag, opening, start, end };
});

const echo = inlineTag(({ base: { tag, opening, start, end }, token }, parser) => {
  return { type: "Echo", expression: parser.read(token, readOutput), tag, opening, start, end };
});

const cycle = inlineTag(({ base: { tag, opening, start, end }, token }, parser) => {
  const { group, values } = parser.read(token, (grammar, markup) => grammar.cycle(markup));
  return { type: "Cycle", group, values, tag, opening, start, end };
});

const counter = inlineTag(({ base: { tag, opening, start, end }, token }, parser) => {
  const target = parser.read(token, (grammar, markup) => grammar.counterTarget(markup));
  return { type: "Counter", target, step: tag === "increment" ? 1 : -1, tag, opening, start, end };
});

const interrupt = inlineTag(({ base: { tag, opening, start, end } }) => {
  return { type: "Interrupt", kind: tag === "break" ? "break" : "continue", tag, opening, start, end };
}, true);

const partial = inlineTag(({ base: { tag, opening, start, end }, token }, parser) => {
  const header = parser.read(token, (grammar, markup) => grammar.partial(markup, tag === "render"));
  const { isolated, name, value, loops, alias, keywords } = header;
  return { type: "Partial", isolated, name, value, loops, alias, keywords, tag, opening, start, end };
});

function comment(value: string, { tag, opening, start, end }: TagNode): CommentNode {
  return { type: "Comment", value, tag, opening, start, end };
}

const liquid = inlineTag(({ base, token }, parser) => {
  const end = token.markupOffset + token.markup.length;
  parser.enter(token);
  const body = parseBody(parser, () => tokenizeLines(parser.source, parser.options, token), end);
  parser.leave();
  return { type: "Liquid", body, ...base };
}, true);

const inlineComment = inlineTag(({ base, token }, parser) => {
  const { markup } = token;
  for (let index = markup.indexOf("\n"); index >= 0; index = markup.indexOf("\n", index)) {
    index = skipSpace(markup, index);
    if (markup[index] !== "#") {
      throw new MarkupError(
        'each line of an inline comment has to begin with "#"',
        parser.markup(token).range(index, index + String.fromCodePoint(markup.codePointAt(index)!).length),
      );
    }
  }
  return comment(markup, base);
}, true);

const doc = verbatimTag("raw", (tag, parser) => {
  const value = plainBody(tag, parser);
  const isNested = value
    .split(parser.options.delimiters.tagStart)
    .some((rest, index) => index > 0 && /^-?\s*doc\b/.test(rest));
  if (isNested && tag.closing) throw new MarkupError('a "doc" cannot hold another', tag.token);
  return comment(value, tag.base);
});

/** The body of `raw` or `doc`, which take no arguments and cannot be written as lines of a `liquid` tag. */
function plainBody({ base, token, body }: RawTag, parser: ParserState): string {
  if (token.markup) throw parser.markup(token).fault(`"${base.tag}" takes no arguments`);
  if (token.nameOffset === token.start) throw new MarkupError(`"${base.tag}" cannot be used inside "liquid"`, token);
  return verbatimText(body);
}

export const STANDARD_TAGS: ReadonlyMap<string, TagSyntax> = new Map(
  Object.entries({
    "#": inlineComment,
    assign,
    break: interrupt,
    capture,
    case: caseTag,
    comment: verbatimTag("comment", ({ base, body }) => comment(verbatimText(body), base)),
    continue: interrupt,
    cycle,
    decrement: counter,
    doc,
    echo,
    for: forTag,
    if: conditional,
    ifchanged: blockTag([], ({ base, body }) => ({ type: "IfChanged", body, ...base })),
    include: partial,
    increment: counter,
    liquid,
    raw: verbatimTag("raw", (tag, parser) => ({ type: "Raw", value: plainBody(tag, parser), ...tag.base })),
    render: partial,
    tablerow: blockTag([], ({ base, token, body }, parser) => ({
      type: "TableRow",
      ...parser.read(token, (grammar, markup) => grammar.tableRow(markup)),
      body,
      ...base,
    })),
    unless: conditional,
  }),
);
