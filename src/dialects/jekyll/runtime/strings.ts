import { cgiEscape } from "../../../runtime/filters/extra/encoding.js";
import { asInteger } from "../../../runtime/filters/extra/to-integer.js";
import { escape } from "../../../runtime/filters/html.js";
import { squish } from "../../../runtime/filters/strings.js";
import { checked } from "../../../runtime/limits/checks.js";
import type { Integer } from "../../../runtime/numbers/convert.js";
import type { Context } from "../../../runtime/render/context.js";
import { htmlMarkup } from "../../../runtime/text/escape.js";
import { isHash, isList } from "../../../runtime/values/collections.js";
import { toComparable } from "../../../runtime/values/compare.js";
import { toPrimitive } from "../../../runtime/values/primitive.js";
import { inspect } from "../../../runtime/values/to-text.js";
import { requireText, wrongType } from "./operands.js";

export function jekyllXmlEscape(context: Context, input: unknown): unknown {
  const escaped = String(escape(context, input ?? ""));
  return htmlMarkup(context, checked(context, escaped.replaceAll("&#39;", "&apos;")));
}

export function jekyllInspect(context: Context, input: unknown): unknown {
  return jekyllXmlEscape(context, inspect(context, input));
}

export function jekyllCgiEscape(context: Context, input: unknown): string {
  return cgiEscape(context, requireText(context, input));
}

export function jekyllNormalizeWhitespace(context: Context, input: unknown): string {
  return squish(context, input) ?? "";
}

const WORD = /[^\0\t-\r ]+/g;
const CJK_CHARACTER_OR_WORD = /[^\p{sc=Han}\p{sc=Katakana}\p{sc=Hiragana}\p{sc=Hangul}\t-\r ]+|[^\t-\r ]/gu;

/** In the modes `cjk` and `auto`, each Chinese, Japanese or Korean character is a word. */
export function jekyllNumberOfWords(context: Context, input: unknown, mode?: unknown): number {
  const text = requireText(context, input);
  const chosen = toPrimitive(mode);
  const word = chosen === "cjk" || chosen === "auto" ? CJK_CHARACTER_OR_WORD : WORD;
  let count = 0;
  while (word.test(text)) count++;
  return count;
}

export function jekyllToInteger(context: Context, input: unknown): Integer {
  const plain = toComparable(input);
  if (isList(plain) || isHash(plain)) throw wrongType(context, "a number, a string or a time", input);
  return asInteger(context, plain);
}
