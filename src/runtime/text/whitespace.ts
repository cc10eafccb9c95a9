import { FAST_PATHS } from "../features.js";

// White space as Ruby's string methods see it: only that of ASCII.

export function isSpace(unit: number): boolean {
  return unit === 32 || (unit >= 9 && unit <= 13);
}

/** Ruby strips NUL along with white space. */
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

/** Turns each run of white space into one space. Most runs are one space already, and the fast path leaves those alone. */
export function collapseSpaces(text: string): string {
  return text.replace(FAST_PATHS ? / [\t-\r ]+|[\t-\r][\t-\r ]*/g : /[\t-\r ]+/g, " ");
}

// Each matches words only if white space follows them. A call of a regular expression costs more than a word does.
const WORD = /[\t-\r ]*[^\t-\r ]+(?=[\t-\r ])/y;
const EIGHT_WORDS = /(?:[\t-\r ]*[^\t-\r ]+(?=[\t-\r ])){8}/y;

/** The index at which the first `count` words end, or -1 unless there are that many with white space after them. */
export function endOfWords(text: string, count: number): number {
  let end = 0;
  for (let left = count; left > 0;) {
    const takesEight = FAST_PATHS && left >= 8;
    const words = takesEight ? EIGHT_WORDS : WORD;
    // A word and the white space after it take at least two characters.
    if (FAST_PATHS && text.length - end < left * 2) return -1;
    words.lastIndex = end;
    if (!words.test(text)) return -1;
    end = words.lastIndex;
    left -= takesEight ? 8 : 1;
  }
  return end;
}

export function countWords(text: string): number {
  let count = 0;
  let end = 0;
  for (EIGHT_WORDS.lastIndex = 0; EIGHT_WORDS.test(text); end = EIGHT_WORDS.lastIndex) count += 8;
  for (WORD.lastIndex = end; WORD.test(text);) count++;
  return text && !isSpace(text.charCodeAt(text.length - 1)) ? count + 1 : count;
}
