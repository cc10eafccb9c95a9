import { kindOf } from "../../brands.js";
import type { Context } from "../../render/context.js";
import { FAST_PATHS } from "../../features.js";
import { markRendered } from "../../text/escape.js";
import { toNumeric } from "../../numbers/convert.js";
import { toText } from "../../values/to-text.js";

export function normalizeWhitespace(context: Context, input: unknown): string {
  return toText(context, input).replace(FAST_PATHS ? / \s+|[^\S ]\s*/g : /\s+/g, " ");
}

/** In the modes `cjk` and `auto`, each Chinese, Japanese or Korean character is a word. */
export function numberOfWords(context: Context, input: unknown, mode?: unknown): number {
  const text = toText(context, input);
  const word = /^(?:cjk|auto)$/.test(toText(context, mode))
    ? /[^\s\u3040-\u30ff\u3400-\u4dbf\u4e00-\u9fff\uac00-\ud7af\uf900-\ufaff]+|\S/g
    : /\S+/g;
  let count = 0;
  while (word.test(text)) count++;
  return count;
}

/** Without a plural form, the singular gets an "s". */
export function pluralize(context: Context, count: unknown, singular: unknown, plural?: unknown): unknown {
  if (Number(toNumeric(context, count)) === 1) return singular ?? null;
  if (plural !== undefined) return plural;
  const regular = `${toText(context, singular)}s`;
  return kindOf(singular) === "safe" ? markRendered(context, regular) : regular;
}
