import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { escapeHtml, escapesHtml, htmlMarkup, toEscapedText } from "../text/escape.js";
import { FAST_PATHS } from "../features.js";
import { checked } from "../limits/checks.js";
import { SafeString } from "../values/safe.js";
import { toOutput, toText } from "../values/to-text.js";
import { substitute } from "./replace.js";

export function escape(context: Context, input: unknown): unknown {
  if (
    FAST_PATHS &&
    typeof input === "string" &&
    !context.settings.escape &&
    input.length * 6 <= context.settings.maxCharacters
  ) {
    return escapeHtml(input);
  }
  return escapeAny(context, input);
}

function escapeAny(context: Context, input: unknown): unknown {
  if (input == null) return null;
  if (isMarkup(context, input)) return escapeOnce(context, input);
  return htmlMarkup(context, escapeChecked(context, toText(context, input)));
}

/** Whether a value is text that autoescape has escaped for HTML already, or that was marked as safe HTML. */
function isMarkup(context: Context, value: unknown): boolean {
  return kindOf(value) === "safe" && escapesHtml(context);
}

export function escapeOnce(context: Context, input: unknown): unknown {
  const escaped = escapeChecked(context, toText(context, input));
  // Markup is escaped already, so it keeps every reference. In other text, Shopify keeps only names and decimal numbers.
  const kept = isMarkup(context, input) ? /&amp;(?=#?\w+;)/g : /&amp;(?=(?:[a-zA-Z]+|#\d+);)/g;
  return htmlMarkup(context, escaped.replace(kept, "&"));
}

const PIECE_LENGTH = 10_000;

/** Escaping can make text six times as long, so long text is checked as it grows. */
function escapeChecked(context: Context, text: string): string {
  if (FAST_PATHS && text.length * 6 <= context.settings.maxCharacters) return escapeHtml(text);
  let escaped = "";
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    escaped = checked(context, escaped + escapeHtml(text.slice(start, start + PIECE_LENGTH)));
  }
  return escaped;
}

export function newlineToBr(context: Context, input: unknown): unknown {
  const text = escapesHtml(context) ? toEscapedText(context, input) : toText(context, input);
  return htmlMarkup(context, substitute(context, text.replaceAll("\r\n", "\n"), "\n", "<br />\n", true));
}

export function stripHtml(context: Context, input: unknown): string {
  const text = toText(context, input);
  return (FAST_PATHS ? removeTags(text, true) : undefined) ?? removeTags(removeBlocks(text), false)!;
}

/**
 * Scripts, styles and comments have to be removed before tags. With `mayHaveBlocks`, this gives `undefined` where one of
 * them may begin, which spares most text a search for them. It may stop early once it has `enough` characters.
 */
export function removeTags(text: string, mayHaveBlocks: boolean, enough = Infinity): string | undefined {
  let kept = "";
  let copied = 0;
  for (let start = text.indexOf("<"), end; start >= 0 && (end = text.indexOf(">", start)) >= 0; copied = end + 1) {
    const next = text.indexOf("<", mayHaveBlocks ? start + 1 : end);
    if (FAST_PATHS && mayHaveBlocks && (beginsBlock(text, start) || (next >= 0 && next < end))) return undefined;
    if (start > copied) kept += text.slice(copied, start);
    if (FAST_PATHS && kept.length >= enough) return kept;
    start = next;
  }
  return kept + text.slice(copied);
}

function beginsBlock(text: string, index: number): boolean {
  const initial = text[index + 1];
  return (
    initial === "!" ||
    (initial === "s" && (text.startsWith("script", index + 1) || text.startsWith("style", index + 1)))
  );
}

function removeBlocks(text: string): string {
  const starts = /<(script|!--|style)/g;
  // An end marker that is not found will not be found later either. Not looking for it again keeps the scan linear.
  let missing = "";
  let kept = "";
  let copied = 0;
  for (let match; (match = starts.exec(text));) {
    const ending = match[1] === "!--" ? "-->" : `</${match[1]}>`;
    if (missing.includes(ending)) continue;
    const end = text.indexOf(ending, starts.lastIndex);
    if (end < 0) {
      missing += ending;
    } else {
      kept += text.slice(copied, match.index);
      copied = starts.lastIndex = end + ending.length;
    }
  }
  return kept + text.slice(copied);
}

export function markSafe(context: Context, input: unknown): unknown {
  return context.settings.escape ? new SafeString(checked(context, toOutput(context, input))) : input;
}
