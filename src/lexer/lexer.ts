import { stripEnd, stripStart } from "../runtime/text/whitespace.js";
import { HYPHEN, isQuote, skipSpace, skipSpaceBackwards, textBetween, unitAt } from "./characters.js";
import { ForwardSearch } from "./forward-search.js";
import type { Source } from "../source/source.js";
import { readTagName, tagToken } from "./tag-token.js";
import type { LexerOptions, Token } from "./tokens.js";

interface DelimiterPair {
  type: "tag" | "output" | "comment";
  open: ForwardSearch;
  close: ForwardSearch;
}

/** Splits a source into text, outputs, tags and comments. It never fails: the parser reports what is not closed. */
export function tokenize(source: Source, options: LexerOptions): Token[] {
  return [...scan(source, options)];
}

/**
 * Gives the tokens one at a time, so that a reader who stops early has not paid for the rest. With `cutsAtOpenings`,
 * every tag ends where another opens, also where Shopify would read on.
 */
export function scan(source: Source, options: LexerOptions, cutsAtOpenings = false): Iterable<Token> {
  return options.scanner?.(source, options) ?? new Lexer(source, options, cutsAtOpenings);
}

function delimiterPair(type: DelimiterPair["type"], text: string, open: string, close: string): DelimiterPair {
  return { type, open: new ForwardSearch(text, open), close: new ForwardSearch(text, close) };
}

/** It is an iterator and not a generator, because resuming a generator costs as much as reading a token. */
class Lexer implements IterableIterator<Token> {
  readonly #text: string;
  readonly #length: number;
  readonly #tag: DelimiterPair;
  readonly #output: DelimiterPair;
  readonly #comment: DelimiterPair | undefined;
  /** Looks past the end of an output, which the other searches must not pass yet. */
  #beyond: DelimiterPair | undefined;
  #offset = 0;
  #trimsNextText = false;
  /** After a tag such as `raw`, where its end tag begins. Otherwise -1. */
  #verbatimEnd = -1;

