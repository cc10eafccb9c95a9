import type { Span } from "../source/source.js";
import { MAX_DIGITS, narrow } from "../runtime/numbers/convert.js";
import type * as ast from "./ast.js";
import { MarkupError } from "../source/diagnostics.js";

// Both grammars build their leaves and their loop headers alike.

export function literal(value: ast.LiteralExpression["value"], { start, end }: Span): ast.Expression {
  return { type: "Literal", value, start, end };
}

const CONSTANTS = new Map([
  ["nil", null],
  ["null", null],
  ["true", true],
  ["false", false],
]);

export function keywordLiteral(word: string, range: Span): ast.Expression | undefined {
  if (word === "blank" || word === "empty") return { type: "Emptiness", keyword: word, ...range };
  const value = CONSTANTS.get(word);
  return value === undefined ? undefined : literal(value, range);
}

export function numberLiteral(text: string, range: Span): ast.NumberExpression {
  if (text.length > MAX_DIGITS) throw new MarkupError(`a number cannot have more than ${MAX_DIGITS} digits`, range);
  const isFloat = text.includes(".");
  const value = isFloat ? parseFloat(text) : parseInteger(text);
  return { type: "Number", value, isFloat, start: range.start, end: range.end };
}

function parseInteger(text: string): number | bigint {
  // Adding 0 makes -0 a plain 0.
  return text.length < 16 ? Number(text) + 0 : narrow(BigInt(text));
}

export function pipeline(input: ast.Expression, filters: ast.FilterCall[]): ast.Expression {
  const last = filters.at(-1);
  return last ? { type: "Pipeline", input, filters, start: input.start, end: last.end } : input;
}

export function logical(operands: ast.Expression[], operators: ("and" | "or")[]): ast.Expression {
  const [first, last] = [operands[0]!, operands.at(-1)!];
  return first === last ? first : { type: "Logical", operands, operators, start: first.start, end: last.end };
}

/** When a name is given twice the last value counts, in the place of the first. */
export function distinct(keywords: ast.KeywordArgument[]): ast.KeywordArgument[] {
  return keywords.length < 2 ? keywords : [...new Map(keywords.map((keyword) => [keyword.name, keyword])).values()];
}

function valueOf(keywords: ast.KeywordArgument[], name: string): ast.Expression | null {
  return keywords.findLast((keyword) => keyword.name === name)?.value ?? null;
}

export function loopWindow(keywords: ast.KeywordArgument[]): Pick<ast.ForNode, "limit" | "offset" | "resumes"> {
  const offset = valueOf(keywords, "offset");
  const resumes = offset?.type === "Path" && offset.root === "continue" && offset.segments.length === 0;
  return { limit: valueOf(keywords, "limit"), offset: resumes ? null : offset, resumes };
}

export function tableWindow(keywords: ast.KeywordArgument[]): Pick<ast.TableRowNode, "limit" | "offset" | "columns"> {
  return { limit: valueOf(keywords, "limit"), offset: valueOf(keywords, "offset"), columns: valueOf(keywords, "cols") };
}
