import { adviceFor } from "../../../parser/advice.js";
import type { Expression, FilterCall, KeywordArgument, Name } from "../../../parser/ast.js";
import { appended, emptyList, literal, pipeline } from "../../../parser/builders.js";
import type { Markup } from "../../../parser/grammar.js";
import { MarkupError, quoted } from "../../../source/diagnostics.js";
import type { Span } from "../../../source/source.js";
import type { CheckedOptions } from "../options.js";
import { call } from "../references.js";
import { MarkupCursor } from "../runtime/markup-cursor.js";
import { buildExpression, operatorsOf, type Term } from "./operators.js";

type Segment = string | Expression;

/** They become the arguments of a JavaScript call, which have to fit on the stack. */
const MAX_ARGUMENTS = 1000;

/** For a place where the core would turn a missing value into nil, which LiquidJS tells apart. */
export function keepingMissing(value: Expression): Expression {
  const mayBeMissing =
    value.type === "Path" || value.type === "Pipeline" || (value.type === "HelperCall" && !value.returns);
  return mayBeMissing ? call("markMissing", [value], value, { gives: "first-argument" }) : value;
}

function allowingMissing<Given extends Term>(term: Given): Given | Expression {
  return term.type === "Path"
    ? call("missingAsNull", [term], term, { allowsMissing: true, gives: "first-argument" })
    : term;
}

/** Reads values, expressions and arguments from the markup of one tag or output. */
export class MarkupReader extends MarkupCursor {
  readonly #operators: readonly string[];
  #depth = 0;
  /** A group in parentheses is as lenient as the expression around it. */
  #isLenient = false;

  constructor(
    readonly markup: Markup,
    private readonly options: CheckedOptions,
  ) {
    super(markup.text);
    this.#operators = operatorsOf(options);
  }

  rangeFrom(start: number): Span {
    return this.markup.range(start, this.offset);
  }

  expected(what: string): MarkupError {
    const start = this.skipBlanks();
    if (this.atEnd) return this.markup.fault(`expected ${what}`);
    const rest = this.text.slice(start);
    const advice = rest.startsWith("=") ? '; compare with "=="' : adviceFor(rest, this.markup.options.delimiters);
    const found = this.readWord() || String.fromCodePoint(rest.codePointAt(0)!);
    const message = `expected ${what}, found ${quoted(found)}${rest.startsWith("|") ? "" : advice}`;
    return new MarkupError(message, this.markup.range(start, start + found.length));
  }

  /** The name is empty if there is none. */
  readName(): Name {
    const start = this.skipBlanks();
    const name = this.readWord();
    return { name, ...this.rangeFrom(start) };
  }

  /** Passes a word, unless it is the name of an argument. */
  acceptKeyword(keyword: string): boolean {
    const { offset } = this;
    const isKeyword = this.readWord() === keyword && this.text[this.skipBlanks()] !== ":";
    if (!isKeyword) this.offset = offset;
    return isKeyword;
  }

  /**
   * An expression and its filters. With `isLenient`, `lenientIf` lets its variables be missing. `first` is its first
   * operand, if that has been read.
   */
  readFiltered(isLenient = false, first?: Expression): Expression {
    const wasLenient = this.#isLenient;
    this.#isLenient = isLenient;
    const terms = this.#readTerms(first);
    this.#isLenient = wasLenient;
    if (terms.length === 0) throw this.expected("a value");

    let filters: FilterCall[] = emptyList();
    // LiquidJS ignores all that follows a comma or a closing parenthesis here.
    for (this.skipBlanks(); !this.atEnd && !this.at(",") && !this.at(")");) {
      if (!this.accept("|")) throw this.expected('an operator or "|"');
      this.skipBlanks();
      if (!this.atEnd) filters = appended(filters, this.#readFilter());
    }
    const { strictVariables, lenientIf } = this.options;
    const mayBeMissing = strictVariables && lenientIf && (isLenient || filters.at(0)?.name === "default");
    return pipeline(
      buildExpression(mayBeMissing ? terms.map(allowingMissing) : terms, this.markup, this.options),
      filters,
    );
  }

  /** One of the values of a `when`, which `lenientIf` lets be missing. */
  readLenientValue(): Expression | undefined {
    const { strictVariables, lenientIf } = this.options;
    this.#isLenient = true;
    const value = this.readValue();
    this.#isLenient = false;
    return value && strictVariables && lenientIf ? allowingMissing(value) : value;
  }

  #readTerms(first: Expression | undefined): Term[] {
    let terms: Term[] = first ? [first] : emptyList();
    for (let start = this.skipBlanks(); !this.atEnd; start = this.skipBlanks()) {
      const spelling = this.#readOperator();
      const term: Term | undefined = spelling
        ? { type: "Operator", spelling, ...this.rangeFrom(start) }
        : this.readValue();
      if (!term) break;
      terms = appended(terms, term);
    }
    return terms;
  }

