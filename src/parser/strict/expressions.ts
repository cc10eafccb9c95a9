import type { ExpressionToken } from "../../lexer/expression-lexer.js";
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
import { quoted } from "../../source/diagnostics.js";
import type { Cursor } from "./cursor.js";

type Segments = ast.PathExpression["segments"];

/** A literal, a range or a path. */
export function parseValue(cursor: Cursor): ast.Expression {
  const { type, text, start } = cursor.token;
  if (type === "name" || text === "[") return parsePath(cursor);
  if (type !== "string" && type !== "number" && text !== "(") throw cursor.unexpected("a value");
  cursor.next();
  if (type === "string") return literal(text.slice(1, -1), cursor.rangeFrom(start));
  if (type === "number") return numberLiteral(text, cursor.rangeFrom(start));
  return parseRange(cursor, start);
}

// A function that holds a closure allocates for it on every call, so the rare cases that need one stand apart.

function parseRange(cursor: Cursor, start: number): ast.Expression {
  return cursor.nested(() => parseRestOfRange(cursor, start, parseValue(cursor)));
}

function parseRestOfRange(cursor: Cursor, start: number, first: ast.Expression): ast.Expression {
  cursor.expect("..");
  const last = parseValue(cursor);
  cursor.expect(")");
  const range = cursor.rangeFrom(start);
  return { type: "Range", first, last, start: range.start, end: range.end };
}

function parsePath(cursor: Cursor): ast.Expression {
  const { type, text, start } = cursor.token;
  const root = type === "name" ? text : parseBrackets(cursor);
  let segments = emptyList<string | ast.Expression>();
  if (type === "name") {
    while (cursor.skipToProperty()) segments = appended(segments, cursor.token.text);
    cursor.next();
  }
  while (cursor.token.type === "punctuation") {
    if (cursor.at("[")) segments = appended(segments, parseBrackets(cursor));
    else if (cursor.accept(".")) segments = parseProperty(cursor, segments);
    else break;
  }
  const range = cursor.rangeFrom(start);
  const keyword = segments.length === 0 && typeof root === "string" ? keywordLiteral(root, range) : undefined;
  return keyword ?? { type: "Path", root, segments, start: range.start, end: range.end };
}

/** Adds what follows a dot to a path's segments. */
function parseProperty(cursor: Cursor, segments: Segments): Segments {
  const { type, text, start } = cursor.token;
  if (type === "name") return appended(segments, cursor.next().text);
  if (type !== "number" || !cursor.syntax.shorthandIndexes) throw cursor.unexpected("a property name");
  cursor.next();
  // In `a.0.1` the lexer saw the number 0.1.
  const indexes = text.split(".").map((index) => numberLiteral(index, cursor.rangeFrom(start)));
  return indexes.reduce<Segments>(appended, segments);
}

function parseBrackets(cursor: Cursor): ast.Expression {
  cursor.next();
  const key = cursor.nested(() => parseValue(cursor));
  cursor.expect("]");
  return key;
}

/** What an output, `echo` and `assign` take: a value with filters. Nothing at all is nil. */
export function parseFiltered(cursor: Cursor): ast.Expression {
  const { start } = cursor.token;
  if (cursor.atEnd) return literal(null, cursor.rangeFrom(start));
  const consequent = parsePipeline(cursor);
  if (!cursor.syntax.ternary || !cursor.accept("if")) return consequent;

  const condition = parseCondition(cursor);
  const alternative = cursor.accept("else") ? parsePipeline(cursor) : null;
  const range = cursor.rangeFrom(start);
  const ternary: ast.Expression = {
    type: "Ternary",
    condition,
    consequent,
    alternative,
    start: range.start,
    end: range.end,
  };
  // Filters after `||` apply to whichever side was chosen.
  return cursor.accept("||") ? pipeline(ternary, parseFilters(cursor)) : ternary;
}

function parsePipeline(cursor: Cursor): ast.Expression {
  const input = parseValue(cursor);
  return cursor.accept("|") ? pipeline(input, parseFilters(cursor)) : input;
}

