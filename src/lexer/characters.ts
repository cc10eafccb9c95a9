import { isSpace } from "../runtime/text/whitespace.js";
import { unicodePattern } from "../source/unicode-pattern.js";

// V8 has many representations of a string, and pieces of a source come in most of them. Where more than four meet,
// `text.charCodeAt` and even `text.length` become slow lookups, which took a third of the parser's time. So the hot
// paths call the methods through these constants, and pass lengths along.
// eslint-disable-next-line @typescript-eslint/unbound-method
const { charCodeAt, substring } = String.prototype;

export const HYPHEN = 0x2d;

/** The code unit at an index, or -1 from `end` on. */
export function unitAt(text: string, index: number, end: number): number {
  return index < end ? charCodeAt.call(text, index) : -1;
}

export function textBetween(text: string, start: number, end: number): string {
  return substring.call(text, start, end);
}

/** The inside of a character class for Ruby's `\w`, widened to the letters of every script. */
export const WORD = String.raw`\p{L}\p{M}\p{N}_`;

/** Gives the end of a match that begins at `start`, or `start` itself if there is none. */
export type Matcher = (text: string, start: number) => number;

/** Matches a run of a class. It searches for the first other character, since `+` can overflow the stack on a long run. */
export function runOf(characters: string): Matcher {
  const stopPattern = unicodePattern(`[^${characters}]`, "g");
  return (text, start) => {
    const stop = stopPattern();
    stop.lastIndex = start;
    return Math.max(stop.exec(text)?.index ?? text.length, start);
  };
}

const unicodeWordEnd = runOf(WORD);

/** Markup also takes a no-break space for a space, because pasted text often has them. */
export function isMarkupSpace(unit: number): boolean {
  return unit > 0x20 ? unit === 0xa0 : unit === 0x20 || isSpace(unit);
}

export function skipSpace(text: string, from: number, end = text.length): number {
  let index = from;
  while (index < end && isMarkupSpace(charCodeAt.call(text, index))) index++;
  return index;
}

export function skipSpaceBackwards(text: string, start: number, from: number): number {
  let index = from;
  while (index > start && isMarkupSpace(charCodeAt.call(text, index - 1))) index--;
  return index;
}

/** Where a sticky pattern's match at `index` ends, which is `index` itself when there is none. */
export function matchEnd(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(text) ? pattern.lastIndex : index;
}

export function isQuote(character: string | undefined): character is '"' | "'" {
  return character === '"' || character === "'";
}

export function isDigit(unit: number): boolean {
  return unit >= 0x30 && unit <= 0x39;
}

/** The underscore counts as a letter. */
export function isAsciiLetter(unit: number): boolean {
  return (unit >= 0x61 && unit <= 0x7a) || (unit >= 0x41 && unit <= 0x5a) || unit === 0x5f;
}

/** 1 for each ASCII letter, digit and underscore. */
const IS_ASCII_WORD = Uint8Array.from({ length: 0x80 }, (_, unit) => Number(isAsciiLetter(unit) || isDigit(unit)));

/** The end of a run of word characters. Only those past ASCII need the Unicode pattern. */
export function wordEnd(text: string, from: number, end = text.length): number {
  for (let index = from; index < end; index++) {
    const unit = charCodeAt.call(text, index);
    if (unit >= 0x80) return Math.min(unicodeWordEnd(text, index), end);
    if (IS_ASCII_WORD[unit] === 0) return index;
  }
  return end;
}

/** The end of a run of word characters and hyphens. */
export function nameEnd(text: string, from: number, end = text.length): number {
  let index = wordEnd(text, from, end);
  while (unitAt(text, index, end) === HYPHEN) index = wordEnd(text, index + 1, end);
  return index;
}
