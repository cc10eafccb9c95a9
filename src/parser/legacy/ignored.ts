import { attempt, quoted } from "../../source/diagnostics.js";
import type { Span } from "../../source/source.js";
import { adviceFor } from "../advice.js";
import type * as ast from "../ast.js";
import type { Markup, Reader } from "../grammar.js";
import { strictGrammar } from "../strict/grammar.js";
import { legacyGrammar } from "./grammar.js";

/** A part of some markup that the legacy grammar does not read the way a person would. */
export interface Misreading {
  message: string;
  range: Span;
}

/** The fields of all that a `Grammar` gives, besides expressions and lists of them. */
type Header = Partial<
  ast.Name &
    Pick<ast.AssignNode, "target" | "expression"> &
    Pick<ast.ForNode, keyof ast.LoopHeader | "reversed" | "resumes"> &
    Pick<ast.TableRowNode, "columns"> &
    Pick<ast.CycleNode, "group" | "values"> &
    Pick<ast.PartialNode, "value" | "loops" | "alias" | "keywords">
>;

const OPERATORS = ["==", "!=", "<>", "<", ">", "<=", ">=", "contains"];

/** Separators that can be doubled or left dangling without changing what the author meant. */
const HARMLESS = /[\t-\r \0\xa0,:.]/;

/** Finds the first thing that the legacy grammar passes over or misreads. Throws a `MarkupError` if it refuses. */
export function findMisreading(markup: Markup, read: Reader<unknown>): Misreading | undefined {
  const result = read(legacyGrammar, markup);
  if (serialize(result) === serialize(attempt(() => read(strictGrammar, markup)))) return undefined;
  const coverage = new Coverage(markup);
  coverage.result(result as ast.Expression | ast.Expression[] | Header);
  return coverage.firstGap() ?? coverage.misread;
}

function serialize(result: unknown): string | undefined {
  return JSON.stringify(result, (_, value: unknown) => (typeof value === "bigint" ? `${value}` : value));
}

/** Marks the characters that a result of the legacy grammar accounts for. Its offsets count from the source's start. */
class Coverage {
  /** Markup that was not passed over, but has become something else than it looks like. */
  misread: Misreading | undefined;
  readonly #covered: Uint8Array;
  readonly #base: number;

  constructor(private readonly markup: Markup) {
    this.#covered = new Uint8Array(markup.text.length);
    this.#base = markup.token.markupOffset;
  }

  firstGap(): Misreading | undefined {
    const { text, options } = this.markup;
    const isGap = (index: number): boolean => !this.#covered[index] && !HARMLESS.test(text[index]!);
    let length = text.length;
    while (length > 0 && /[\s|;]/.test(text[length - 1]!)) length--;
    let start = 0;
    while (start < length && !isGap(start)) start++;
    if (start === length) return undefined;
    let last = start;
    for (let index = start; index < length && !this.#covered[index]; index++) if (isGap(index)) last = index;
    const advice = adviceFor(text.slice(text[start - 1] === "|" ? start - 1 : start), options.delimiters);
    const message = `the legacy grammar ignores ${quoted(text.slice(start, last + 1))}${advice}`;
    return { message, range: this.markup.range(start, last + 1) };
  }

  result(result: ast.Expression | ast.Expression[] | Header): void {
    if (Array.isArray(result)) this.#list(result, () => "or");
    else if (Object.hasOwn(result, "type")) this.#expression(result as ast.Expression);
    else this.#header(Object.assign(Object.create(null) as Header, result));
  }

  #header(header: Header): void {
    const { target, variable, collection, value, alias } = header;
    // The name of a partial is an expression. Any other name is the whole result.
    const name: unknown = header.name;
    if (typeof name === "string") return this.#name(header as ast.Name);
    for (const part of [name as ast.Expression | undefined, header.expression, collection, header.group]) {
      if (part) this.#expression(part);
    }
    for (const each of header.values ?? []) this.#expression(each);
    for (const keyword of header.keywords ?? []) this.#keyword(keyword);
    for (const declared of [target, variable]) if (declared) this.#name(declared);
    if (target) this.#wordAfter("=", target.end);
    if (variable) this.#wordAfter("in", variable.end);
    if (header.reversed) this.#wordAfter("reversed", collection!.end);
    if (header.resumes) this.#wordAfter("continue", this.#wordAfter("offset", collection!.end));
    this.#option("limit", header.limit);
    this.#option("offset", header.offset);
    this.#option("cols", header.columns);
    this.#option(header.loops ? "for" : "with", value);
    if (alias) this.#wordAfter(alias, this.#wordAfter("as", (value ?? (name as Span)).end));
  }

