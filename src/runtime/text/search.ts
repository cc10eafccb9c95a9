/** For a longer needle, the engine's own search can take time proportional to the product of the two lengths. */
const LONG_NEEDLE = 250;
/** In shorter text, choosing where to start costs more than it saves. */
const MIN_SEARCH_LENGTH = 500;

/** `indexOf`, or with `last` `lastIndexOf`, in linear time. A long needle is found by the Knuth–Morris–Pratt algorithm. */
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

/** The commonest characters of English HTML, in falling order. */
const BY_FREQUENCY = ' eatoinsrlhc<>dupmg/fw"yb=.\n,v-k';
/** V8 searches for a needle up to this length by jumping from one occurrence of its first character to the next. */
const MAX_JUMPING_NEEDLE = 6;

/**
 * Finds one needle in one text, again and again. The engine's search stops at each occurrence of the needle's first
 * character, which is slow for `" <p"` or `"</li>"` in HTML. So in long text this looks for the part of the needle that
 * begins with its rarest character, and then compares the rest.
 */
export class Search {
  readonly #text: string;
  readonly #needle: string;
  readonly #part: string;
  /** Where the part is in the needle. */
  readonly #offset: number = 0;
  /** How many characters have been compared in vain. */
  #wasted = 0;

  constructor(text: string, needle: string) {
    this.#text = text;
    this.#part = this.#needle = needle;
    if (text.length < MIN_SEARCH_LENGTH || needle.length < 2) return;
    this.#offset = rarestIndex(needle);
    this.#part = needle.slice(this.#offset, this.#offset + MAX_JUMPING_NEEDLE);
  }

  /** The index of the first occurrence at or after `from`, or -1. */
  next(from: number): number {
    const text = this.#text;
    const needle = this.#needle;
    // Giving up after a text's length of wasted work keeps the search linear.
    for (let start = from; this.#part.length < needle.length && this.#wasted < text.length; start++) {
      start = text.indexOf(this.#part, start + this.#offset) - this.#offset;
      if (start < 0) return -1;
      if (text.charCodeAt(start) === needle.charCodeAt(0) && text.slice(start, start + needle.length) === needle)
        return start;
      this.#wasted += needle.length;
    }
    return findText(text, needle, from);
  }
}

function rarestIndex(needle: string): number {
  let rarest = 0;
  let highestRank = -1;
  for (let index = 0; index < needle.length && index < 16; index++) {
    // Past ASCII, the engine stops at every character that shares a byte with the one it wants.
    const rank = needle.charCodeAt(index) > 127 ? 1 : BY_FREQUENCY.indexOf(needle[index]!);
    if (rank < 0) return index;
    // The last character would be a part by itself, and so would be found too often.
    if (rank > highestRank && (index < needle.length - 1 || highestRank === 0)) [rarest, highestRank] = [index, rank];
  }
  return rarest;
}
