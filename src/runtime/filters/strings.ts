import { kindOf } from "../brands.js";
import type { Context } from "../context.js";
import { FilterError } from "../errors.js";
import { checkCharacters, checked, checkItems } from "../limits.js";
import { toInteger } from "../numbers/convert.js";
import { countCharacters, isSpace, sliceCharacters, stripEnd, stripStart } from "../strings.js";
import { isList, listOf } from "../values/collections.js";
import { after } from "../values/settle.js";
import { toText } from "../values/text.js";

// A default applies only to an argument that is left out. Generated code passes a missing optional one as nil.

export function append(context: Context, input: unknown, suffix: unknown): string {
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
  // Ruby has no rule for the sigma that ends a word.
  return checked(context, (text.includes("Σ") ? text.replaceAll("Σ", "σ") : text).toLowerCase());
}

export function capitalize(context: Context, input: unknown): string {
  const text = toText(context, input);
  const first = text.charCodeAt(0) < 0x80 ? text.charAt(0) : sliceCharacters(text, 0, 1);
  return titleCase(first) + downcase(context, text.slice(first.length));
}

/** Differs from upper case for the characters that stand for two letters, such as ß and ǆ. */
function titleCase(character: string): string {
  const upper = character.toUpperCase();
  if (character < "\x80") return upper;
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
  return input == null ? null : strip(context, input).replace(/[\t-\r ]+/g, " ");
}

export function stripNewlines(context: Context, input: unknown): string {
  return toText(context, input).replace(/\r?\n/g, "");
}

export function split(context: Context, input: unknown, pattern: unknown): string[] {
  const text = toText(context, input);
  const separator = toText(context, pattern);
  const most = Math.min(context.settings.maxItems + 1, 2 ** 31);
  let parts: string[];
  if (separator === "") {
    checkItems(context, countCharacters(text));
    parts = Array.from(text);
  } else {
    // Ruby splits on runs of whitespace when the separator is one space.
    parts = separator === " " ? text.replace(/^[\t-\r ]+/, "").split(/[\t-\r ]+/, most) : text.split(separator, most);
    checkItems(context, parts.length);
  }
  while (parts.at(-1) === "") parts.pop();
  return parts;
}

export function slice(context: Context, input: unknown, offset: unknown, length?: unknown): unknown {
  const position = toInteger(context, offset, FilterError);
  const count = length == null || length === false ? 1 : Math.max(toInteger(context, length, FilterError), 0);
  if (isList(input) && !kindOf(input)) {
    return after(listOf(context, input), (items) => {
      const start = position < 0 ? position + items.length : position;
      return start < 0 ? [] : items.slice(start, start + count);
    });
  }
  const text = toText(context, input);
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
  if (text.length <= most || countCharacters(text) <= most) return text;
  const ending = toText(context, ellipsis);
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
  const skip = (from: number, spaces: boolean): number => {
    let index = from;
    while (index < text.length && isSpace(text.charCodeAt(index)) === spaces) index++;
    return index;
  };
  let kept = "";
  let end = 0;
  for (let count = 0; count < most; count++) {
    const start = skip(end, true);
    end = skip(start, false);
    // Whitespace after the last word counts as the start of another.
    if (end === text.length) return text;
    kept += (count ? " " : "") + text.slice(start, end);
  }
  const ending = toText(context, ellipsis);
  checkCharacters(context, kept.length + ending.length);
  return kept + ending;
}
