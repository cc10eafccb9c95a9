import type * as ast from "../ast.js";
import { distinct, keywordLiteral, literal, logical, numberLiteral, pipeline } from "../builders.js";
import { quoted } from "../../source/diagnostics.js";
import type { Cursor } from "./cursor.js";

/** A literal, a range or a path. */
export function parseValue(cursor: Cursor): ast.Expression {
  const { type, text, start } = cursor.token;
  if (type === "name" || text === "[") return parsePath(cursor);
  if (type !== "string" && type !== "number" && text !== "(") throw cursor.unexpected("a value");
  cursor.next();
  if (type === "string") return literal(text.slice(1, -1), cursor.rangeFrom(start));
  if (type === "number") return numberLiteral(text, cursor.rangeFrom(start));
  return cursor.nested(() => parseRestOfRange(cursor, start, parseValue(cursor)));
}

function parseRestOfRange(cursor: Cursor, start: number, first: ast.Expression): ast.Expression {
  cursor.expect("..");
  const last = parseValue(cursor);
  cursor.expect(")");
  return { type: "Range", first, last, ...cursor.rangeFrom(start) };
}

function parsePath(cursor: Cursor): ast.Expression {
  const { start } = cursor.token;
  const root = cursor.at("[") ? parseBrackets(cursor) : cursor.next().text;
  const segments: ast.PathExpression["segments"] = [];
  for (;;) {
    if (cursor.at("[")) segments.push(parseBrackets(cursor));
    else if (!cursor.accept(".")) break;
    else if (cursor.token.type === "name") segments.push(cursor.next().text);
    else if (cursor.token.type === "number" && cursor.syntax.shorthandIndexes) {
      // In `a.0.1` the lexer saw the number 0.1.
      const token = cursor.next();
      segments.push(...token.text.split(".").map((index) => numberLiteral(index, cursor.rangeFrom(token.start))));
    } else {
      throw cursor.unexpected("a property name");
    }
  }
  const range = cursor.rangeFrom(start);
  const keyword = typeof root === "string" && segments.length === 0 ? keywordLiteral(root, range) : undefined;
  return keyword ?? { type: "Path", root, segments, start: range.start, end: range.end };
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
  const ternary: ast.Expression = { type: "Ternary", condition, consequent, alternative, ...cursor.rangeFrom(start) };
  // Filters after `||` apply to whichever side was chosen.
  return cursor.accept("||") ? pipeline(ternary, parseFilters(cursor)) : ternary;
}

function parsePipeline(cursor: Cursor): ast.Expression {
  const input = parseValue(cursor);
  return cursor.accept("|") ? pipeline(input, parseFilters(cursor)) : input;
}

function parseFilters(cursor: Cursor): ast.FilterCall[] {
  const filters: ast.FilterCall[] = [];
  do {
    if (cursor.token.type !== "name") throw cursor.unexpected("a filter name");
    const { text: name, start } = cursor.next();
    const call: ast.Arguments = { args: [], keywords: [] };
    if (cursor.accept(":")) {
      do {
        if (cursor.atEnd || cursor.at("|")) break;
        parseArgument(cursor, call);
      } while (cursor.accept(","));
    } else if (["string", "number"].includes(cursor.token.type) || cursor.at("(")) {
      throw cursor.unexpected(`":" after ${quoted(name)}`);
    }
    const range = cursor.rangeFrom(start);
    filters.push({ name, args: call.args, keywords: distinct(call.keywords), start: range.start, end: range.end });
  } while (cursor.accept("|"));
  return filters;
}

function isKeywordMark(cursor: Cursor, text: string): boolean {
  return text === ":" || (text === "=" && cursor.syntax.keywordAssignment);
}

function parseArgument(cursor: Cursor, into: ast.Arguments): void {
  if (cursor.token.type === "name" && isKeywordMark(cursor, cursor.peek().text)) {
    into.keywords.push(parseKeyword(cursor));
  } else {
    into.args.push(parseValue(cursor));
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
  const keywords: ast.KeywordArgument[] = [];
  for (cursor.accept(","); !cursor.atEnd; cursor.accept(",")) keywords.push(parseKeyword(cursor));
  return distinct(keywords);
}

/** The rest of a tag as positional and keyword arguments, with or without commas. */
export function parseArguments(cursor: Cursor): ast.Arguments {
  const call: ast.Arguments = { args: [], keywords: [] };
  for (cursor.accept(","); !cursor.atEnd; cursor.accept(",")) parseArgument(cursor, call);
  return { args: call.args, keywords: distinct(call.keywords) };
}

export function parseCondition(cursor: Cursor): ast.Expression {
  const operands = [parseOperand(cursor)];
  const operators: ("and" | "or")[] = [];
  while (cursor.at("and") || cursor.at("or")) {
    operators.push(cursor.next().text as "and" | "or");
    operands.push(parseOperand(cursor));
  }
  return logical(operands, operators);
}

function parseOperand(cursor: Cursor): ast.Expression {
  const { start } = cursor.token;
  if (cursor.syntax.logicalNot && cursor.at("not") && beginsOperand(cursor)) {
    cursor.next();
    const operand = cursor.nested(() => parseOperand(cursor));
    return { type: "Not", operand, ...cursor.rangeFrom(start) };
  }
  const left = parseGroupOrValue(cursor);
  if (cursor.at("=")) throw cursor.fault('unexpected "="; compare with "=="');
  if (cursor.token.type !== "operator" && !cursor.at("contains")) return left;
  const operator = cursor.next().text;
  const right = parseGroupOrValue(cursor);
  return { type: "Comparison", operator, left, right, ...cursor.rangeFrom(start) };
}

/** Tells the operator `not` from a variable of that name. */
function beginsOperand(cursor: Cursor): boolean {
  const { type, text } = cursor.peek();
  return (
    type === "string" || type === "number" || text === "(" || (type === "name" && !/^(?:and|or|contains)$/.test(text))
  );
}

function parseGroupOrValue(cursor: Cursor): ast.Expression {
  const { start } = cursor.token;
  if (!cursor.syntax.logicalParentheses || !cursor.accept("(")) return parseValue(cursor);
  return cursor.nested(() => {
    const inner = parseCondition(cursor);
    if (cursor.at("..")) return parseRestOfRange(cursor, start, inner);
    cursor.expect(")");
    return inner;
  });
}
