import {
  isMarkupSpace,
  isQuote,
  matchEnd,
  skipSpace,
  skipSpaceBackwards,
  nameEnd,
  wordEnd,
  type Matcher,
} from "../../lexer/characters.js";
import type * as ast from "../ast.js";
import {
  appended,
  distinct,
  emptyList,
  keywordLiteral,
  literal,
  logical,
  numberLiteral,
  pipeline,
} from "../builders.js";
import type { Markup } from "../grammar.js";
import { attributeAt, findSpan, fragmentEnd, spanAt, type Attribute, type MarkupSpan } from "./fragments.js";

const ANY_WORD = /[^]\S*/y;

const operatorEnd: Matcher = (text, start) => matchEnd(/[=!<>a-z_]+/y, text, start);

function booleanOperatorEnd(text: string, start: number): number {
  const length = text.startsWith("and", start) ? 3 : text.startsWith("or", start) ? 2 : 0;
  return length > 0 && wordEnd(text, start) === start + length ? start + length : start;
}

/** From the offset of each `[` to that of its `]`. */
type ClosingBracketOf = (open: number) => number | undefined;

export function parseFragment(markup: Markup, span: MarkupSpan, depth = 0, known?: ClosingBracketOf): ast.Expression {
  const start = skipSpace(markup.text, span.start, span.end);
  const end = skipSpaceBackwards(markup.text, start, span.end);
  markup.checkNesting(depth, start, end);
  const text = markup.text.slice(start, end);
  const range = markup.range(start, end);

  if (text === "") return literal(null, range);
  if (isQuote(text[0]) && text.endsWith(text[0])) return literal(text.slice(1, -1), range);
  // `1.2.3` is 1.2, and `1..5` is 1.0.
  if (/^-?\d[\d.]*$/.test(text)) return numberLiteral(text, range);
  const dots = text.startsWith("(") && text.endsWith(")") ? text.lastIndexOf("..") : -1;
  if (dots > 0 && [text.slice(1, dots), text.slice(dots + 2, -1)].every((side) => /^\S+$/.test(side.trim()))) {
    const first = parseFragment(markup, { start: start + 1, end: start + dots }, depth + 1);
    const last = parseFragment(markup, { start: start + dots + 2, end: end - 1 }, depth + 1);
    return { type: "Range", first, last, start: range.start, end: range.end };
  }
  const keyword = keywordLiteral(text, range);
  if (keyword) return keyword;
  const parts = parseSegments(markup, text, start, depth, known);
  const segments = parts.length > 1 ? parts.slice(1) : emptyList<string>();
  return { type: "Path", root: parts[0] ?? literal(null, range), segments, start: range.start, end: range.end };
}

/** Names and balanced brackets. Anything else, dots included, only separates them. */
function parseSegments(
  markup: Markup,
  text: string,
  offset: number,
  depth: number,
  known: ClosingBracketOf | undefined,
): (string | ast.Expression)[] {
  const segments: (string | ast.Expression)[] = [];
  let brackets = known;
  for (let index = 0; index < text.length;) {
    const close = text[index] === "[" ? (brackets ??= matchBrackets(text, offset))(offset + index) : undefined;
    const end = close === undefined ? segmentEnd(text, index) : close - offset + 1;
    if (close !== undefined) {
      segments.push(parseFragment(markup, { start: offset + index + 1, end: close }, depth + 1, brackets));
    } else if (end > index) segments.push(text.slice(index, end));
    index = Math.max(end, index + 1);
  }
  return segments;
}

function segmentEnd(text: string, start: number): number {
  const end = nameEnd(text, start);
  return end > start && text[end] === "?" ? end + 1 : end;
}

/** Pairs all brackets in one pass. Nested keys reuse the result, which keeps deep nesting linear. */
function matchBrackets(text: string, offset: number): ClosingBracketOf {
  const closers = new Int32Array(text.length);
  const open: number[] = [];
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "[") open.push(index);
    else if (text[index] === "]" && open.length > 0) closers[open.pop()!] = offset + index;
  }
  return (at) => closers[at - offset] || undefined;
}

