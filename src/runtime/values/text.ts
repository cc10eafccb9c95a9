import { isObject, kindOf } from "../brands.js";
import { timeZoneOf, type Context } from "../context.js";
import { formatDefault } from "../dates/zone.js";
import { checked, descend } from "../limits.js";
import { formatNumber } from "../numbers/format.js";
import { entriesOf, isList, listOf, type List } from "./collections.js";
import { decodeBytes } from "./primitive.js";
import { now, settleNow } from "./settle.js";

/** How `{{ value }}` prints: as `toText` gives it, except that a list prints its items one after another. */
export function toOutput(context: Context, value: unknown): string {
  return typeof value === "string" ? value : concatenate(context, value);
}

function concatenate(context: Context, value: unknown, depth = 0): string {
  if (typeof value === "number") return formatNumber(value);
  if (value == null) return "";
  if (!isList(value) || kindOf(value)) return toText(context, value);
  return joinItems(context, value, "", (item) => concatenate(context, item, descend(context, depth)));
}

/** The string that a filter makes of a value: Ruby's `to_s`. */
export function toText(context: Context, value: unknown): string {
  return typeof value === "string" ? value : describe(context, value);
}

/** How a value prints inside a hash: Ruby's `inspect`. */
export function inspect(context: Context, value: unknown, depth = 0): string {
  if (value == null) return "nil";
  return typeof value === "string" || kindOf(value) === "safe" ? quote(String(value)) : describe(context, value, depth);
}

function describe(context: Context, value: unknown, depth = 0): string {
  if (value == null) return "";
  if (typeof value === "number") return formatNumber(value);
  if (!isObject(value) || kindOf(value)) return String(value);
  if (value instanceof Date) return formatDefault(value, timeZoneOf(context));
  if (value instanceof Uint8Array) return decodeBytes(value);
  const show = (item: unknown): string => inspect(context, now(item), descend(context, depth));
  if (isList(value)) return `[${joinItems(context, value, ", ", show)}]`;
  return `{${joinItems(context, entriesOf(context, value), ", ", (pair) => (pair as unknown[]).map(show).join("=>"))}}`;
}

export function joinItems(context: Context, list: List, separator: string, show: (item: unknown) => string): string {
  let text = "";
  let before = "";
  for (const item of now(listOf(context, list))) {
    text = checked(context, text + before + show(settleNow(context, item)));
    before = separator;
  }
  return text;
}

function quote(text: string): string {
  return `"${text.replace(/["\\\p{Cc}\u2028\u2029]|#(?=[{$@])/gu, (character) => {
    const name = '"\\#abtnvfre'['"\\#\x07\b\t\n\v\f\r\x1b'.indexOf(character)];
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return `\\${name ?? (code === "7F" ? "x7F" : `u${code.padStart(4, "0")}`)}`;
  })}"`;
}
