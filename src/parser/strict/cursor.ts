import { isQuote } from "../../lexer/characters.js";
import { readExpressionToken, readProperty, type ExpressionToken } from "../../lexer/expression-lexer.js";
import type { Span } from "../../source/source.js";
import type { Name } from "../ast.js";
import { MarkupError, quoted } from "../../source/diagnostics.js";
import type { Markup } from "../grammar.js";
import type { SyntaxOptions } from "../options.js";
import { adviceFor } from "../advice.js";

/** Steps through the tokens of one markup. */
export class Cursor {
  readonly syntax: SyntaxOptions;
  token: ExpressionToken;
  #previous: ExpressionToken | undefined;
  #depth = 0;
  readonly #length: number;

  constructor(readonly markup: Markup) {
    this.#length = markup.text.length;
    this.syntax = markup.options.syntax;
    this.token = readExpressionToken(markup.text, 0, this.#length);
  }

  get atEnd(): boolean {
    return this.token.type === "end";
  }

  peek(): ExpressionToken {
    return readExpressionToken(this.markup.text, this.token.end, this.#length);
  }

  next(): ExpressionToken {
    const passed = (this.#previous = this.token);
    this.token = readExpressionToken(this.markup.text, passed.end, this.#length);
    return passed;
  }

  /** If a dot and a name directly follow the current token, makes that name the current token. */
  skipToProperty(): boolean {
    const property = readProperty(this.markup.text, this.token.end, this.#length);
    if (property) this.token = property;
    return property !== undefined;
  }

  /** A string's text includes its quotes, so it never matches a keyword or punctuation. */
  at(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  name(description: string): Name {
    if (this.token.type !== "name") throw this.unexpected(description);
    const token = this.next();
    const { start, end } = this.rangeFrom(token.start);
    return { name: token.text, start, end };
  }

  /** Checks that nothing is left, and passes on what was parsed. */
  finish<T>(result: T): T {
    if (!this.atEnd) throw this.unexpected(undefined);
    return result;
  }

  /** From an offset to the end of the last token that was passed. */
  rangeFrom(start: number): Span {
    return this.markup.range(start, this.#previous ? Math.max(this.#previous.end, start) : start);
  }

  nested<T>(parse: () => T): T {
    this.markup.checkNesting(++this.#depth, this.token.start, this.token.end);
    const result = parse();
    this.#depth--;
    return result;
  }

  /** Makes an error that points at the current token. */
  fault(message: string): MarkupError {
    return new MarkupError(message, this.markup.range(this.token.start, this.token.end));
  }

  #advice(): string {
    const { text, options } = this.markup;
    const previous = this.#previous;
    if (this.at("=") && previous?.text === "==") return '; compare with "=="';
    // In a condition, the "<" of an HTML tag has been read as an operator.
    const start = previous?.text === "<" && this.at("/") ? previous.start : this.token.start;
    return adviceFor(text.slice(start), options.delimiters);
  }

  unexpected(expected: string | undefined): MarkupError {
    const { type, text } = this.token;
    if (type === "invalid" && isQuote(text[0])) return this.fault(`this string has no closing ${text[0]}`);
    if (type !== "end") {
      const message = expected ? `expected ${expected}, found ${quoted(text)}` : `unexpected ${quoted(text)}`;
      return this.fault(message + this.#advice());
    }
    const last = this.#previous;
    if (!last) return this.markup.fault(`expected ${expected}`);
    return new MarkupError(`expected ${expected} after ${quoted(last.text)}`, this.markup.range(last.start, last.end));
  }
}
