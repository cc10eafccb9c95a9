import { FAST_PATHS } from "../features.js";

// Strings as Ruby sees them: as sequences of code points, where JavaScript counts UTF-16 units.

const SURROGATE = /[\ud800-\udfff]/;
/** A pair has two adjacent units, so looking at every second unit is enough, and several times as fast in long text. */
const NO_PAIRS =
  /^(?:[^\ud800-\udfff][^][^\ud800-\udfff][^][^\ud800-\udfff][^][^\ud800-\udfff][^])*[^\ud800-\udfff]{0,7}$/;

/**
 * `text.length`, for helpers that see every text. V8 has many representations of a string, and code that has met more
 * than four of them looks `length` up slowly, unless the concatenation tells it that it has a string.
 */
export function lengthOf(text: string): number {
  return (text + "").length;
}

export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** False only if each UTF-16 unit of the text is one character. */
export function mayHavePairs(text: string): boolean {
  if (text.length < 200) return hasSurrogates(text);
  // The first test takes no time on text that V8 stores in single bytes.
  return /[^\0-\xff]/.test(text) && !NO_PAIRS.test(text);
}

function isPairAt(text: string, index: number): boolean {
  return text.codePointAt(index)! > 0xffff;
}

/** A lone surrogate takes three bytes, as the U+FFFD that it is encoded as. */
export function utf8Length(text: string): number {
  let length = text.length;
  for (let index = text.search(/[^\0-\x7f]/); index >= 0 && index < text.length; index++) {
    const point = text.codePointAt(index)!;
    if (point > 0x7f) length += point < 0x800 ? 1 : 2;
    if (point > 0xffff) index++;
  }
  return length;
}

export function countCharacters(text: string): number {
  if (FAST_PATHS && !mayHavePairs(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index += isPairAt(text, index) ? 2 : 1) count++;
  return count;
}

/** `start` and `count` are in code points, and not negative. */
export function sliceCharacters(text: string, start: number, count: number): string {
  if (FAST_PATHS && start === 0 && count >= text.length) return text;
  if (FAST_PATHS && !mayHavePairs(text.slice(0, start + count))) return text.slice(start, start + count);
  const skip = (from: number, characters: number): number => {
    let index = from;
    for (let left = characters; left > 0 && index < text.length; left--) index += isPairAt(text, index) ? 2 : 1;
    return index;
  };
  const first = skip(0, start);
  return text.slice(first, skip(first, count));
}

export function characterAt(text: string, index: number): string | undefined {
  if (FAST_PATHS && index === -1 && text.charCodeAt(text.length - 1) < 0xd800) return text.slice(-1);
  const start = index < 0 ? countCharacters(text) + index : index;
  return (start >= 0 && sliceCharacters(text, start, 1)) || undefined;
}

/** Compares by code point. JavaScript's own order puts emoji before U+E000 to U+FFFF. */
export function compareText(left: string, right: string): number {
  const length = Math.min(left.length, right.length);
  for (let index = 0; index < length; index++) {
    if (left.charCodeAt(index) !== right.charCodeAt(index)) return left.codePointAt(index)! - right.codePointAt(index)!;
  }
  return left.length - right.length;
}

/** For text that is kept. It may be a slice, which would keep alive the whole string that it was cut from. */
export function copyString(text: string): string {
  return ` ${text}`.slice(1);
}

/**
 * `copyString`, in one byte a character if the text allows. A slice of a source that goes past Latin-1 has two, and so
 * then has every page that any part of it is printed in.
 */
export function copyNarrowly(text: string): string {
  return JSON.parse(JSON.stringify(text)) as string;
}
