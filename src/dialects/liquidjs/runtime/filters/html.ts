import { kindOf } from "../../../../runtime/brands.js";
import { checked } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { escapeHtml, escapesHtml, htmlMarkup } from "../../../../runtime/text/escape.js";
import { safe } from "../../../../runtime/values/safe.js";
import { allocated } from "../settings.js";
import { stringify } from "../values/convert.js";
import { toEscapedOutput } from "../values/output.js";
import { jsReplace } from "./strings.js";

const PIECE_LENGTH = 10_000;

/** Escaping can make text five times as long, so long text is checked as it grows. */
function escapeText(context: Context, text: string): string {
  if (text.length * 6 <= context.settings.maxCharacters) return escapePiece(text);
  let escaped = "";
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    escaped = checked(context, escaped + escapePiece(text.slice(start, start + PIECE_LENGTH)));
  }
  return escaped;
}

function escapePiece(text: string): string {
  const html = escapeHtml(text);
  return html !== text && text.includes('"') ? html.replaceAll("&quot;", "&#34;") : html;
}

export function jsEscape(context: Context, input: unknown): unknown {
  if (kindOf(input) === "safe" && escapesHtml(context)) return input;
  return htmlMarkup(context, escapeText(context, allocated(context, stringify(context, input))));
}

export function jsEscapeOnce(context: Context, input: unknown): unknown {
  const escaped = escapeText(context, allocated(context, stringify(context, input)));
  return htmlMarkup(context, escaped.replace(/&amp;(?=(?:[a-zA-Z]+|#\d+);)/g, "&"));
}

export function jsNewlineToBr(context: Context, input: unknown): unknown {
  const text = escapesHtml(context) ? toEscapedOutput(context, input) : stringify(context, input);
  return htmlMarkup(context, jsReplace(context, text.replaceAll("\r\n", "\n"), "\n", "<br />\n"));
}

/** The grammar leaves `outputEscape` off after this filter. It also turns off the environment's `autoescape`. */
export function jsRaw(context: Context, input: unknown): unknown {
  return context.settings.escape ? safe(stringify(context, input)) : input;
}

const BLOCKS = [
  ["<script", "</script>"],
  ["<style", "</style>"],
  ["<!--", "-->"],
] as const;

/** Removes scripts, styles and comments whole. One that has no ending is removed like any other tag. */
export function jsStripHtml(context: Context, input: unknown): string {
  const text = allocated(context, stringify(context, input));
  // An ending that is missing once is missing for good, and not looking for it again keeps the scan linear.
  let missing = "";
  let kept = "";
  let copied = 0;
  for (let start = text.indexOf("<"); start >= 0; start = text.indexOf("<", copied)) {
    let end = -1;
    const initial = text[start + 1];
    for (let index = 0; index < BLOCKS.length && (initial === "s" || initial === "!"); index++) {
      const [opening, ending] = BLOCKS[index]!;
      if (!text.startsWith(opening, start) || missing.includes(ending)) continue;
      const found = text.indexOf(ending, start + opening.length);
      if (found < 0) missing += ending;
      else end = found + ending.length;
    }
    if (end < 0) end = text.indexOf(">", start) + 1;
    if (end === 0) break;
    kept += text.slice(copied, start);
    copied = end;
  }
  return kept + text.slice(copied);
}
