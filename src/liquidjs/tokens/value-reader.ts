import { isBlank, isWordCharacter, MarkupCursor } from "../../dialects/liquidjs/runtime/markup-cursor.js";
import { TokenizationError } from "../errors.js";
import { defaultOperators, LITERALS } from "../rules.js";
import type { Operators } from "../types.js";
import { Expression } from "./expression.js";
import { IdentifierToken, type Token } from "./token.js";
import {
  FilteredValueToken,
  FilterToken,
  HashToken,
  LiteralToken,
  NumberToken,
  OperatorToken,
  PropertyAccessToken,
  QuotedToken,
  RangeToken,
  type Extent,
  type FilterArg,
  type ValueToken,
} from "./value-tokens.js";

const SNAPSHOT_LENGTH = 32;
/** Reading recurses on brackets, so a hostile tag must not be able to use up the stack. */
const MAX_NESTING = 100;

/** The part of `Tokenizer` that reads the markup inside a tag. A `read…` method gives `undefined` where it finds nothing. */
export class ValueReader {
  /** The position. */
  p: number;
  /** Where reading ends. */
  N: number;
  readonly #operators: Operators;
  #depth = 0;

  constructor(
    public input: string,
    operators: Operators = defaultOperators,
    public file?: string,
    range?: [begin: number, end: number],
    public groupedExpressions = false,
  ) {
    this.#operators = operators;
    this.p = range?.[0] ?? 0;
    this.N = range?.[1] ?? input.length;
  }

  end(): boolean {
    return this.p >= this.N;
  }

  peek(ahead = 0): string {
    return this.p + ahead < this.N ? this.input[this.p + ahead]! : "";
  }

  advance(step = 1): void {
    this.p += step;
  }

  read(): string {
    return this.input[this.p++]!;
  }

  remaining(): string {
    return this.input.slice(this.p, this.N);
  }

  /** Whether this text comes next. */
  match(text: string): boolean {
    return this.input.startsWith(text, this.p);
  }

  /** Whether this text has just been passed. */
  rmatch(text: string): boolean {
    return this.input.endsWith(text, this.p);
  }

  /** Moves past the next occurrence of a text. Gives the new position, or -1 if there is none. */
  readTo(text: string): number {
    const index = this.remaining().indexOf(text);
    this.p = index < 0 ? this.N : this.p + index + text.length;
    return index < 0 ? -1 : this.p;
  }

  skipBlank(): void {
    while (this.p < this.N && isBlank(this.input.charCodeAt(this.p))) this.p++;
  }

  /** The next characters in quotes, for a message. */
  snapshot(begin = this.p): string {
    const rest = this.input.slice(begin, this.N);
    return JSON.stringify(rest.length > SNAPSHOT_LENGTH ? `${rest.slice(0, SNAPSHOT_LENGTH - 3)}...` : rest);
  }

  error(message: string, position = this.p): TokenizationError {
    return new TokenizationError(message, new IdentifierToken(this.input, position, this.N, this.file));
  }

  assert(condition: unknown, message: string | (() => string), position?: number): void {
    if (!condition) throw this.error(typeof message === "function" ? message() : message, position);
  }

