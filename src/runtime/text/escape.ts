import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { FAST_PATHS } from "../features.js";
import { descend } from "../limits/checks.js";
import { formatNumber } from "../numbers/format.js";
import { SafeString } from "../values/safe.js";
import { joinItems, printsItems, toText } from "../values/to-text.js";
import { BulkEscaper } from "./bulk-escaper.js";

const HTML_SPECIAL = /[&<>"']/g;

/** For shorter text, the regular expression alone is as quick as `hasHtmlSpecial`. */
const MIN_SEARCHED_LENGTH = 13;

/** Shorter markup has too few special characters to be worth a `BulkEscaper`. */
const MIN_BULK_LENGTH = 120;

/** `includes` compares many characters at a time, so five calls are quicker than one regular expression. */
function hasHtmlSpecial(text: string): boolean {
  return text.includes("&") || text.includes("<") || text.includes("'") || text.includes('"') || text.includes(">");
}

let markupEscaper: BulkEscaper | undefined;

export function escapeHtml(text: string): string {
  if (!FAST_PATHS) return text.replace(HTML_SPECIAL, (character) => entityFor(character.charCodeAt(0)));
  if (FAST_PATHS && text.length >= MIN_SEARCHED_LENGTH && !hasHtmlSpecial(text)) return text;
  if (FAST_PATHS && text.length >= MIN_BULK_LENGTH && text.includes("<")) {
    const markup = (markupEscaper ??= new BulkEscaper("html", escapeHtml)).escape(text);
    if (markup !== undefined) return markup;
  }
  let escaped = "";
  let copied = 0;
  // `test` allocates nothing, and leaves `lastIndex` just past the match.
  for (HTML_SPECIAL.lastIndex = 0; HTML_SPECIAL.test(text); copied = HTML_SPECIAL.lastIndex) {
    const index = HTML_SPECIAL.lastIndex - 1;
    escaped += text.slice(copied, index) + entityFor(text.charCodeAt(index));
  }
  return copied ? escaped + text.slice(copied) : text;
}

function entityFor(unit: number): string {
  return unit === 38 ? "&amp;" : unit === 60 ? "&lt;" : unit === 62 ? "&gt;" : unit === 34 ? "&quot;" : "&#39;";
}

/** Makes JSON safe inside a `<script>` element and an HTML attribute in single quotes. */
export function hardenJson(json: string): string {
  return json.replace(
    /[<>&'\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Escapes text for the inside of a JSON string. */
export function escapeJson(text: string): string {
  return JSON.stringify(text)
    .slice(1, -1)
    .replace(/[<\u2028\u2029]/g, hardenJson);
}

/** How every value is printed under autoescape: as by `toOutput`, with everything escaped that is not marked safe. */
export function toEscapedOutput(context: Context, value: unknown): string {
  if (typeof value === "string") return context.settings.escape!(value);
  return typeof value === "number" ? formatNumber(value) : escapeItems(context, value, 0);
}

function escapeItems(context: Context, value: unknown, depth: number): string {
  if (!printsItems(value)) return toEscapedText(context, value);
  return joinItems(context, value, "", (item) => escapeItems(context, item, descend(context, depth)));
}

export function toEscapedText(context: Context, value: unknown): string {
  return kindOf(value) === "safe" ? String(value) : context.settings.escape!(toText(context, value));
}

/** Under autoescape, marks text that a template has rendered as safe, because it has been escaped already. */
export function markRendered(context: Context, text: string): string | SafeString {
  return context.settings.escape ? new SafeString(text) : text;
}

/** A tag that hands back its body must not have it escaped a second time. */
export function markBodySafe(context: Context, result: unknown, body: string): unknown {
  return result === body ? markRendered(context, body) : result;
}

/** Marks the HTML that a filter made as safe under HTML autoescape. Under JSON autoescape it still has to be escaped. */
export function htmlMarkup(context: Context, html: string): string | SafeString {
  return escapesHtml(context) ? new SafeString(html) : html;
}

export function escapesHtml(context: Context): boolean {
  return context.settings.escape === escapeHtml;
}