  constructor(
    private readonly source: Source,
    private readonly options: LexerOptions,
    private readonly cutsAtOpenings: boolean,
  ) {
    const { text } = source;
    const { tagStart, tagEnd, outputStart, outputEnd, commentStart, commentEnd } = options.delimiters;
    this.#text = text;
    this.#length = text.length;
    this.#tag = delimiterPair("tag", text, tagStart, tagEnd);
    this.#output = delimiterPair("output", text, outputStart, outputEnd);
    this.#comment = options.templateComments ? delimiterPair("comment", text, commentStart, commentEnd) : undefined;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Token> {
    const done = this.#offset >= this.#length;
    return { done, value: done ? undefined : this.#readToken() } as IteratorResult<Token>;
  }

  #readToken(): Token {
    if (this.#verbatimEnd >= 0) return this.#readVerbatim();
    let pair = this.#earlier(this.#tag, this.#output);
    if (this.#comment) pair = this.#earlier(pair, this.#comment);
    const start = pair.open.from(this.#offset);
    if (start > this.#offset) return this.#readText(start, this.#hasHyphenAt(start + pair.open.needle.length));

    const token = this.#readMarkup(pair);
    if (token.type !== "tag" || !token.closed) return token;
    const body = this.options.tags.get(token.name)?.body;
    if (body === "raw") this.#verbatimEnd = this.#findEndTag(token.name, this.#offset);
    else if (body === "comment") this.#verbatimEnd = this.#findCommentEnd();
    return token;
  }

  /** The pair that opens first. At the same place the longer delimiter wins, so that `<%=` is not read as `<%`. */
  #earlier(first: DelimiterPair, second: DelimiterPair): DelimiterPair {
    const distance = second.open.from(this.#offset) - first.open.from(this.#offset);
    return distance < 0 || (distance === 0 && second.open.needle.length > first.open.needle.length) ? second : first;
  }

  #hasHyphenAt(offset: number): boolean {
    return unitAt(this.#text, offset, this.#length) === HYPHEN;
  }

  #readText(end: number, trimsEnd: boolean): Token {
    const start = this.#offset;
    let value = textBetween(this.#text, start, end);
    if (this.#trimsNextText) value = stripStart(value);
    if (trimsEnd) value = stripEnd(value);
    this.#offset = end;
    return { type: "text", value, start, end };
  }

  #readMarkup(pair: DelimiterPair): Token {
    const text = this.#text;
    const start = this.#offset;
    const inside = start + pair.open.needle.length;
    const contentStart = this.#hasHyphenAt(inside) ? inside + 1 : inside;
    const close = pair.close.from(inside);
    const cut = this.#findCut(pair, contentStart, close);
    const closed = cut === undefined;

    this.#trimsNextText = closed && close > inside && this.#hasHyphenAt(close - 1);
    const end = (this.#offset = cut ?? close + pair.close.needle.length);
    const contentEnd = Math.max(cut ?? (this.#trimsNextText ? close - 1 : close), contentStart);

    if (pair.type === "tag")
      return tagToken(this.source, this.options, contentStart, contentEnd, { start, end }, closed);
    const markupOffset = skipSpace(text, contentStart, contentEnd);
    const markup = textBetween(text, markupOffset, skipSpaceBackwards(text, markupOffset, contentEnd));
    return { type: pair.type, markup, markupOffset, closed, start, end };
  }

  /**
   * Gives the offset at which to cut off markup that lacks its closing delimiter, and `undefined` if it has one. `close`
   * is the next closing delimiter. If an opening delimiter comes first, outside quotes, then `close` belongs to a later
   * tag, and cutting there lets the rest of the template be parsed.
   */
  #findCut(pair: DelimiterPair, from: number, close: number): number | undefined {
    const text = this.#text;
    const nextTag = this.#tag.open.from(from);
    const nextOpening = Math.min(nextTag, this.#output.open.from(from));
    if (close === this.#length) return nextOpening;
    if (pair.type === "comment") return undefined;

    const isStrict = this.cutsAtOpenings || this.options.grammar === "strict";
    const endsAtBrace = pair.type === "output" && pair.close.needle === "}}";
    if (nextOpening >= close && !(endsAtBrace && text.indexOf("}", from) < close)) return undefined;
    // `{% if {{ a }} %}` and `{{ a | append: {{ b }} }}` count as closed, because the grammar explains them better.
    if (nextTag >= close && (pair.type === "tag" || (nextOpening < close && this.#closesAgain(close)))) {
      return undefined;
    }
    if (pair.type === "tag" && !this.cutsAtOpenings) {
      const tag = this.options.tags.get(readTagName(text, skipSpace(text, from), close, this.options));
      if (!isStrict || !tag || tag.freeform) return undefined;
    }

    for (let index = from; index < close; index++) {
      const character = text[index];
      if (isQuote(character)) {
        const closingQuote = text.indexOf(character, index + 1);
        if (closingQuote > 0 && closingQuote < close) index = closingQuote;
      } else if (endsAtBrace && character === "}") return index + 1;
      else if (text.startsWith(this.#tag.open.needle, index)) return index;
      else if (isStrict && text.startsWith(this.#output.open.needle, index)) return index;
    }
    return undefined;
  }

  #closesAgain(close: number): boolean {
    const { outputStart, outputEnd } = this.options.delimiters;
    const beyond = (this.#beyond ??= delimiterPair("output", this.#text, outputStart, outputEnd));
    const after = close + beyond.close.needle.length;
    return this.options.grammar === "strict" && beyond.close.from(after) < beyond.open.from(after);
  }

  /** Reads the body of `raw`, `comment` and the like as one text, with all its whitespace, and next time the end tag. */
  #readVerbatim(): Token {
    this.#trimsNextText = false;
    if (this.#verbatimEnd > this.#offset) return this.#readText(this.#verbatimEnd, false);
    this.#verbatimEnd = -1;
    return this.#readMarkup(this.#tag);
  }

  #nameOfTagAt(start: number): string {
    const inside = start + this.#tag.open.needle.length;
    const nameOffset = skipSpace(this.#text, this.#text[inside] === "-" ? inside + 1 : inside);
    return readTagName(this.#text, nameOffset, this.#length, this.options);
  }

  /** An end tag counts only if it is closed before another tag opens. */
  #findEndTag(name: string, from: number): number {
    const { open, close } = this.#tag;
    for (let start = open.from(from); start < this.#length;) {
      const inside = start + open.needle.length;
      const next = open.from(inside);
      if (this.#nameOfTagAt(start) === `end${name}` && close.from(inside) <= next) return start;
      start = next;
    }
    return this.#length;
  }

  #findCommentEnd(): number {
    const { open, close } = this.#tag;
    let depth = 1;
    for (let start = open.from(this.#offset); start < this.#length;) {
      const name = this.#nameOfTagAt(start);
      if (name === "comment") depth++;
      if (name === "endcomment" && --depth === 0) return start;
      let end = close.from(start + open.needle.length) + close.needle.length;
      if (name === "raw") end = this.#findEndTag(name, end) + open.needle.length;
      start = open.from(end);
    }
    return this.#length;
  }
}
