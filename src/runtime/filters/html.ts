import { kindOf } from "../brands.js";
import type { Context } from "../context.js";
import { escapeHtml, escapesHtml, htmlMarkup, toEscapedText } from "../escape.js";
import { FAST_PATHS } from "../features.js";
import { checkCharacters, checked } from "../limits.js";
import { SafeString } from "../values/safe.js";
import { toOutput, toText } from "../values/text.js";

export function escape(context: Context, input: unknown): unknown {
  if (typeof input !== "string" && (input == null || (kindOf(input) === "safe" && escapesHtml(context))))
    return input ?? null;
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

const BLOCK_START = /<(?:script|!--|style)/;
const BLOCKS = [
  ["<script", "</script>"],
  ["<!--", "-->"],
  ["<style", "</style>"],
] as const;

export function stripHtml(context: Context, input: unknown): string {
  const whole = toText(context, input);
  const text = !FAST_PATHS || BLOCK_START.test(whole) ? removeBlocks(whole) : whole;
  let kept = "";
  let copied = 0;
  for (
    let start, end;
    (start = text.indexOf("<", copied)) >= 0 && (end = text.indexOf(">", start)) >= 0;
    copied = end + 1
  ) {
    kept += text.slice(copied, start);
  }
  return kept + text.slice(copied);
}

function removeBlocks(text: string): string {
  // An ending that is missing once is missing for good, and not looking for it again keeps the scan linear.
  const blocks = new Set(BLOCKS);
  let kept = "";
  let copied = 0;
  for (let start = text.indexOf("<"); start >= 0; start = text.indexOf("<", Math.max(start + 1, copied))) {
    for (const block of blocks) {
      const [opening, ending] = block;
      if (!text.startsWith(opening, start)) continue;
      const end = text.indexOf(ending, start + opening.length);
      if (end < 0) blocks.delete(block);
      else [kept, copied] = [kept + text.slice(copied, start), end + ending.length];
    }
  }
  return kept + text.slice(copied);
}

export function markSafe(context: Context, input: unknown): unknown {
  return context.settings.escape ? new SafeString(checked(context, toOutput(context, input))) : input;
}
