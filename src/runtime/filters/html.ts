import { kindOf } from "../brands.js";
import type { Context } from "../context.js";
import { escapeHtml, escapesHtml, htmlMarkup, toEscapedText } from "../escape.js";
import { checkCharacters, checked } from "../limits.js";
import { SafeString } from "../values/safe.js";
import { toOutput, toText } from "../values/text.js";

export function escape(context: Context, input: unknown): unknown {
  if (input == null || (kindOf(input) === "safe" && escapesHtml(context))) return input ?? null;
  return htmlMarkup(context, escapeWithin(context, toText(context, input)));
}

export function escapeOnce(context: Context, input: unknown): unknown {
  if (kindOf(input) === "safe" && escapesHtml(context)) return input;
  const escaped = escapeWithin(context, toText(context, input));
  return htmlMarkup(context, escaped.replace(/&amp;(?=(?:[a-zA-Z]+|#\d+);)/g, "&"));
}

/** Escaping can make text six times as long, so long text is measured first. */
function escapeWithin(context: Context, text: string): string {
  if (text.length * 6 <= context.settings.maxCharacters) return escapeHtml(text);
  let length = 0;
  for (let start = 0; start < text.length; start += 0x10000) {
    checkCharacters(context, (length += escapeHtml(text.slice(start, start + 0x10000)).length));
  }
  return escapeHtml(text);
}

export function newlineToBr(context: Context, input: unknown): unknown {
  const text = escapesHtml(context) ? toEscapedText(context, input) : toText(context, input);
  let length = text.length;
  for (let index = text.indexOf("\n"); index >= 0; index = text.indexOf("\n", index + 1)) length += "<br />".length;
  checkCharacters(context, length);
  return htmlMarkup(context, text.replace(/\r?\n/g, "<br />\n"));
}

export function stripHtml(context: Context, input: unknown): string {
  const text = toText(context, input);
  const withoutBlocks = removeSpans(text, /<(?:script|!--|style)/g, (start) =>
    start === "<!--" ? "-->" : `</${start.slice(1)}>`,
  );
  return removeSpans(withoutBlocks, /</g, () => ">");
}

/** An ending that is missing once is missing for good, and remembering that keeps the scan linear. */
function removeSpans(text: string, opening: RegExp, endingOf: (start: string) => string): string {
  let missing = "";
  let kept = "";
  let copied = 0;
  for (let match; (match = opening.exec(text));) {
    const ending = endingOf(match[0]);
    if (missing.includes(ending)) continue;
    const end = text.indexOf(ending, opening.lastIndex);
    if (end < 0) {
      missing += ending;
    } else {
      kept += text.slice(copied, match.index);
      copied = opening.lastIndex = end + ending.length;
    }
  }
  return kept + text.slice(copied);
}

export function markSafe(context: Context, input: unknown): unknown {
  return context.settings.escape ? new SafeString(checked(context, toOutput(context, input))) : input;
}
