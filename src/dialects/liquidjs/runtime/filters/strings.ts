import { checked } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { findText, Search } from "../../../../runtime/text/search.js";
import { allocated, allocateItems, allocateText } from "../settings.js";
import { isJsTrue, jsJoin, jsNumber, jsString, stringify, toArray } from "../values/convert.js";
import { orDefault } from "../values/keywords.js";
import { codePointsOf, sliceOf, splitText } from "./text.js";

export function jsAppend(context: Context, input: unknown, suffix: unknown): string {
  return allocated(context, stringify(context, input) + stringify(context, suffix));
}

export function jsPrepend(context: Context, input: unknown, prefix: unknown): string {
  return jsAppend(context, prefix, input);
}

export function jsUpcase(context: Context, input: unknown): string {
  return allocated(context, stringify(context, input).toUpperCase());
}

export function jsDowncase(context: Context, input: unknown): string {
  return allocated(context, stringify(context, input).toLowerCase());
}

export function jsCapitalize(context: Context, input: unknown): string {
  const text = stringify(context, input);
  return allocated(context, text.charAt(0).toUpperCase() + text.slice(1).toLowerCase());
}

export function jsStrip(context: Context, input: unknown, characters?: unknown): string {
  const text = allocated(context, stringify(context, input));
  return isJsTrue(characters) ? stripSet(text, stringify(context, characters), true, true) : text.trim();
}

export function jsLstrip(context: Context, input: unknown, characters?: unknown): string {
  const text = allocated(context, stringify(context, input));
  return isJsTrue(characters) ? stripSet(text, stringify(context, characters), true, false) : text.trimStart();
}

export function jsRstrip(context: Context, input: unknown, characters?: unknown): string {
  const text = allocated(context, stringify(context, input));
  return isJsTrue(characters) ? stripSet(text, stringify(context, characters), false, true) : text.trimEnd();
}

function stripSet(text: string, characters: string, atStart: boolean, atEnd: boolean): string {
  const set = new Set(characters);
  let [start, end] = [0, text.length];
  while (atStart && start < end && set.has(text[start]!)) start++;
  while (atEnd && end > start && set.has(text[end - 1]!)) end--;
  return text.slice(start, end);
}

export function jsStripNewlines(context: Context, input: unknown): string {
  const text = allocated(context, stringify(context, input));
  return text.includes("\n") ? text.replace(/\r?\n/g, "") : text;
}

export function jsNormalizeWhitespace(context: Context, input: unknown): string {
  return collapseSpaces(allocated(context, stringify(context, input)));
}

const SPACES = /\s+/g;

/** Leaves single spaces alone, of which most text has many. */
function collapseSpaces(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, " ");
}

export function jsSquish(context: Context, input: unknown): string {
  return jsNormalizeWhitespace(context, input).trim();
}

export function jsReplace(context: Context, input: unknown, target: unknown, replacement?: unknown): string {
  const [text, needle] = [stringify(context, input), stringify(context, target)];
  const separator = stringify(context, replacement);
  if (!needle) {
    allocateText(context, text.length + Math.max(text.length - 1, 0) * separator.length);
    return text.split("").join(separator);
  }
  const search = new Search(text, needle);
  let replaced = "";
  let copied = 0;
  for (let index; (index = search.next(copied)) >= 0; copied = index + needle.length) {
    replaced = checked(context, replaced + text.slice(copied, index) + separator);
  }
  return allocated(context, replaced + text.slice(copied));
}

export function jsRemove(context: Context, input: unknown, target: unknown): string {
  return jsReplace(context, input, target);
}

export function jsReplaceFirst(context: Context, input: unknown, target: unknown, replacement?: unknown): string {
  const [text, needle] = [stringify(context, input), stringify(context, target)];
  return replaceAt(context, text, findText(text, needle), needle, replacement);
}

export function jsRemoveFirst(context: Context, input: unknown, target: unknown): string {
  return jsReplaceFirst(context, input, target);
}

