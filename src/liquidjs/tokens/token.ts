/** The kinds of token. The numbers are LiquidJS's, so that its own helpers recognise these tokens. */
export enum TokenKind {
  Number = 1,
  Literal = 2,
  Tag = 4,
  Output = 8,
  HTML = 16,
  Filter = 32,
  Hash = 64,
  PropertyAccess = 128,
  Word = 256,
  Range = 512,
  Quoted = 1024,
  Operator = 2048,
  FilteredValue = 4096,
  GroupedExpression = 8192,
  /** A mask that matches a tag or an output. */
  Delimited = 12,
}

/** A stretch of a source. */
export abstract class Token {
  // These are declared and assigned, because defining fields is slow in a class with so many subclasses.

  /** Tells the subclasses apart. */
  declare kind: TokenKind;
  /** The whole source. */
  declare input: string;
  /** An index into `input`. */
  declare begin: number;
  /** Exclusive. */
  declare end: number;
  /** Where the source came from, for errors. */
  declare file?: string;

  constructor(kind: TokenKind, input: string, begin: number, end: number, file?: string) {
    this.kind = kind;
    this.input = input;
    this.begin = begin;
    this.end = end;
    this.file = file;
  }

  /** The token as it was written. */
  getText(): string {
    return this.input.slice(this.begin, this.end);
  }

  /** The line and the column of its start, both from 1. */
  getPosition(): [line: number, column: number] {
    const lines = this.input.slice(0, this.begin).split("\n");
    return [lines.length, lines.at(-1)!.length + 1];
  }

  /** Its length in the source. */
  size(): number {
    return this.end - this.begin;
  }
}

/** A name. Errors use it for any stretch of a source. */
export class IdentifierToken extends Token {
  content: string;

  constructor(input: string, begin: number, end: number, file?: string) {
    super(TokenKind.Word, input, begin, end, file);
    this.content = this.getText();
  }
}
