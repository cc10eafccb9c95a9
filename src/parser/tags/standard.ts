import { skipSpace } from "../../lexer/characters.js";
import { tokenizeLines } from "../../lexer/lines.js";
import type { CaseBranch, IfBranch } from "../ast.js";
import { MarkupError } from "../../source/diagnostics.js";
import type { ParserState, RawTag, TagSyntax } from "../state.js";
import { parseBody } from "../structure.js";
import { blockTag, inlineTag, verbatimTag, verbatimText } from "./define.js";

const conditional = blockTag(["elsif", "else"], ({ base, token, body, clauses }, parser) => {
  const branches = [{ token, body }, ...clauses].map(({ token, body }): IfBranch => {
    const read = (): IfBranch["condition"] => parser.read(token, (grammar, markup) => grammar.condition(markup));
    // Shopify ignores anything after the word `else`.
    const condition = token.name === "else" ? null : parser.recovering(read)!;
    return { condition, body, start: token.start, end: token.end };
  });
  return { type: "If", negated: base.tag === "unless", branches, ...base };
});

const caseTag = blockTag(["when", "else"], ({ base, token, body, clauses }, parser) => {
  const subject = parser.recovering(() => parser.read(token, (grammar, markup) => grammar.caseSubject(markup)))!;
  const branches = clauses.map(({ token, body }): CaseBranch => {
    const values = parser.recovering(() => {
      if (token.name === "when") return parser.read(token, (grammar, markup) => grammar.whenValues(markup));
      if (token.markup) throw parser.markup(token).fault('the "else" of a "case" takes no condition');
      return null;
    })!;
    return { values, body, start: token.start, end: token.end };
  });
  return { type: "Case", subject, preamble: body, branches, ...base };
});

const forTag = blockTag(["else"], ({ base, token, body, clauses: [otherwise, ...surplus] }, parser) => {
  for (const clause of surplus) {
    parser.report("unexpected-tag", 'unexpected "else": this "for" has one already', clause.token);
  }
  const header = parser.read(token, (grammar, markup) => grammar.forLoop(markup));
  return { type: "For", ...header, body, elseBody: otherwise?.body ?? null, ...base };
});

const counter = inlineTag(({ base, token }, parser) => ({
  type: "Counter",
  target: parser.read(token, (grammar, markup) => grammar.counterTarget(markup)),
  step: base.tag === "increment" ? 1 : -1,
  ...base,
}));

const interrupt = inlineTag(
  ({ base }) => ({ type: "Interrupt", kind: base.tag === "break" ? "break" : "continue", ...base }),
  true,
);

const partial = inlineTag(({ base, token }, parser) => ({
  type: "Partial",
  ...parser.read(token, (grammar, markup) => grammar.partial(markup, base.tag === "render")),
  ...base,
}));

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
  return { type: "Comment", value: markup, ...base };
}, true);

const doc = verbatimTag("raw", (tag, parser) => {
  const value = plainBody(tag, parser);
  const isNested = value
    .split(parser.options.delimiters.tagStart)
    .some((rest, index) => index > 0 && /^-?\s*doc\b/.test(rest));
  if (isNested && tag.closing) throw new MarkupError('a "doc" cannot hold another', tag.token);
  return { type: "Comment", value, ...tag.base };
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
    assign: inlineTag(({ base, token }, parser) => ({
      type: "Assign",
      ...parser.read(token, (grammar, markup) => grammar.assign(markup)),
      ...base,
    })),
    break: interrupt,
    capture: blockTag([], ({ base, token, body }, parser) => ({
      type: "Capture",
      target: parser.read(token, (grammar, markup) => grammar.captureTarget(markup)),
      body,
      ...base,
    })),
    case: caseTag,
    comment: verbatimTag("comment", ({ base, body }) => ({ type: "Comment", value: verbatimText(body), ...base })),
    continue: interrupt,
    cycle: inlineTag(({ base, token }, parser) => ({
      type: "Cycle",
      ...parser.read(token, (grammar, markup) => grammar.cycle(markup)),
      ...base,
    })),
    decrement: counter,
    doc,
    echo: inlineTag(({ base, token }, parser) => ({
      type: "Echo",
      expression: parser.read(token, (grammar, markup) => grammar.output(markup)),
      ...base,
    })),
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