function parseFilters(cursor: Cursor): ast.FilterCall[] {
  let filters = emptyList<ast.FilterCall>();
  do {
    if (cursor.token.type !== "name") throw cursor.unexpected("a filter name");
    const { text: name, start } = cursor.next();
    const call: ast.Arguments = { args: emptyList(), keywords: emptyList() };
    if (cursor.accept(":")) {
      do {
        if (cursor.atEnd || cursor.at("|")) break;
        parseArgument(cursor, call);
      } while (cursor.accept(","));
    } else if (beginsLiteral(cursor.token)) {
      throw cursor.unexpected(`":" after ${quoted(name)}`);
    }
    const range = cursor.rangeFrom(start);
    filters = appended(filters, {
      name,
      args: call.args,
      keywords: distinct(call.keywords),
      start: range.start,
      end: range.end,
    });
  } while (cursor.accept("|"));
  return filters;
}

function beginsLiteral({ type, text }: ExpressionToken): boolean {
  return type === "string" || type === "number" || text === "(";
}

function isKeywordMark(cursor: Cursor, text: string): boolean {
  return text === ":" || (text === "=" && cursor.syntax.keywordAssignment);
}

function parseArgument(cursor: Cursor, into: ast.Arguments): void {
  if (cursor.token.type === "name" && isKeywordMark(cursor, cursor.peek().text)) {
    into.keywords = appended(into.keywords, parseKeyword(cursor));
  } else {
    into.args = appended(into.args, parseValue(cursor));
  }
}

export function acceptKeywordMark(cursor: Cursor): boolean {
  return isKeywordMark(cursor, cursor.token.text) && cursor.accept(cursor.token.text);
}

export function parseKeyword(cursor: Cursor): ast.KeywordArgument {
  const { name, start } = cursor.name("an argument name");
  if (!acceptKeywordMark(cursor)) throw cursor.unexpected('":"');
  const value = parseValue(cursor);
  return { name, value, start, end: value.end };
}

/** The rest of a tag as `name: value` pairs, with or without commas. */
export function parseKeywords(cursor: Cursor): ast.KeywordArgument[] {
  let keywords = emptyList<ast.KeywordArgument>();
  for (cursor.accept(","); !cursor.atEnd; cursor.accept(",")) keywords = appended(keywords, parseKeyword(cursor));
  return distinct(keywords);
}

/** The rest of a tag as positional and keyword arguments, with or without commas. */
export function parseArguments(cursor: Cursor): ast.Arguments {
  const call: ast.Arguments = { args: emptyList(), keywords: emptyList() };
  for (cursor.accept(","); !cursor.atEnd; cursor.accept(",")) parseArgument(cursor, call);
  return { args: call.args, keywords: distinct(call.keywords) };
}

export function parseCondition(cursor: Cursor): ast.Expression {
  const first = parseOperand(cursor);
  if (cursor.atEnd) return first;
  let operands = [first];
  let operators = emptyList<"and" | "or">();
  while (cursor.at("and") || cursor.at("or")) {
    operators = appended(operators, cursor.next().text === "and" ? "and" : "or");
    operands = appended(operands, parseOperand(cursor));
  }
  return logical(operands, operators);
}

function parseOperand(cursor: Cursor): ast.Expression {
  const { start } = cursor.token;
  if (cursor.syntax.logicalNot && cursor.at("not") && beginsOperand(cursor)) return parseNot(cursor);
  const left = parseGroupOrValue(cursor);
  if (cursor.at("=")) throw cursor.fault('unexpected "="; compare with "=="');
  if (cursor.token.type !== "operator" && !cursor.at("contains")) return left;
  const operator = cursor.next().text;
  const right = parseGroupOrValue(cursor);
  const range = cursor.rangeFrom(start);
  return { type: "Comparison", operator, left, right, start: range.start, end: range.end };
}

function parseNot(cursor: Cursor): ast.Expression {
  const { start } = cursor.next();
  const operand = cursor.nested(() => parseOperand(cursor));
  const range = cursor.rangeFrom(start);
  return { type: "Not", operand, start: range.start, end: range.end };
}

/** Tells the operator `not` from a variable of that name. */
function beginsOperand(cursor: Cursor): boolean {
  const next = cursor.peek();
  return beginsLiteral(next) || (next.type === "name" && !/^(?:and|or|contains)$/.test(next.text));
}

function parseGroupOrValue(cursor: Cursor): ast.Expression {
  return cursor.syntax.logicalParentheses && cursor.at("(") ? parseGroup(cursor) : parseValue(cursor);
}

function parseGroup(cursor: Cursor): ast.Expression {
  const { start } = cursor.next();
  return cursor.nested(() => {
    const inner = parseCondition(cursor);
    if (cursor.at("..")) return parseRestOfRange(cursor, start, inner);
    cursor.expect(")");
    return inner;
  });
}
