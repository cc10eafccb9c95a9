import type { Context } from "../render/context.js";
import { spend } from "../limits/checks.js";
import { Search } from "../text/search.js";
import { collapseSpaces, countWords, endOfWords } from "../text/whitespace.js";
import { toText } from "../values/to-text.js";
import { removeTags, stripHtml } from "./html.js";
import { sort, sortNatural } from "./sort.js";
import { split, stripNewlines } from "./strings.js";

// Stand-ins for a filter whose result goes straight into a known next filter. Each does only the work that the next
// filter needs, which then gives its usual result. The table in `analysis/filters/rewrites.ts` says where they are used.

type Splitter = (text: string, separator: string) => string[] | undefined;

/** Falls back on `split` for characters, where `shortcut` gives up, and where the number of parts may be over the limit. */
function splitBy(shortcut: Splitter, context: Context, input: unknown, pattern: unknown): string[] {
  const separator = toText(context, pattern);
  const text = toText(context, input);
  const isWithinLimit = text.length <= context.settings.maxItems * separator.length;
  return (separator && isWithinLimit && shortcut(text, separator)) || split(context, text, separator);
}

/** Gives only the first part. */
export function splitForFirst(context: Context, input: unknown, pattern: unknown): string[] {
  return splitBy(firstPart, context, input, pattern);
}

function firstPart(text: string, separator: string): string[] | undefined {
  if (separator === " ") return /[^\t-\r ]+/.exec(text)?.slice(0, 1);
  const end = new Search(text, separator).next(0);
  // Empty parts at the end are dropped, so whether an empty first part stays depends on the rest.
  if (end === 0 || !text) return undefined;
  return [end < 0 ? text : text.slice(0, end)];
}

/** Gives only the last part. */
export function splitForLast(context: Context, input: unknown, pattern: unknown): string[] {
  return splitBy(lastPart, context, input, pattern);
}

/** It searches from the start, because a separator such as `"--"` can overlap itself. */
function lastPart(text: string, separator: string): string[] | undefined {
  if (separator === " ") return undefined;
  const search = new Search(text, separator);
  let start = 0;
  for (let found = search.next(0); found >= 0; found = search.next(start)) start = found + separator.length;
  return start < text.length ? [text.slice(start)] : undefined;
}

/** Gives an array of the right length, with no items in it. */
export function splitForSize(context: Context, input: unknown, pattern: unknown): string[] {
  return splitBy(blankParts, context, input, pattern);
}

function blankParts(text: string, separator: string): string[] {
  if (separator === " ") return new Array<string>(countWords(text));
  const search = new Search(text, separator);
  let length = 0;
  for (let start = 0, count = 1; start < text.length; count++) {
    const found = search.next(start);
    if (found !== start) length = count;
    start = found < 0 ? text.length : found + separator.length;
  }
  return new Array<string>(length);
}

/** For `split: " " | join: " "`. Gives one part, which has the words joined already. */
export function splitForJoin(context: Context, input: unknown, pattern: unknown): string[] {
  return splitBy(joinedWords, context, input, pattern);
}

function joinedWords(text: string): string[] {
  const collapsed = collapseSpaces(text);
  const words = collapsed.slice(collapsed.startsWith(" ") ? 1 : 0, collapsed.endsWith(" ") ? -1 : undefined);
  return words ? [words] : [];
}

// The next two judge the start of a text without its line breaks, in case `strip_newlines` comes before the truncation.

/** Gives a start of the text that has more than `length` characters, or else all of it. */
export function stripHtmlForTruncate(context: Context, input: unknown, length: number): string {
  // A character has at most two UTF-16 units.
  const needed = 2 * length + 2;
  return stripStartOfHtml(context, toText(context, input), needed + 50, (start) => start.length >= needed);
}

/** Gives a start of the text that has more than `count` words, or else all of it. */
export function stripHtmlForWords(context: Context, input: unknown, count: number): string {
  return stripStartOfHtml(
    context,
    toText(context, input),
    (count + 1) * 12,
    (start) => endOfWords(start, count + 1) >= 0,
  );
}

/** Strips tags until it has about `length` characters of text, and strips the whole if those are not enough. */
function stripStartOfHtml(
  context: Context,
  html: string,
  length: number,
  isEnough: (start: string) => boolean,
): string {
  const start = html.length > length * 2 ? removeTags(html, true, length) : undefined;
  const isDone = start !== undefined && (start.length < length || isEnough(stripNewlines(context, start)));
  return isDone ? start : stripHtml(context, html);
}

/** A list of tags has few distinct items, so it is quicker to drop the repeats first. The sort is stable. */
export function sortForUniq(context: Context, input: unknown): unknown {
  return sort(context, withoutRepeatedStrings(context, input));
}

export function sortNaturalForUniq(context: Context, input: unknown): unknown {
  return sortNatural(context, withoutRepeatedStrings(context, input));
}

/** Leaves alone anything but an array of strings, and an array whose sort keys may be over the limit. */
function withoutRepeatedStrings(context: Context, input: unknown): unknown {
  if (!Array.isArray(input)) return input;
  let characters = 0;
  for (const item of input) {
    if (typeof item !== "string") return input;
    characters += item.length;
  }
  // Under a time limit, a long list is left to the plain filters, which give the event loop its turns.
  if (characters > context.settings.maxCharacters || (context.budget && input.length + characters > 10_000))
    return input;
  spend(context, input.length + (characters >> 4));
  return [...new Set(input)];
}
