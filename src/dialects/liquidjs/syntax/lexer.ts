import { ForwardSearch } from "../../../lexer/forward-search.js";
import type { LexerOptions, OutputToken, TagToken, Token } from "../../../lexer/tokens.js";
import type { CheckedOptions } from "../options.js";
import { isBlank, MarkupCursor } from "../runtime/markup-cursor.js";

/** Unlike Shopify's lexer, it lets a string in an output hold `}}`, and has LiquidJS's options for trimming. */
export class Lexer implements IterableIterator<Token> {
  readonly #tagStart: ForwardSearch;
  readonly #tagEnd: ForwardSearch;
  readonly #outputStart: ForwardSearch;
  readonly #outputEnd: ForwardSearch;
  #offset = 0;
  #trimsNextText = false;
  /** After a tag such as `raw`, where its end tag begins. Otherwise -1. */
  #verbatimEnd = -1;
  /** A string has run to the end of the source. Looking for the end of each later one would take quadratic time. */
  #hasOpenString = false;

  constructor(
    private readonly text: string,
    private readonly language: LexerOptions,
    private readonly options: CheckedOptions,
  ) {
    const { tagStart, tagEnd, outputStart, outputEnd } = language.delimiters;
    this.#tagStart = new ForwardSearch(text, tagStart);
    this.#tagEnd = new ForwardSearch(text, tagEnd);
    this.#outputStart = new ForwardSearch(text, outputStart);
    this.#outputEnd = new ForwardSearch(text, outputEnd);
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Token> {
    const done = this.#offset >= this.text.length;
    return { done, value: done ? undefined : this.#readToken() } as IteratorResult<Token>;
  }

  #readToken(): Token {
    const { text, options } = this;
    const start = this.#offset;
    if (this.#verbatimEnd > start) {
      const end = (this.#offset = this.#verbatimEnd);
      return { type: "text", value: text.slice(start, end), start, end };
    }
    this.#verbatimEnd = -1;

    const [tag, output] = [this.#tagStart.from(start), this.#outputStart.from(start)];
    const isTag = tag < output || (tag === output && this.#tagStart.needle.length >= this.#outputStart.needle.length);
    const end = Math.min(tag, output);
    if (end === start) return isTag ? this.#readTag() : this.#readOutput();

    const inside = end + (isTag ? this.#tagStart : this.#outputStart).needle.length;
    const trimsEnd =
      end < text.length && (text[inside] === "-" || (isTag ? options.trimTagLeft : options.trimOutputLeft));
    const from = this.#trimsNextText ? this.#trimmedStart(start, end) : start;
    this.#offset = end;
    return { type: "text", value: text.slice(from, trimsEnd ? this.#trimmedEnd(from, end) : end), start, end };
  }

  /** Without `greedy`, trimming stays on its line. */
  #isTrimmed(offset: number): boolean {
    const unit = this.text.charCodeAt(offset);
    return this.options.greedy === false ? unit === 0x20 || unit === 0x09 || unit === 0x0d : isBlank(unit);
  }

  #trimmedStart(start: number, end: number): number {
    let index = start;
    while (index < end && this.#isTrimmed(index)) index++;
    return index < end && this.text[index] === "\n" ? index + 1 : index;
  }

  #trimmedEnd(start: number, end: number): number {
    let index = end;
    while (index > start && this.#isTrimmed(index - 1)) index--;
    return index;
  }

  #readOutput(): OutputToken {
    const start = this.#offset;
    const inside = start + this.#outputStart.needle.length;
    const close = this.#findOutputEnd(inside);
    const contentEnd = this.#pass(inside, close, this.#outputEnd, this.options.trimOutputRight);
    const markupOffset = Math.min(this.#content(inside).skipBlanks(), contentEnd);
    const markup = this.text.slice(markupOffset, contentEnd);
    return { type: "output", markup, markupOffset, closed: close < this.text.length, start, end: this.#offset };
  }

  #findOutputEnd(from: number): number {
    const { text } = this;
    const first = this.#outputEnd.from(from);
    if (this.#hasOpenString) return first;
    const cursor = new MarkupCursor(text, from);
    while (cursor.offset < first || (!cursor.atEnd && !cursor.at(this.#outputEnd.needle))) {
      if (!cursor.skipString()) cursor.offset++;
    }
    this.#hasOpenString = cursor.atEnd;
    return cursor.offset;
  }

  #readTag(): TagToken {
    const { text } = this;
    const start = this.#offset;
    const inside = start + this.#tagStart.needle.length;
    const close = this.#tagEnd.from(inside);
    const contentEnd = this.#pass(inside, close, this.#tagEnd, this.options.trimTagRight);
    const cursor = this.#content(inside);
    const nameOffset = Math.min(cursor.skipBlanks(), contentEnd);
    if (!cursor.accept("#")) cursor.readWord();
    const name = text.slice(nameOffset, Math.min(cursor.offset, contentEnd));
    const markupOffset = Math.min(cursor.skipBlanks(), contentEnd);
    const closed = close < text.length;

    const body = closed ? this.language.tags.get(name)?.body : undefined;
    if (body === "raw" || body === "comment") this.#verbatimEnd = this.#findEndTag(name, body === "comment");
    const markup = text.slice(markupOffset, contentEnd);
    return { type: "tag", name, nameOffset, markup, markupOffset, closed, start, end: this.#offset };
  }

  /** A cursor after an opening delimiter and its `-`. */
  #content(inside: number): MarkupCursor {
    return new MarkupCursor(this.text, this.text[inside] === "-" ? inside + 1 : inside);
  }

  /** Moves past markup, and gives the end of its content. Markup that is not closed ends where the next opens. */
  #pass(inside: number, close: number, closing: ForwardSearch, alwaysTrims: boolean | undefined): number {
    const { text } = this;
    const closed = close < text.length;
    const hasHyphen = closed && close > inside && text[close - 1] === "-";
    this.#trimsNextText = hasHyphen || (closed && alwaysTrims === true);
    this.#offset = closed
      ? close + closing.needle.length
      : Math.min(this.#tagStart.from(inside), this.#outputStart.from(inside));
    let end = closed ? close - Number(hasHyphen) : this.#offset;
    while (end > inside && isBlank(text.charCodeAt(end - 1))) end--;
    return end;
  }

  /** In a comment, nested comments and raw blocks have to balance. */
  #findEndTag(name: string, isComment: boolean): number {
    const { text } = this;
    let depth = 1;
    let isInRaw = false;
    for (let start = this.#tagStart.from(this.#offset); start < text.length;) {
      const inside = start + this.#tagStart.needle.length;
      const word = this.#content(inside).readWord();
      // The `-` of `-%}` would be part of the word.
      const found = word.endsWith("-") ? word.slice(0, -1) : word;
      if (isComment && found === (isInRaw ? "endraw" : "raw")) isInRaw = !isInRaw;
      if (!isInRaw && isComment && found === name) depth++;
      if (!isInRaw && found === `end${name}` && --depth === 0) return start;
      start = this.#tagStart.from(inside);
    }
    return text.length;
  }
}