  /** The token is empty if no name comes next. */
  readIdentifier(): IdentifierToken {
    this.skipBlank();
    const begin = this.p;
    while (this.#isWordAt(this.p)) this.p++;
    return new IdentifierToken(...this.extentFrom(begin));
  }

  readWord(): IdentifierToken {
    return this.readIdentifier();
  }

  readNonEmptyIdentifier(): IdentifierToken | undefined {
    const name = this.readIdentifier();
    return name.size() > 0 ? name : undefined;
  }

  readTagName(): string {
    return this.#take("#") ? "#" : this.readIdentifier().content;
  }

  readNumber(): NumberToken | undefined {
    this.skipBlank();
    const [begin, cursor] = [this.p, this.#cursor()];
    if (cursor.readNumber() === undefined) return undefined;
    this.p = cursor.offset;
    return new NumberToken(this.extentFrom(begin));
  }

  readLiteral(): LiteralToken | undefined {
    this.skipBlank();
    const begin = this.p;
    const { content } = this.readIdentifier();
    if (LITERALS.has(content)) return new LiteralToken(this.extentFrom(begin), LITERALS.get(content)!.value);
    this.p = begin;
    return undefined;
  }

  readQuoted(): QuotedToken | undefined {
    this.skipBlank();
    const [begin, cursor] = [this.p, this.#cursor()];
    const content = cursor.readString();
    this.p = cursor.offset;
    return content === undefined ? undefined : new QuotedToken(this.extentFrom(begin), content);
  }

  readGroupOrRange(): RangeToken | FilteredValueToken | undefined {
    if (!this.#take("(")) return undefined;
    const begin = this.p - 1;
    const first = this.#nested(() => this.readValueOrThrow());
    if (this.#take("..")) {
      const last = this.#nested(() => this.readValueOrThrow());
      this.assert(this.#take(")"), "invalid range syntax");
      return new RangeToken(this.extentFrom(begin), first, last);
    }
    this.assert(this.groupedExpressions, "invalid range syntax");
    const [initial, filters] = this.#nested(
      () => [new Expression([first, ...this.readExpressionTokens()]), this.readFilters()] as const,
    );
    this.assert(this.#take(")"), "unbalanced parentheses");
    return new FilteredValueToken(this.extentFrom(begin), initial, filters);
  }

  /** A literal, a range or a path. */
  readValue(): ValueToken | undefined {
    this.skipBlank();
    const begin = this.p;
    const start = this.readLiteral() ?? this.readQuoted() ?? this.readGroupOrRange() ?? this.readNumber();
    const props = this.#readProperties(!start);
    return props.length > 0 ? new PropertyAccessToken(this.extentFrom(begin), start, props) : start;
  }

  readValueOrThrow(): ValueToken {
    const value = this.readValue();
    this.assert(value, () => `unexpected token ${this.snapshot()}, value expected`);
    return value!;
  }

  /** A path, even where its first name looks like a literal. */
  readScopeValue(): ValueToken | undefined {
    this.skipBlank();
    const begin = this.p;
    const props = this.#readProperties(true);
    return props.length > 0 ? new PropertyAccessToken(this.extentFrom(begin), undefined, props) : undefined;
  }

  readOperator(): OperatorToken | undefined {
    this.skipBlank();
    const begin = this.p;
    let length = 0;
    for (const operator of Object.keys(this.#operators)) {
      const end = begin + operator.length;
      const isInsideWord = this.#isWordAt(end - 1) && this.#isWordAt(end);
      if (end <= this.N && this.match(operator) && !isInsideWord) length = Math.max(length, operator.length);
    }
    this.p += length;
    return length > 0 ? new OperatorToken(this.extentFrom(begin)) : undefined;
  }

  *readExpressionTokens(): IterableIterator<Token> {
    for (let token; !this.end() && (token = this.readOperator() ?? this.readValue());) yield token;
  }

  readExpression(): Expression {
    return new Expression(this.readExpressionTokens());
  }

  /** An expression and its filters, for `new Value`. */
  readFilteredValue(): FilteredValueToken<Expression> {
    const begin = this.p;
    const initial = this.readExpression();
    this.assert(initial.valid(), () => `invalid value expression: ${this.snapshot()}`);
    const filters = this.readFilters();
    return new FilteredValueToken(this.extentFrom(begin), initial, filters);
  }

  readFilters(): FilterToken[] {
    const filters: FilterToken[] = [];
    for (let filter; (filter = this.readFilter());) filters.push(filter);
    return filters;
  }

  readFilter(): FilterToken | null {
    this.skipBlank();
    if (this.end() || this.#endsGroup()) return null;
    this.assert(this.read() === "|", 'expected "|" before filter');
    const name = this.readNonEmptyIdentifier();
    this.assert(name ?? this.end(), "expected filter name");
    if (!name) return null;
    const args: FilterArg[] = [];
    if (this.#take(":")) {
      do {
        const argument = this.readFilterArg();
        if (argument) args.push(argument);
      } while (this.#take(","));
      this.assert(this.#endsFilter(), () => `unexpected character ${this.snapshot()}`);
    } else {
      this.assert(this.#endsFilter(), 'expected ":" after filter name');
    }
    return new FilterToken(this.extentFrom(name.begin), name.content, args);
  }

  readFilterArg(): FilterArg | undefined {
    const first = this.readValue();
    return first && this.#take(":") ? [first.getText(), this.readValue()] : first;
  }

  /** `separator` stands between a name and its value. `true` means `=`. */
  readHashes(separator?: boolean | string): HashToken[] {
    const hashes: HashToken[] = [];
    for (let hash; (hash = this.readHash(separator));) hashes.push(hash);
    return hashes;
  }

  readHash(separator?: boolean | string): HashToken | undefined {
    this.#take(",");
    const begin = this.p;
    const name = this.readNonEmptyIdentifier();
    if (!name) return undefined;
    const value = this.#take(separator === true ? "=" : separator || ":") ? this.readValue() : undefined;
    return new HashToken(this.extentFrom(begin), name, value);
  }

  protected extentFrom(begin: number): Extent {
    return [this.input, begin, this.p, this.file];
  }

  #readProperties(beginsWithName: boolean): PropertyAccessToken["props"] {
    const first = beginsWithName ? this.readNonEmptyIdentifier() : undefined;
    const props: PropertyAccessToken["props"] = first ? [first] : [];
    for (;;) {
      if (this.peek() === "[") {
        this.p++;
        props.push(this.#nested(() => this.readValue()) ?? new IdentifierToken(...this.extentFrom(this.p)));
        this.assert(this.readTo("]") >= 0, "[ not closed");
      } else if (this.peek() === "." && this.peek(1) !== ".") {
        this.p++;
        const name = this.readNonEmptyIdentifier();
        if (!name) return props;
        props.push(name);
      } else {
        return props;
      }
    }
  }

  /** Skips blanks, and then this text if it comes next. */
  #take(text: string): boolean {
    this.skipBlank();
    const isNext = this.p + text.length <= this.N && this.match(text);
    if (isNext) this.p += text.length;
    return isNext;
  }

  #cursor(): MarkupCursor {
    return new MarkupCursor(this.input.slice(0, this.N), this.p);
  }

  #nested<T>(read: () => T): T {
    try {
      this.assert(++this.#depth <= MAX_NESTING, `more than ${MAX_NESTING} nested brackets`);
      return read();
    } finally {
      this.#depth--;
    }
  }

  #isWordAt(index: number): boolean {
    return index < this.N && isWordCharacter(this.input.charCodeAt(index));
  }

  #endsGroup(): boolean {
    return this.groupedExpressions && this.peek() === ")";
  }

  #endsFilter(): boolean {
    return this.end() || this.peek() === "|" || this.#endsGroup();
  }
}
