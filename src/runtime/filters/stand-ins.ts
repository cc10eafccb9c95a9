import type { Context } from "../render/context.js";
import { Search } from "../text/search.js";
import { collapseSpaces, countWords, endOfWords } from "../text/whitespace.js";
import { toText } from "../values/to-text.js";
import { removeTags, stripHtml } from "./html.js";
import { split } from "./strings.js";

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

/** Gives a start of the text that has more than `length` characters, or else all of it. */
export function stripHtmlForTruncate(context: Context, input: unknown, length: number): string {
  const html = toText(context, input);
  // A character has at most two UTF-16 units.
  return removeTags(html, true, 2 * length + 2) ?? stripHtml(context, html);
}

/** Enough for the words of most languages. */
const CHARACTERS_PER_WORD = 12;

/** Gives a start of the text that has more than `count` words, or else all of it. */
export function stripHtmlForTruncatewords(context: Context, input: unknown, count: number): string {
  const html = toText(context, input);
  const length = count * CHARACTERS_PER_WORD;
  const start = removeTags(html, true, length);
  return start !== undefined && (start.length < length || endOfWords(start, count) >= 0)
    ? start
    : stripHtml(context, html);
}
