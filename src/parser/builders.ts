import type { Span } from "../source/source.js";
import { MAX_DIGITS, narrow } from "../runtime/numbers/convert.js";
import type * as ast from "./ast.js";
import { MarkupError } from "../source/diagnostics.js";

// What the grammars share in building nodes.

const NO_ITEMS: unknown[] = [null].slice(1);

/** The one empty list that all trees share. Nothing changes a tree once it is built. */
export function emptyList<T>(): T[] {
  return NO_ITEMS as T[];
}

/**
 * Gives the list with one more item, and may change the one that it is given. A first `push` makes room for 17 items,
 * which the cache would then keep, so the short lists that most nodes have are made to measure.
 */
export function appended<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0]!, item];
  if (list.length === 2) return [list[0]!, list[1]!, item];
  if (list.length < 16) return list.concat([item]);
  list.push(item);
  return list;
}

export function literal(value: ast.LiteralExpression["value"], { start, end }: Span): ast.Expression {
  return { type: "Literal", value, start, end };
}

/** The literal that a word stands for, if it is one of the keywords. */
export function keywordLiteral(word: string, range: Span): ast.Expression | undefined {
  switch (word) {
    case "nil":
    case "null":
      return literal(null, range);
    case "true":
    case "false":
      return literal(word === "true", range);
    case "blank":
    case "empty":
      return { type: "Emptiness", keyword: word, start: range.start, end: range.end };
    default:
      return undefined;
  }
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
  if (filters.length === 0) return input;
  return { type: "Pipeline", input, filters, start: input.start, end: filters[filters.length - 1]!.end };
}

export function logical(operands: ast.Expression[], operators: ("and" | "or")[]): ast.Expression {
  const first = operands[0]!;
  const last = operands[operands.length - 1]!;
  return first === last ? first : { type: "Logical", operands, operators, start: first.start, end: last.end };
}

/** When a name is given twice the last value counts, in the place of the first. */
export function distinct(keywords: ast.KeywordArgument[]): ast.KeywordArgument[] {
  const isDistinct =
    keywords.length < 2 ||
    (keywords.length < 16 && keywords.every(({ name }, index) => lastIndexOf(keywords, name) === index));
  return isDistinct ? keywords : [...new Map(keywords.map((keyword) => [keyword.name, keyword])).values()];
}

function lastIndexOf(keywords: readonly ast.KeywordArgument[], name: string): number {
  let index = keywords.length - 1;
  while (index >= 0 && keywords[index]!.name !== name) index--;
  return index;
}

function valueOf(keywords: readonly ast.KeywordArgument[], name: string): ast.Expression | null {
  const index = lastIndexOf(keywords, name);
  return index < 0 ? null : keywords[index]!.value;
}

export function loopWindow(keywords: ast.KeywordArgument[]): Pick<ast.ForNode, "limit" | "offset" | "resumes"> {
  const offset = valueOf(keywords, "offset");
  const resumes = offset?.type === "Path" && offset.root === "continue" && offset.segments.length === 0;
  return { limit: valueOf(keywords, "limit"), offset: resumes ? null : offset, resumes };
}

export function tableWindow(keywords: ast.KeywordArgument[]): Pick<ast.TableRowNode, "limit" | "offset" | "columns"> {
  return { limit: valueOf(keywords, "limit"), offset: valueOf(keywords, "offset"), columns: valueOf(keywords, "cols") };
}