export function jsReplaceLast(context: Context, input: unknown, target: unknown, replacement?: unknown): string {
  const [text, needle] = [stringify(context, input), stringify(context, target)];
  return replaceAt(context, text, findText(text, needle, 0, true), needle, replacement);
}

export function jsRemoveLast(context: Context, input: unknown, target: unknown): string {
  return jsReplaceLast(context, input, target);
}

function replaceAt(context: Context, text: string, index: number, needle: string, replacement: unknown): string {
  if (index < 0) return text;
  return allocated(context, text.slice(0, index) + stringify(context, replacement) + text.slice(index + needle.length));
}

/** As in Ruby, a space stands for any run of white space, and empty parts at the end are dropped. */
export function jsSplit(context: Context, input: unknown, given: unknown): string[] {
  const [text, separator] = [allocated(context, stringify(context, input)), stringify(context, given)];
  // Splitting stops just past the limit on items, so that a text of nothing but separators cannot take the memory.
  const most = Math.min(context.settings.maxItems + 2, 2 ** 31);
  let parts: string[];
  if (separator === " ") parts = text.replace(/^[\t-\r ]+/, "").split(/[\t-\r ]+/, most);
  else parts = separator ? splitText(text, separator, most) : Array.from(text.slice(0, most * 2));
  if (parts.length >= most) allocateItems(context, parts.length);
  while (parts.at(-1) === "") parts.pop();
  allocateItems(context, parts.length);
  return parts;
}

/** A value that is short enough is passed on as it is, and not as text. */
export function jsTruncate(context: Context, input: unknown, length?: unknown, ellipsis?: unknown): unknown {
  const text = allocated(context, stringify(context, input));
  const limit = Math.ceil(jsNumber(context, orDefault(length, 50)));
  if (text.length <= limit || !text) return input;
  // A character has at most two units, so this much tells whether there are too many.
  const characters = codePointsOf(text.slice(0, Math.max(limit || 0, 0) * 2 + 2));
  if (characters.length <= limit) return input;
  const ending = stringify(context, orDefault(ellipsis, "..."));
  const kept = limit - codePointsOf(ending).length;
  return kept > 0 ? sliceOf(characters, 0, kept) + ending : ending;
}

export function jsTruncatewords(context: Context, input: unknown, count?: unknown, ellipsis?: unknown): string {
  const text = allocated(context, stringify(context, input));
  const wanted = jsNumber(context, orDefault(count, 15));
  const limit = wanted <= 0 ? 1 : wanted;
  const ending = stringify(context, orDefault(ellipsis, "..."));
  const words = text.trimStart();
  // White space at the end counts as the start of one more word.
  let end = 0;
  SPACES.lastIndex = 0;
  for (let kept = 1; kept <= limit; kept++) {
    if (!SPACES.test(words)) return text;
    end = SPACES.lastIndex - 1;
  }
  return text && collapseSpaces(words.slice(0, end).trimEnd()) + ending;
}

const CJK = /[\u4E00-\u9FFF\uF900-\uFAFF\u3400-\u4DBF\u3040-\u30FF\uAC00-\uD7AF]/g;

/** With a mode, each Chinese, Japanese or Korean character is a word. */
export function jsNumberOfWords(context: Context, input: unknown, mode?: unknown): number {
  const text = allocated(context, stringify(context, input));
  const spaced = mode === "cjk" || mode === "auto" ? text.replace(CJK, " . ") : text;
  return spaced.match(/\S+/g)?.length ?? 0;
}

export function jsArrayToSentence(context: Context, input: unknown, connector?: unknown): unknown {
  const items = toArray(input);
  if (items.length < 2) return items.length === 0 ? "" : items[0];
  const word = stringify(context, orDefault(connector, "and"));
  const before = items.length === 2 ? jsString(context, items[0]) : `${jsJoin(context, items.slice(0, -1), ", ")},`;
  return allocated(context, `${before} ${word} ${jsString(context, items.at(-1))}`);
}
