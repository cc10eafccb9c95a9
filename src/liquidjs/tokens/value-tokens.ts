import { IdentifierToken, Token, TokenKind } from "./token.js";

/** Where a token stands. */
export type Extent = [input: string, begin: number, end: number, file: string | undefined];

/** A number. */
export class NumberToken extends Token {
  /** Its value. */
  content: number;

  constructor(extent: Extent) {
    super(TokenKind.Number, ...extent);
    this.content = Number(this.getText());
  }
}

/** A string. */
export class QuotedToken extends Token {
  constructor(
    extent: Extent,
    /** Without the quotes, and with escapes replaced. */
    readonly content: string,
  ) {
    super(TokenKind.Quoted, ...extent);
  }
}

/** `true`, `false`, `nil`, `null`, `empty` or `blank`. */
export class LiteralToken extends Token {
  /** The word as it was written. */
  literal: string;

  constructor(
    extent: Extent,
    /** Its value. */
    public content: unknown,
  ) {
    super(TokenKind.Literal, ...extent);
    this.literal = this.getText();
  }
}

/** `(lhs..rhs)` */
export class RangeToken extends Token {
  constructor(
    extent: Extent,
    /** The first number. */
    public lhs: ValueToken,
    /** The last number. */
    public rhs: ValueToken,
  ) {
    super(TokenKind.Range, ...extent);
  }
}

/** A path. Without `variable`, the first of `props` is the name of a variable. */
export class PropertyAccessToken extends Token {
  constructor(
    extent: Extent,
    /** The literal or range that the path starts from. */
    public variable: ValueToken | undefined,
    /** Its names, and the values in its brackets. */
    public props: (ValueToken | IdentifierToken)[],
  ) {
    super(TokenKind.PropertyAccess, ...extent);
  }
}

/** An operator of a condition. */
export class OperatorToken extends Token {
  operator: string;

  constructor(extent: Extent) {
    super(TokenKind.Operator, ...extent);
    this.operator = this.getText();
  }

  /** A higher number binds more tightly. */
  getPrecedence(): number {
    if (this.operator === "and" || this.operator === "or") return 0;
    return /^(?:[=!]=|[<>]=?|contains)$/.test(this.operator) ? 2 : 1;
  }
}

/** A positional argument of a filter, or a name with its value. */
export type FilterArg = ValueToken | [name: string, value: ValueToken | undefined];

/** `name: arguments`, after a `|`. */
export class FilterToken extends Token {
  constructor(
    extent: Extent,
    public name: string,
    public args: FilterArg[],
  ) {
    super(TokenKind.Filter, ...extent);
  }
}

/** An expression and the filters that it goes through. */
export class FilteredValueToken<Initial extends Postfix = Postfix> extends Token {
  constructor(
    extent: Extent,
    /** What stands before the first filter. */
    public initial: Initial,
    /** From left to right. */
    public filters: FilterToken[],
  ) {
    super(TokenKind.FilteredValue, ...extent);
  }
}

/** `name: value`, or a name alone. */
export class HashToken extends Token {
  constructor(
    extent: Extent,
    public name: IdentifierToken,
    public value: ValueToken | undefined,
  ) {
    super(TokenKind.Hash, ...extent);
  }
}

/** Operands and operators, each operator after its operands. */
export interface Postfix {
  readonly postfix: Token[];
}

/** A token that `evalToken` gives a value for. */
export type ValueToken =
  NumberToken | QuotedToken | LiteralToken | RangeToken | PropertyAccessToken | FilteredValueToken;
