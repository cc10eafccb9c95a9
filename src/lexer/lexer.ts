import { stripEnd, stripStart } from "../runtime/text/code-points.js";
import { isQuote, skipSpace, skipSpaceBackwards } from "./characters.js";
import { ForwardSearch } from "./forward-search.js";
import { span, type Source } from "../source/source.js";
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
 * Gives the tokens one at a time, so that a reader who stops early has not paid for the rest. A `wary` scan ends every
 * tag at the opening of another, also where Shopify would read on.
 */
export function scan(source: Source, options: LexerOptions, wary = false): Iterable<Token> {
  return options.scanner?.(source, options) ?? new Lexer(source, options, wary).run();
}

class Lexer {
  readonly #text: string;
  readonly #tag: DelimiterPair;
  readonly #output: DelimiterPair;
  /** The longest opening delimiter first, so that `<%=` wins over `<%`. */
  readonly #pairs: DelimiterPair[];
  /** Looks past the end of an output, where the other finders have yet to come. */
  #beyond: DelimiterPair | undefined;
  #offset = 0;
  #trimsNextText = false;

  constructor(
    private readonly source: Source,
    private readonly options: LexerOptions,
    private readonly wary: boolean,
  ) {
    this.#text = source.text;
    this.#tag = this.#pair("tag");
    this.#output = this.#pair("output");
    this.#pairs = [this.#tag, this.#output, ...(options.templateComments ? [this.#pair("comment")] : [])];
    this.#pairs.sort((a, b) => b.open.needle.length - a.open.needle.length);
  }

  *run(): Iterable<Token> {
    const text = this.#text;
    while (this.#offset < text.length) {
      let pair = this.#pairs[0]!;
      for (const other of this.#pairs) {
        if (other.open.from(this.#offset) < pair.open.from(this.#offset)) pair = other;
      }
      const start = pair.open.from(this.#offset);
      if (start > this.#offset) yield this.#readText(start, text[start + pair.open.needle.length] === "-");
      if (start === text.length) return;
      const token = this.#readMarkup(pair);
      yield token;
      if (token.type !== "tag" || !token.closed) continue;
      const body = this.options.tags.get(token.name)?.body;
      if (body === "raw") yield* this.#readVerbatimBody(this.#findEndTag(token.name, this.#offset));
      if (body === "comment") yield* this.#readVerbatimBody(this.#findCommentEnd());
    }
  }

  #pair(type: DelimiterPair["type"]): DelimiterPair {
    const { delimiters } = this.options;
    const [open, close] = [delimiters[`${type}Start`], delimiters[`${type}End`]];
    return { type, open: new ForwardSearch(this.#text, open), close: new ForwardSearch(this.#text, close) };
  }

  #readText(end: number, trimsEnd: boolean): Token {
    const start = this.#offset;
    let value = this.#text.slice(start, end);
    if (this.#trimsNextText) value = stripStart(value);
    if (trimsEnd) value = stripEnd(value);
    this.#offset = end;
    return { type: "text", value, start, end };
  }

  #readMarkup(pair: DelimiterPair): Token {
    const text = this.#text;
    const start = this.#offset;
    const inside = start + pair.open.needle.length;
    const contentStart = text[inside] === "-" ? inside + 1 : inside;
    const close = pair.close.from(inside);
    const cut = this.#findCut(pair, contentStart, close);
    const closed = cut === undefined;

    this.#trimsNextText = closed && close > inside && text[close - 1] === "-";
    this.#offset = cut ?? close + pair.close.needle.length;
    const contentEnd = Math.max(cut ?? (this.#trimsNextText ? close - 1 : close), contentStart);
    const range = span(start, this.#offset);

    if (pair.type === "tag") return tagToken(this.source, this.options, contentStart, contentEnd, range, closed);
    const markupOffset = skipSpace(text, contentStart, contentEnd);
    const markup = text.slice(markupOffset, skipSpaceBackwards(text, markupOffset, contentEnd));
    return { type: pair.type, markup, markupOffset, closed, start: range.start, end: range.end };
  }

  /**
   * Where markup ends if its closing delimiter is missing. The next one may belong to a later tag, which shows as an
   * opening delimiter outside quotes; stopping there leaves the rest of the template to be parsed.
   */
  #findCut(pair: DelimiterPair, from: number, close: number): number | undefined {
    const text = this.#text;
    const nextTag = this.#tag.open.from(from);
    const nextOpening = Math.min(nextTag, this.#output.open.from(from));
    if (close === text.length) return nextOpening;
    if (pair.type === "comment") return undefined;

    const isStrict = this.wary || this.options.grammar === "strict";
    const endsAtBrace = pair.type === "output" && pair.close.needle === "}}";
    if (nextOpening >= close && !(endsAtBrace && text.indexOf("}", from) < close)) return undefined;
    // `{% if {{ a }} %}` and `{{ a | append: {{ b }} }}` are closed. The grammar has a better message for them.
    if (nextTag >= close && (pair.type === "tag" || (nextOpening < close && this.#closesAgain(close)))) {
      return undefined;
    }
    if (pair.type === "tag" && !this.wary) {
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
    const beyond = (this.#beyond ??= this.#pair("output"));
    const after = close + beyond.close.needle.length;
    return this.options.grammar === "strict" && beyond.close.from(after) < beyond.open.from(after);
  }

  /** Reads the body of `raw`, `comment` and the like as one text, whitespace and all, and then the end tag. */
  *#readVerbatimBody(end: number): Iterable<Token> {
    this.#trimsNextText = false;
    if (end > this.#offset) yield this.#readText(end, false);
    if (end < this.#text.length) yield this.#readMarkup(this.#tag);
  }

  #nameOfTagAt(start: number): string {
    const inside = start + this.#tag.open.needle.length;
    const nameOffset = skipSpace(this.#text, this.#text[inside] === "-" ? inside + 1 : inside);
    return readTagName(this.#text, nameOffset, this.#text.length, this.options);
  }

  /** An end tag counts only if it is closed before another tag opens. */
  #findEndTag(name: string, from: number): number {
    const { open, close } = this.#tag;
    for (let start = open.from(from); start < this.#text.length;) {
      const inside = start + open.needle.length;
      const next = open.from(inside);
      if (this.#nameOfTagAt(start) === `end${name}` && close.from(inside) <= next) return start;
      start = next;
    }
    return this.#text.length;
  }

  #findCommentEnd(): number {
    const { open, close } = this.#tag;
    let depth = 1;
    for (let start = open.from(this.#offset); start < this.#text.length;) {
      const name = this.#nameOfTagAt(start);
      if (name === "comment") depth++;
      if (name === "endcomment" && --depth === 0) return start;
      let end = close.from(start + open.needle.length) + close.needle.length;
      if (name === "raw") end = this.#findEndTag(name, end) + open.needle.length;
      start = open.from(end);
    }
    return this.#text.length;
  }
}
