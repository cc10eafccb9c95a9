import { FAST_PATHS } from "../features.js";

// Strings as Ruby sees them: sequences of code points, with ASCII whitespace.

const SURROGATE = /[\ud800-\udfff]/;

/**
 * For helpers that see every text. V8 stores strings in many ways, and code that has met more than four looks `length`
 * up as on any object, unless it can tell that it has a string.
 */
export function lengthOf(text: string): number {
  return (text + "").length;
}

export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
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
  if (FAST_PATHS && !hasSurrogates(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index += isPairAt(text, index) ? 2 : 1) count++;
  return count;
}

/** `start` and `count` are in code points, and not negative. */
export function sliceCharacters(text: string, start: number, count: number): string {
  if (FAST_PATHS && start === 0 && count >= text.length) return text;
  if (FAST_PATHS && !hasSurrogates(text)) return text.slice(start, start + count);
  const skip = (from: number, characters: number): number => {
    let index = from;
    for (let left = characters; left > 0 && index < text.length; left--) index += isPairAt(text, index) ? 2 : 1;
    return index;
  };
  const first = skip(0, start);
  return text.slice(first, skip(first, count));
}

export function characterAt(text: string, index: number): string | undefined {
  const start = index < 0 ? countCharacters(text) + index : index;
  return (start >= 0 && sliceCharacters(text, start, 1)) || undefined;
}

/** By code point. JavaScript's own order puts emoji before U+E000 to U+FFFF. */
export function compareText(left: string, right: string): number {
  const length = Math.min(left.length, right.length);
  for (let index = 0; index < length; index++) {
    if (left.charCodeAt(index) !== right.charCodeAt(index)) return left.codePointAt(index)! - right.codePointAt(index)!;
  }
  return left.length - right.length;
}

export function isSpace(unit: number): boolean {
  return unit === 32 || (unit >= 9 && unit <= 13);
}

/** Ruby strips NUL along with whitespace. */
function isPadding(unit: number): boolean {
  return unit === 0 || isSpace(unit);
}

export function stripStart(text: string): string {
  let start = 0;
  while (start < text.length && isPadding(text.charCodeAt(start))) start++;
  return text.slice(start);
}

export function stripEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isPadding(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Past this length of needle, the engine's own search can take the product of the two lengths. */
const LONG_NEEDLE = 250;

/** `indexOf`, or with `last` `lastIndexOf`, in linear time: a long needle is sought as Knuth, Morris and Pratt do. */
export function findText(text: string, needle: string, from = 0, last = false): number {
  if (needle.length <= LONG_NEEDLE) return last ? text.lastIndexOf(needle) : text.indexOf(needle, from);
  const borders = [0];
  let matched = 0;
  const step = (character: string): number => {
    while (matched > 0 && character !== needle.at(matched)) matched = borders[matched - 1]!;
    return character === needle.at(matched) ? ++matched : 0;
  };
  for (let index = 1; index < needle.length; index++) borders.push(step(needle[index]!));
  matched = 0;
  let found = -1;
  for (let index = from; index < text.length && (last || found < 0); index++) {
    if (step(text[index]!) === needle.length) found = index + 1 - matched;
  }
  return found;
}

/** A copy to keep. A slice would keep alive the whole string that it was cut from. */
export function copyString(text: string): string {
  return ` ${text}`.slice(1);
}
