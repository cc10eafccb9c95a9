import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { FilterError } from "../errors/classes.js";
import { FAST_PATHS } from "../features.js";
import { checked, checkItems } from "../limits/checks.js";
import { toInteger } from "../numbers/convert.js";
import { countCharacters, mayHavePairs, sliceCharacters } from "../text/code-points.js";
import { findText, Search } from "../text/search.js";
import { collapseSpaces, endOfWords, stripEnd, stripStart } from "../text/whitespace.js";
import { isList, listOf } from "../values/collections.js";
import { andThen } from "../values/resolve.js";
import { toText } from "../values/to-text.js";

// A parameter's default applies only when the template leaves the argument out. A missing variable arrives as nil.

export function append(context: Context, input: unknown, suffix: unknown): string {
  if (FAST_PATHS && typeof input === "string" && typeof suffix === "string") {
    const text = input + suffix;
    if (text.length <= context.settings.maxCharacters) return text;
  }
  return checked(context, toText(context, input) + toText(context, suffix));
}

export function prepend(context: Context, input: unknown, prefix: unknown): string {
  return append(context, prefix, input);
}

export function upcase(context: Context, input: unknown): string {
  return checked(context, toText(context, input).toUpperCase());
}

export function downcase(context: Context, input: unknown): string {
  const text = toText(context, input);
  // JavaScript gives a sigma at the end of a word its final form, and Ruby does not.
  return checked(context, (FAST_PATHS && !text.includes("Σ") ? text : text.replaceAll("Σ", "σ")).toLowerCase());
}

/** A character after the first that is an ASCII capital, or is not ASCII. */
const MAY_HAVE_LATER_CAPITAL = /[^][^\0-@[-\x7f]/;

export function capitalize(context: Context, input: unknown): string {
  const text = toText(context, input);
  if (FAST_PATHS && text.charCodeAt(0) < 0x80) {
    const unit = text.charCodeAt(0);
    const isLower = unit > 96 && unit < 123;
    const initial = String.fromCharCode(isLower ? unit - 32 : unit);
    if (MAY_HAVE_LATER_CAPITAL.test(text)) return initial + downcase(context, text.slice(1));
    return checked(context, isLower ? initial + text.slice(1) : text);
  }
  const first = sliceCharacters(text, 0, 1);
  return first && titleCase(first) + downcase(context, text.slice(first.length));
}

/** Title case differs from upper case for the characters that stand for two letters, such as ß and ǆ. */
function titleCase(character: string): string {
  const upper = character.toUpperCase();
  const digraph = "ǄǇǊǱ".indexOf(upper);
  if (digraph >= 0) return "ǅǈǋǲ".charAt(digraph);
  const initial = sliceCharacters(upper, 0, 1);
  return initial + upper.slice(initial.length).toLowerCase();
}

export function strip(context: Context, input: unknown): string {
  return stripStart(stripEnd(toText(context, input)));
}

export function lstrip(context: Context, input: unknown): string {
  return stripStart(toText(context, input));
}

export function rstrip(context: Context, input: unknown): string {
  return stripEnd(toText(context, input));
}

export function squish(context: Context, input: unknown): string | null {
  return input == null ? null : collapseSpaces(strip(context, input));
}

export function stripNewlines(context: Context, input: unknown): string {
  const text = toText(context, input);
  if (FAST_PATHS && !text.includes("\r")) return text.replaceAll("\n", "");
  return text.replace(/\r?\n/g, "");
}

export function split(context: Context, input: unknown, pattern: unknown): string[] {
  const separator = toText(context, pattern);
  let text = toText(context, input);
  if (separator === "") {
    checkItems(context, countCharacters(text));
    return Array.from(text);
  }
  // Ruby splits on runs of white space when the separator is one space.
  if (separator === " ") {
    if (FAST_PATHS && text.length <= context.settings.maxItems) return text.match(/[^\t-\r ]+/g) ?? [];
    text = collapseSpaces(text).replace(/^ /, "");
  }
  const search = FAST_PATHS && new Search(text, separator);
  const parts: string[] = [];
  for (let start = 0; start < text.length;) {
    const found = search ? search.next(start) : findText(text, separator, start);
    const end = found < 0 ? text.length : found;
    checkItems(context, parts.push(text.slice(start, end)));
    start = end + separator.length;
  }
  while (parts.at(-1) === "") parts.pop();
  return parts;
}

export function slice(context: Context, input: unknown, offset: unknown, length?: unknown): unknown {
  const position = toInteger(context, offset, FilterError);
  const count = length == null || length === false ? 1 : Math.max(toInteger(context, length, FilterError), 0);
  if (isList(input) && !kindOf(input)) {
    return andThen(listOf(context, input), (items) => {
      const start = position < 0 ? position + items.length : position;
      return start < 0 ? [] : items.slice(start, start + count);
    });
  }
  const text = toText(context, input);
  if (FAST_PATHS && position < 0 && -position < text.length && !mayHavePairs(text.slice(position - 1))) {
    return text.slice(position).slice(0, count);
  }
  const start = position < 0 ? position + countCharacters(text) : position;
  return start < 0 ? "" : sliceCharacters(text, start, count);
}

export function truncate(
  context: Context,
  input: unknown,
  length: unknown = 50,
  ellipsis: unknown = "...",
): string | null {
  if (input == null) return null;
  const text = toText(context, input);
  const most = toInteger(context, length, FilterError);
  if (text.length <= most) return text;
  const ending = toText(context, ellipsis);
  if (FAST_PATHS && most > 0) {
    // One more unit than the most that may stay shows that the text is too long, however it goes on.
    const isSimple = !mayHavePairs(text.slice(0, most + 1)) && (ending === "..." || !mayHavePairs(ending));
    if (isSimple) return checked(context, text.slice(0, Math.max(most - ending.length, 0)) + ending);
  }
  if (countCharacters(text) <= most) return text;
  return checked(context, sliceCharacters(text, 0, Math.max(most - countCharacters(ending), 0)) + ending);
}

export function truncatewords(
  context: Context,
  input: unknown,
  words: unknown = 15,
  ellipsis: unknown = "...",
): unknown {
  if (input == null) return null;
  const text = toText(context, input);
  const most = Math.max(toInteger(context, words, FilterError), 1);
  // Shopify takes white space after the last word that stays for the start of another word.
  const end = endOfWords(text, most);
  if (end < 0) return text;
  const kept = collapseSpaces(text.slice(0, end));
  return checked(context, (kept.startsWith(" ") ? kept.slice(1) : kept) + toText(context, ellipsis));
}
