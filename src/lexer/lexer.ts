import { stripEnd, stripStart } from "../runtime/strings.js";
import { isQuote, skipSpace, skipSpaceBackwards } from "./characters.js";
import { Finder } from "./finder.js";
import type { Source } from "./source.js";
import { readTagName, tagToken } from "./tag-token.js";
import type { LexerOptions, TagToken, Token } from "./tokens.js";

interface Fence {
  type: "tag" | "output" | "comment";
  open: Finder;
  close: Finder;
}

/** Splits a source into text, outputs, tags and comments. It never fails: the parser reports what is not closed. */
export function tokenize(source: Source, options: LexerOptions): Token[] {
  return new Lexer(source, options).run();
}

class Lexer {
  readonly #text: string;
  readonly #tokens: Token[] = [];
  readonly #tag: Fence;
  readonly #output: Fence;
  /** The longest opening delimiter first, so that `<%=` wins over `<%`. */
  readonly #fences: Fence[];
  #offset = 0;
  #trimsNextText = false;

  constructor(
    private readonly source: Source,
    private readonly options: LexerOptions,
  ) {
    const text = (this.#text = source.text);
    const fence = (type: Fence["type"]): Fence => ({
      type,
      open: new Finder(text, options.delimiters[`${type}Start`]),
      close: new Finder(text, options.delimiters[`${type}End`]),
    });
    this.#tag = fence("tag");
    this.#output = fence("output");
    this.#fences = [this.#tag, this.#output, ...(options.templateComments ? [fence("comment")] : [])];
    this.#fences.sort((a, b) => b.open.needle.length - a.open.needle.length);
  }

  run(): Token[] {
    while (this.#offset < this.#text.length) {
      let fence = this.#fences[0]!;
      for (const other of this.#fences)
        if (other.open.from(this.#offset) < fence.open.from(this.#offset)) fence = other;
      const start = fence.open.from(this.#offset);
      this.#readText(Math.min(start, this.#text.length), this.#text[start + fence.open.needle.length] === "-");
      if (start === Infinity) break;
      const token = this.#readMarkup(fence);
      if (token.type === "tag" && token.closed) this.#readVerbatimBody(token);
    }
    return this.#tokens;
  }

  #readText(end: number, trimsEnd: boolean): void {
    const start = this.#offset;
    if (end === start) return;
    let value = this.#text.slice(start, end);
    if (this.#trimsNextText) value = stripStart(value);
    if (trimsEnd) value = stripEnd(value);
    this.#tokens.push({ type: "text", value, start: this.source.position(start), end: this.source.position(end) });
    this.#offset = end;
  }

  #readMarkup(fence: Fence): Token {
    const text = this.#text;
    const start = this.#offset;
    const inside = start + fence.open.needle.length;
    const contentStart = text[inside] === "-" ? inside + 1 : inside;
    const close = fence.close.from(inside);
    const cut = this.#findCut(fence, contentStart, close);
    const closed = cut === undefined;

    this.#trimsNextText = closed && close > inside && text[close - 1] === "-";
    this.#offset = cut ?? close + fence.close.needle.length;
    const contentEnd = Math.max(cut ?? (this.#trimsNextText ? close - 1 : close), contentStart);
    const range = this.source.range(start, this.#offset);

    let token: Token;
    if (fence.type === "tag") {
      token = tagToken(this.source, this.options, [contentStart, contentEnd], range, closed);
    } else {
      const markupOffset = skipSpace(text, contentStart, contentEnd);
      const markup = text.slice(markupOffset, skipSpaceBackwards(text, markupOffset, contentEnd));
      token = { type: fence.type, markup, markupOffset, closed, start: range.start, end: range.end };
    }
    this.#tokens.push(token);
    return token;
  }

  /**
   * Where markup ends if its closing delimiter is missing. The next one may belong to a later tag, which shows as an
   * opening delimiter outside quotes; stopping there leaves the rest of the template to be parsed.
   */
  #findCut(fence: Fence, from: number, close: number): number | undefined {
    const text = this.#text;
    const nextTag = this.#tag.open.from(from);
    const nextOpening = Math.min(nextTag, this.#output.open.from(from));
    if (close === Infinity) return Math.min(nextOpening, text.length);
    if (fence.type === "comment") return undefined;

    const isStrict = this.options.grammar === "strict";
    const endsAtBrace = fence.type === "output" && fence.close.needle === "}}";
    if (nextOpening >= close && !(endsAtBrace && text.indexOf("}", from) < close)) return undefined;
    if (fence.type === "tag") {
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

  /** Reads the body of `raw`, `comment` and the like as one text, whitespace and all, and then the end tag. */
  #readVerbatimBody({ name }: TagToken): void {
    const kind = this.options.tags.get(name)?.body;
    if (kind !== "raw" && kind !== "comment") return;
    const end = kind === "raw" ? this.#findEndTag(name, this.#offset) : this.#findCommentEnd();
    this.#trimsNextText = false;
    this.#readText(Math.min(end, this.#text.length), false);
    if (end !== Infinity) this.#readMarkup(this.#tag);
  }

  #nameOfTagAt(start: number): string {
    const inside = start + this.#tag.open.needle.length;
    const nameOffset = skipSpace(this.#text, this.#text[inside] === "-" ? inside + 1 : inside);
    return readTagName(this.#text, nameOffset, this.#text.length, this.options);
  }

  /** An end tag counts only if it is closed before another tag opens. */
  #findEndTag(name: string, from: number): number {
    const { open, close } = this.#tag;
    for (let start = open.from(from); start !== Infinity;) {
      const inside = start + open.needle.length;
      const next = open.from(inside);
      if (this.#nameOfTagAt(start) === `end${name}` && close.from(inside) <= next) return start;
      start = next;
    }
    return Infinity;
  }

  #findCommentEnd(): number {
    const { open, close } = this.#tag;
    let depth = 1;
    for (let start = open.from(this.#offset); start !== Infinity;) {
      const name = this.#nameOfTagAt(start);
      if (name === "comment") depth++;
      if (name === "endcomment" && --depth === 0) return start;
      let end = close.from(start + open.needle.length) + close.needle.length;
      if (name === "raw") end = this.#findEndTag(name, end) + open.needle.length;
      start = open.from(end);
    }
    return Infinity;
  }
}