  #readOperator(): string | undefined {
    const { text, offset } = this;
    const initial = text.charCodeAt(offset);
    for (const spelling of this.#operators) {
      if (spelling.charCodeAt(0) !== initial || !this.at(spelling)) continue;
      const end = offset + spelling.length;
      if (this.isWordAt(end - 1) && this.isWordAt(end)) continue;
      this.offset = end;
      return spelling;
    }
    return undefined;
  }

  #readFilter(): FilterCall {
    const start = this.offset;
    const name = this.readWord();
    if (!name) throw this.expected("a filter name");
    let end = this.offset;
    let args: Expression[] = emptyList();
    this.skipBlanks();
    if (this.accept(":")) {
      do {
        const argument = this.#readFilterArgument();
        if (argument) [args, end] = [appended(args, argument), argument.end - this.markup.token.markupOffset];
        this.#checkArguments(args);
        if (!this.#atFilterEnd()) throw this.expected('"," or "|"');
      } while (this.accept(","));
    } else if (!this.#atFilterEnd()) {
      throw this.expected(`":" after ${quoted(name)}`);
    }
    const range = this.markup.range(start, end);
    return { name, args, keywords: emptyList(), start: range.start, end: range.end };
  }

  #checkArguments({ length }: readonly unknown[]): void {
    if (length > MAX_ARGUMENTS) throw this.markup.fault(`there are more than ${MAX_ARGUMENTS} arguments`);
  }

  #atFilterEnd(): boolean {
    const next = this.text[this.skipBlanks()];
    return next === undefined || next === "|" || next === "," || next === ")";
  }

  #readFilterArgument(): Expression | undefined {
    const start = this.skipBlanks();
    const first = this.readValue();
    const written = this.offset;
    if (!first || this.text[this.skipBlanks()] !== ":") return first && keepingMissing(first);
    this.offset++;
    const value = this.readValue();
    const name = literal(this.text.slice(start, written), first);
    return call("namedArgument", value ? [name, value] : [name], this.rangeFrom(start));
  }

  /** The `name: value` arguments of a tag. A name alone is true, and they end at anything that is no name. */
  readKeywords(separator = this.options.keyValueSeparator ?? ":"): KeywordArgument[] {
    let keywords: KeywordArgument[] = emptyList();
    for (;;) {
      this.skipBlanks();
      this.accept(",");
      const { name, ...range } = this.readName();
      if (!name) return keywords;
      this.skipBlanks();
      const value = (this.accept(separator) && this.readValue()) || literal(true, range);
      keywords = appended(keywords, { name, value, start: range.start, end: value.end });
      this.#checkArguments(keywords);
    }
  }

  /** A literal, a range or a variable, and its properties. */
  readValue(): Expression | undefined {
    const start = this.skipBlanks();
    const base = this.#readLiteral(start);
    const segments = this.#readSegments(!base);
    const range = this.rangeFrom(start);
    if (base) {
      if (segments.length > 0) this.markup.checkNesting(this.#depth + segments.length, start, this.offset);
      const read = (object: Expression, key: Segment): Expression =>
        call("readIndex", [object, typeof key === "string" ? literal(key, range) : key], range, { waits: true });
      return segments.reduce(read, base);
    }
    if (segments.length === 0) return undefined;
    const first = segments[0]!;
    const root =
      typeof first !== "string" && first.type === "Literal" && typeof first.value === "string" ? first.value : first;
    return {
      type: "Path",
      root,
      segments: segments.length > 1 ? segments.slice(1) : emptyList(),
      start: range.start,
      end: range.end,
    };
  }

  #readLiteral(start: number): Expression | undefined {
    if (this.accept("(")) return this.#nested(() => this.#readParentheses(start));
    const text = this.readString();
    if (text !== undefined) return literal(text, this.rangeFrom(start));
    const value = this.readNumber();
    if (value !== undefined) return { type: "Number", value, isFloat: false, ...this.rangeFrom(start) };

    const word = "tfneb".includes(this.text[start]!) ? this.readWord() : "";
    if (word === "true" || word === "false") return literal(word === "true", this.rangeFrom(start));
    if (word === "nil" || word === "null") return call("nilKeyword", [], this.rangeFrom(start));
    if (word === "empty" || word === "blank") return call(`${word}Keyword`, [], this.rangeFrom(start));
    this.offset = start;
    return undefined;
  }

  #readParentheses(start: number): Expression {
    const first = this.readValue();
    if (!first) throw this.expected("a value");
    this.skipBlanks();
    if (!this.accept("..")) {
      if (!this.options.groupedExpressions)
        throw this.expected("a range (groupedExpressions allows other parentheses)");
      const group = this.readFiltered(this.#isLenient, first);
      this.#expectClosing();
      return group;
    }
    const last = this.readValue();
    if (!last) throw this.expected("a value");
    this.#expectClosing();
    const range = this.rangeFrom(start);
    return call("rangeItems", [{ type: "Range", first, last, ...range }], range);
  }

  #expectClosing(): void {
    this.skipBlanks();
    if (!this.accept(")")) throw this.expected('")"');
  }

  #readSegments(startsWithName: boolean): Segment[] {
    const root = startsWithName ? this.readWord() : "";
    let segments: Segment[] = root ? [root] : emptyList();
    for (;;) {
      const start = this.offset;
      if (this.accept("[")) {
        const key = this.#nested(() => this.readValue());
        if (!this.skipPast("]"))
          throw new MarkupError('this "[" has no closing "]"', this.markup.range(start, start + 1));
        segments = appended(segments, key ?? literal("", this.rangeFrom(start)));
      } else {
        const name = !this.at("..") && this.accept(".") && this.readWord();
        if (!name) return segments;
        segments = appended(segments, name);
      }
    }
  }

  #nested<T>(read: () => T): T {
    this.markup.checkNesting(++this.#depth, this.offset - 1, this.offset);
    const result = read();
    this.#depth--;
    return result;
  }
}
