import type { Source, SourceRange } from "../lexer/source.js";
import type { MarkupToken } from "../lexer/tokens.js";
import { LimitError } from "../runtime/errors.js";
import { locate } from "../runtime/locate.js";
import { MAX_DIGITS, narrow } from "../runtime/numbers/convert.js";
import type * as ast from "./ast.js";
import { Fault } from "./diagnostics.js";
import type { ParserOptions } from "./options.js";

/** The markup of one tag or output, with what it takes to place things in it. */
export class Markup {
  readonly text: string;

  constructor(
    readonly source: Source,
    readonly options: ParserOptions,
    readonly token: MarkupToken,
  ) {
    this.text = token.markup;
  }

  range(start: number, end: number): SourceRange {
    return this.source.range(this.token.markupOffset + start, this.token.markupOffset + end);
  }

  from(start: number): Markup {
    const { token } = this;
    return new Markup(this.source, this.options, {
      ...token,
      markup: this.text.slice(start),
      markupOffset: token.markupOffset + start,
    });
  }

  /** For a fault of the tag as a whole. */
  fault(message: string): Fault {
    return new Fault(message, this.text ? this.range(0, this.text.length) : this.token);
  }

  checkNesting(depth: number, start: number, end: number): void {
    if (depth > this.options.nestingDepth) throw tooDeep(this.source, this.options, this.range(start, end));
  }
}

export function tooDeep(source: Source, { nestingDepth }: ParserOptions, range: SourceRange): Error {
  return locate(
    new LimitError("nestingDepth", `more than ${nestingDepth} nested blocks or expressions`),
    source.place(range),
  );
}

type Header<N extends ast.Node, Bodies extends keyof N = never> = Omit<N, keyof ast.TagNode | "type" | Bodies>;

/** How the markup of the standard tags is read. Each method throws a `Fault` for markup that it does not accept. */
export interface Grammar {
  output(markup: Markup): ast.Expression;
  condition(markup: Markup): ast.Expression;
  assign(markup: Markup): Header<ast.AssignNode>;
  captureTarget(markup: Markup): ast.Name;
  counterTarget(markup: Markup): ast.Name;
  caseSubject(markup: Markup): ast.Expression;
  whenValues(markup: Markup): ast.Expression[];
  forLoop(markup: Markup): Header<ast.ForNode, "body" | "elseBody">;
  tableRow(markup: Markup): Header<ast.TableRowNode, "body">;
  cycle(markup: Markup): Header<ast.CycleNode>;
  partial(markup: Markup, isolated: boolean): Header<ast.PartialNode>;
}

export type Reader<T> = (grammar: Grammar, markup: Markup) => T;

// Both grammars build their leaves and their loop headers alike.

export function literal(value: ast.LiteralExpression["value"], { start, end }: SourceRange): ast.Expression {
  return { type: "Literal", value, start, end };
}

const CONSTANTS = new Map([
  ["nil", null],
  ["null", null],
  ["true", true],
  ["false", false],
]);

export function keywordLiteral(word: string, range: SourceRange): ast.Expression | undefined {
  if (word === "blank" || word === "empty") return { type: "Emptiness", keyword: word, ...range };
  const value = CONSTANTS.get(word);
  return value === undefined ? undefined : literal(value, range);
}

export function numberLiteral(text: string, range: SourceRange): ast.NumberExpression {
  if (text.length > MAX_DIGITS) throw new Fault(`a number cannot have more than ${MAX_DIGITS} digits`, range);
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

export function valueOf(keywords: ast.KeywordArgument[], name: string): ast.Expression | null {
  return keywords.findLast((keyword) => keyword.name === name)?.value ?? null;
}

export function loopWindow(keywords: ast.KeywordArgument[]): Pick<ast.ForNode, "limit" | "offset" | "resumes"> {
  const offset = valueOf(keywords, "offset");
  const resumes = offset?.type === "Path" && offset.root === "continue" && offset.segments.length === 0;
  return { limit: valueOf(keywords, "limit"), offset: resumes ? null : offset, resumes };
}
