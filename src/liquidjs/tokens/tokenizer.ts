import { isBlank } from "../../dialects/liquidjs/runtime/markup-cursor.js";
import type * as lexer from "../../lexer/tokens.js";
import { openForLexing } from "../engine/language.js";
import type { SharedSource } from "../engine/shared-source.js";
import { defaultOptions } from "../options.js";
import type { NormalizedFullOptions, Operators } from "../types.js";
import { Token, TokenKind } from "./token.js";
import { ValueReader } from "./value-reader.js";

/** One pass over a source. The custom tags that are made from its tokens are kept here, by their offsets. */
export interface Scan {
  source: SharedSource;
  options: NormalizedFullOptions;
  tags: Map<number, unknown>;
}

/** The lexer's token behind one of these. */
export interface TokenOrigin<T extends lexer.Token = lexer.Token> {
  scan: Scan;
  token: T;
}

/** Text, a tag or an output. */
export abstract class ScannedToken extends Token {
  readonly #origin: TokenOrigin;

  constructor(kind: TokenKind, origin: TokenOrigin) {
    if (!origin?.scan)
      throw new TypeError("a token cannot be made with new; use new Tokenizer(text).readTopLevelTokens()");
    const { scan, token } = origin;
    super(kind, scan.source.text, token.start, token.end, scan.source.path);
    this.#origin = origin;
  }

  /** @internal */
  static originOf(token: Token): TokenOrigin {
    if (#origin in token) return token.#origin;
    throw new TypeError('only this package\'s tokens can be parsed; import Tokenizer from "liquid-compiler/liquidjs"');
  }
}

/** The text between tags. */
export class HTMLToken extends ScannedToken {
  /** How many characters whitespace control takes from each end. */
  readonly trimLeft: number;
  readonly trimRight: number;

  /** @internal */
  constructor(origin: TokenOrigin<lexer.TextToken>) {
    super(TokenKind.HTML, origin);
    const { value } = origin.token;
    const trimmed = this.size() - value.length;
    this.trimLeft = trimmed && (value ? this.input.indexOf(value, this.begin) - this.begin : trimmed);
    this.trimRight = trimmed - this.trimLeft;
  }

  /** The text that is printed. */
  getContent(): string {
    return this.input.slice(this.begin + this.trimLeft, this.end - this.trimRight);
  }
}

/** A tag or an output. */
export abstract class DelimitedToken extends ScannedToken {
  readonly trimLeft: boolean;
  readonly trimRight: boolean;
  /** Where `content` is in `input`. */
  readonly contentRange: [begin: number, end: number];

  /** @internal */
  constructor(kind: TokenKind, origin: TokenOrigin<lexer.TagToken | lexer.OutputToken>) {
    super(kind, origin);
    const { token, scan } = origin;
    const [begin, end] = contentRangeOf(token, this.input);
    const { options } = scan;
    this.contentRange = [begin, end];
    const isTag = token.type === "tag";
    this.trimLeft =
      this.input.slice(this.begin, begin).trimEnd().endsWith("-") ||
      (isTag ? options.trimTagLeft : options.trimOutputLeft);
    this.trimRight =
      this.input.slice(end, this.end).trimStart().startsWith("-") ||
      (isTag ? options.trimTagRight : options.trimOutputRight);
  }

  /** What stands between the delimiters, trimmed. */
  get content(): string {
    return this.input.slice(...this.contentRange);
  }
}

function contentRangeOf(token: lexer.TagToken | lexer.OutputToken, text: string): [begin: number, end: number] {
  const begin = token.type === "tag" ? token.nameOffset : token.markupOffset;
  let end = token.markupOffset + token.markup.length;
  while (end > begin && isBlank(text.charCodeAt(end - 1))) end--;
  return [begin, end];
}

/** `{{ … }}` */
export class OutputToken extends DelimitedToken {
  /** @internal */
  constructor(origin: TokenOrigin<lexer.OutputToken>) {
    super(TokenKind.Output, origin);
  }
}

/** `{% name args %}`, or one line of a `liquid` tag. */
export class TagToken extends DelimitedToken {
  /** The first word. */
  name: string;
  /** All that follows the name, trimmed. */
  args: string;
  /** Stands at the start of `args`. */
  tokenizer: Tokenizer;

  /** @internal */
  constructor(origin: TokenOrigin<lexer.TagToken>) {
    super(TokenKind.Tag, origin);
    const { name, markupOffset } = origin.token;
    const { operators, groupedExpressions } = origin.scan.options;
    const end = this.contentRange[1];
    this.name = name;
    this.tokenizer = new Tokenizer(
      this.input,
      operators,
      this.file,
      [Math.min(markupOffset, end), end],
      groupedExpressions,
    );
    this.args = this.tokenizer.remaining();
  }
}

/** What a source is split into. */
export type TopLevelToken = TagToken | OutputToken | HTMLToken;

export function toPublicToken(scan: Scan, token: lexer.Token): TopLevelToken {
  if (token.type === "text") return new HTMLToken({ scan, token });
  return token.type === "tag"
    ? new TagToken({ scan, token })
    : new OutputToken({ scan, token: token as lexer.OutputToken });
}

/** Reads the markup of a custom tag, or splits a source into text, tags and outputs. */
export class Tokenizer extends ValueReader {
  constructor(
    input: string,
    operators?: Operators,
    file?: string,
    range?: [number, number],
    groupedExpressions?: boolean,
  ) {
    super(input, operators, file, range, groupedExpressions);
  }

  /** Reads all that remains as a template. */
  readTopLevelTokens(options: NormalizedFullOptions = defaultOptions): TopLevelToken[] {
    const scan = this.#scanTo(this.N, options);
    return scan.source.tokens.map((token) => {
      const isClosed = token.type === "text" || token.closed;
      this.assert(isClosed, () => `${token.type} ${this.snapshot(token.start)} not closed`, token.start);
      return toPublicToken(scan, token);
    });
  }

  /** Reads all that remains as the lines of a `liquid` tag. */
  readLiquidTagTokens(options: NormalizedFullOptions = defaultOptions): TagToken[] {
    const scan = this.#scanTo(this.N, options);
    const lines = scan.source.linesBetween(0, scan.source.text.length);
    return lines.map((token) => toPublicToken(scan, token) as TagToken);
  }

  /** Reads an unquoted file name, which ends at a comma or a blank and may hold outputs. */
  *readFileNameTemplate(options: NormalizedFullOptions): IterableIterator<TopLevelToken> {
    const begin = this.p;
    while (!this.end() && this.peek() !== "," && !isBlank(this.input.charCodeAt(this.p))) {
      if (this.match(options.outputDelimiterLeft)) this.readTo(options.outputDelimiterRight);
      else this.advance();
    }
    yield* new Tokenizer(this.input.slice(begin, this.p), undefined, this.file).readTopLevelTokens(options);
  }

  #scanTo(end: number, options: NormalizedFullOptions): Scan {
    const source = openForLexing(options, this.input.slice(this.p, end), this.file);
    this.p = end;
    return { source, options, tags: new Map() };
  }
}