export function parseAttribute(markup: Markup, { name, value }: Attribute): ast.KeywordArgument {
  const { start, end } = markup.range(name.start, value.end);
  return { name: markup.text.slice(name.start, name.end), value: parseFragment(markup, value), start, end };
}

/** A fragment, and the filters from the first pipe after it. */
export function parseLegacyFiltered(markup: Markup): ast.Expression {
  const { text } = markup;
  const head = findSpan(text, 0, fragmentEnd);
  if (!head) return literal(null, markup.range(0, 0));
  let filters = emptyList<ast.FilterCall>();
  for (let start = text.indexOf("|", head.end) + 1; start > 0 && start < text.length;) {
    const end = filterEnd(text, start);
    const filter = parseFilter(markup, start, end);
    if (filter) filters = appended(filters, filter);
    start = end + 1;
  }
  return pipeline(parseFragment(markup, head), filters);
}

/** A filter ends at a pipe, or at a quote that is never closed. */
function filterEnd(text: string, start: number): number {
  let index = start;
  for (;;) {
    const end = text[index] === "," || isMarkupSpace(text.charCodeAt(index)) ? index + 1 : fragmentEnd(text, index);
    if (end === index) return index;
    index = end;
  }
}

/** The first word is the name, and each colon or comma begins an argument. */
function parseFilter(markup: Markup, start: number, end: number): ast.FilterCall | undefined {
  const text = markup.text.slice(0, end);
  const name = findSpan(text, start, wordEnd);
  if (!name) return undefined;
  let args = emptyList<ast.Expression>();
  let keywords = emptyList<ast.KeywordArgument>();
  for (let index = start; index < end; index++) {
    if (text[index] !== ":" && text[index] !== ",") continue;
    const argumentStart = skipSpace(text, index + 1);
    const attribute = attributeAt(text, argumentStart);
    const value = attribute?.value ?? spanAt(text, argumentStart, fragmentEnd);
    if (attribute) keywords = appended(keywords, parseAttribute(markup, attribute));
    else if (value) args = appended(args, parseFragment(markup, value));
    if (value) index = value.end - 1;
  }
  const range = markup.range(name.start, skipSpaceBackwards(text, name.end, end));
  return {
    name: text.slice(name.start, name.end),
    args,
    keywords: distinct(keywords),
    start: range.start,
    end: range.end,
  };
}

export function parseLegacyCondition(markup: Markup): ast.Expression {
  const { text } = markup;
  let operands = emptyList<ast.Expression>();
  let operators = emptyList<"and" | "or">();
  let operandStart = 0;
  for (let index = 0; index < text.length; index = skipSpace(text, index)) {
    const end = booleanOperatorEnd(text, index);
    if (end > index) {
      operands = appended(operands, parseComparison(markup, operandStart, index));
      operators = appended(operators, text.slice(index, end) as "and" | "or");
      index = operandStart = end;
    } else {
      index = spanAt(text, index, fragmentEnd)?.end ?? matchEnd(ANY_WORD, text, index);
    }
  }
  operands = appended(operands, parseComparison(markup, operandStart, text.length));
  return logical(operands, operators);
}

function parseComparison(markup: Markup, start: number, end: number): ast.Expression {
  const text = markup.text.slice(0, end);
  const leftSpan = findSpan(text, start, fragmentEnd);
  if (!leftSpan) throw markup.fault("expected a condition");
  const left = parseFragment(markup, leftSpan);
  const operator = spanAt(text, skipSpace(text, leftSpan.end), operatorEnd);
  if (!operator) return left;
  const rightSpan = spanAt(text, skipSpace(text, operator.end), fragmentEnd) ?? {
    start: operator.end,
    end: operator.end,
  };
  const right = parseFragment(markup, rightSpan);
  return {
    type: "Comparison",
    operator: text.slice(operator.start, operator.end),
    left,
    right,
    start: left.start,
    end: right.end,
  };
}
