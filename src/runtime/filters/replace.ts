import type { Context } from "../render/context.js";
import { FilterError } from "../errors/classes.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { checked, spend } from "../limits/checks.js";
import { MAX_REPLACEMENT_LENGTH, replaceInBulk } from "../text/bulk-escaper.js";
import { findText, Search } from "../text/search.js";
import { toText } from "../values/to-text.js";

export function replace(context: Context, input: unknown, pattern: unknown, replacement?: unknown): string {
  return substitute(context, toText(context, input), toText(context, pattern), toText(context, replacement), true);
}

export function replaceFirst(context: Context, input: unknown, pattern: unknown, replacement?: unknown): string {
  return substitute(context, toText(context, input), toText(context, pattern), toText(context, replacement), false);
}

export function replaceLast(context: Context, input: unknown, pattern: unknown, replacement: unknown): string {
  const text = toText(context, input);
  const target = toText(context, pattern);
  const index = findText(text, target, 0, true);
  if (index < 0) return text;
  return checked(context, text.slice(0, index) + toText(context, replacement) + text.slice(index + target.length));
}

export function remove(context: Context, input: unknown, pattern: unknown): string {
  return replace(context, input, pattern, "");
}

export function removeFirst(context: Context, input: unknown, pattern: unknown): string {
  return replaceFirst(context, input, pattern, "");
}

export function removeLast(context: Context, input: unknown, pattern: unknown): string {
  return replaceLast(context, input, pattern, "");
}

/** Replaces the first occurrence of `target`, or `all` of them. */
export function substitute(context: Context, text: string, target: string, replacement: string, all: boolean): string {
  // Under autoescape a reference would let data paste the markup around it into an attribute.
  const hasReferences = replacement.includes("\\") && !context.settings.escape;
  if (FAST_PATHS && all && target && !hasReferences) return replaceEach(context, text, target, replacement);
  let result = "";
  let copied = 0;
  for (let index = findText(text, target); index >= 0;) {
    const end = index + target.length;
    const inserted = hasReferences ? expandReferences(context, replacement, text, index, end) : replacement;
    result = checked(context, result + text.slice(copied, index) + inserted);
    copied = end;
    if (!all || end >= text.length + (target ? 1 : 0)) break;
    // The empty string is found between all characters, but not inside a surrogate pair.
    index = target ? findText(text, target, end) : end + (text.codePointAt(end)! > 0xffff ? 2 : 1);
  }
  return checked(context, result + text.slice(copied));
}

/** After this many matches, `replaceEach` judges whether there will be many more. */
const SAMPLED_MATCHES = 8;

/** Whether the matches up to `index` were close together, and most of the text is still to come. */
function isDense(text: string, index: number): boolean {
  return index < SAMPLED_MATCHES * 32 && text.length > index * 3;
}

function replaceEach(context: Context, text: string, target: string, replacement: string): string {
  const search = new Search(text, target);
  const { maxCharacters } = context.settings;
  let result = "";
  let copied = 0;
  for (let index = search.next(0), count = 1; index >= 0; index = search.next(copied), count++) {
    if (count === SAMPLED_MATCHES && isDense(text, index) && text.length * MAX_REPLACEMENT_LENGTH <= maxCharacters) {
      const replaced = replaceInBulk(text, target, replacement);
      if (replaced !== undefined) return replaced;
    }
    result = result + text.slice(copied, index) + replacement;
    if (result.length > maxCharacters) checked(context, result);
    copied = index + target.length;
  }
  return checked(context, copied ? result + text.slice(copied) : text);
}

/** Shopify passes the replacement to Ruby's `gsub`, which reads backslash references in it even for a plain pattern. */
function expandReferences(context: Context, replacement: string, text: string, start: number, end: number): string {
  if (HAS_BUDGET) spend(context, replacement.length);
  let result = "";
  for (const [index, part] of replacement.split(/\\([\d&`'+\\]|k<)/).entries()) {
    if (index % 2 === 0 || part === "\\") result += part;
    else if (part === "0" || part === "&") result += text.slice(start, end);
    else if (part === "`") result += text.slice(0, start);
    else if (part === "'") result += text.slice(end);
    else if (part === "k<") {
      throw new FilterError("the replacement refers to a named group, but the pattern is plain text");
    }
    checked(context, result);
  }
  return result;
}