  #name({ name, start, end }: ast.Name): void {
    // Quotes around a name do no harm.
    const quote = this.markup.source.text[end] ?? "";
    const margin = /["']/.test(quote) && this.markup.source.text[start - 1] === quote ? 1 : 0;
    this.#cover(start - margin, end + margin);
    if (/[^\w\-?\u00a1-\uffff]/.test(name)) this.#takesAsName(name, { start, end });
  }

  #expression(expression: ast.Expression): void {
    const { start, end } = expression;
    switch (expression.type) {
      case "Number":
        return this.#cover(start, start + /^-?\d+(?:\.\d*)?/.exec(this.markup.source.slice(expression))![0].length);
      case "Path":
        return this.#path(expression);
      case "Range":
        this.#cover(start, start + 1);
        this.#cover(end - 1, end);
        return [expression.first, expression.last].forEach((bound) => this.#expression(bound));
      case "Pipeline":
        this.#expression(expression.input);
        return expression.filters.forEach((call, index, calls) =>
          this.#filter(call, calls[index - 1] ?? expression.input),
        );
      case "Comparison":
        return this.#comparison(expression);
      case "Logical":
        return this.#list(expression.operands, (index) => expression.operators[index]!);
      default:
        // Any other expression is a literal, or comes from the strict grammar, which ignores nothing.
        return this.#cover(start, end);
    }
  }

  #path(path: ast.PathExpression): void {
    const { root, segments } = path;
    if (typeof root === "string" && /^-|^[\d-]+$/.test(root)) this.#takesAsName(root, path);
    let offset = path.start;
    for (const part of [root, ...segments]) {
      if (typeof part === "string") {
        offset = this.#wordAfter(part, offset);
      } else if (part.start > path.start) {
        this.#wordAfter("[", offset);
        this.#expression(part);
        offset = this.#wordAfter("]", part.end);
      }
    }
  }

  #filter({ name, args, keywords, start }: ast.FilterCall, previous: Span): void {
    this.#wordAfter("|", previous.end);
    this.#cover(start, start + name.length);
    for (const argument of args) this.#expression(argument);
    for (const keyword of keywords) this.#keyword(keyword);
  }

  #comparison({ operator, left, right }: ast.ComparisonExpression): void {
    this.#expression(left);
    this.#expression(right);
    const end = this.#wordAfter(operator, left.end);
    const range = { start: end - operator.length, end };
    if (!OPERATORS.includes(operator)) {
      this.misread ??= { message: `${quoted(operator)} is no operator, so this fails when it is rendered`, range };
    } else if (right.start === right.end) {
      this.misread ??= { message: `nothing follows ${quoted(operator)}, so this compares with nil`, range };
    }
  }

  /** Expressions with a word, or else a comma, between each two. */
  #list(items: readonly ast.Expression[], separator: (index: number) => string): void {
    items.forEach((item, index) => {
      this.#expression(item);
      if (index + 1 < items.length) this.#wordAfter(separator(index), item.end, items[index + 1]!.start);
    });
  }

  #keyword({ name, value, start }: ast.KeywordArgument): void {
    this.#cover(start, start + name.length);
    this.#expression(value);
  }

  /** An expression, and the word that introduces it. */
  #option(word: string, value: ast.Expression | null | undefined): void {
    if (!value) return;
    const start = this.#base + this.markup.text.lastIndexOf(word, value.start - this.#base - word.length);
    this.#cover(start, start + word.length);
    this.#expression(value);
  }

  #takesAsName(name: string, range: Span): void {
    this.misread ??= { message: `the legacy grammar takes ${quoted(name)} for the name of a variable`, range };
  }

  /** Covers the first occurrence of a word between two offsets, and gives its end. */
  #wordAfter(word: string, from: number, to = Infinity): number {
    const index = this.markup.text.slice(from - this.#base, to - this.#base).indexOf(word);
    if (index < 0) return from;
    this.#cover(from + index, from + index + word.length);
    return from + index + word.length;
  }

  #cover(start: number, end: number): void {
    this.#covered.fill(1, Math.max(start - this.#base, 0), end - this.#base);
  }
}
