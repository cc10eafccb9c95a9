import { isObject, kindOf } from "../brands.js";
import { timeZoneOf, type Context } from "../render/context.js";
import { formatDefault } from "../dates/zone.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { checked, descend, spend } from "../limits/checks.js";
import { formatNumber } from "../numbers/format.js";
import { isList, keysOf, listOf, type List } from "./collections.js";
import { decodeBytes } from "./primitive.js";
import { readKey } from "./read.js";
import { requireSync, resolveValue } from "./resolve.js";

// Chosen here, because the engine inlines the two functions that call these only while they are very short.
const outputOfOther = FAST_PATHS ? concatenateQuickly : concatenate;
const textOfOther = FAST_PATHS ? describeQuickly : describe;

/** How `{{ value }}` prints: as `toText` gives it, except that a list prints its items one after another. */
export function toOutput(context: Context, value: unknown): string {
  return typeof value === "string" ? value : outputOfOther(context, value);
}

function concatenateQuickly(context: Context, value: unknown): string {
  if (typeof value === "number") return formatNumber(value);
  return value == null ? "" : concatenate(context, value);
}

function concatenate(context: Context, value: unknown, depth = 0): string {
  if (!isList(value) || kindOf(value)) return describe(context, value);
  return joinItems(context, value, "", (item) => concatenate(context, item, descend(context, depth)));
}

/** The string that a filter makes of a value: Ruby's `to_s`. */
export function toText(context: Context, value: unknown): string {
  return typeof value === "string" ? value : textOfOther(context, value);
}

function describeQuickly(context: Context, value: unknown): string {
  return typeof value === "number" ? formatNumber(value) : describe(context, value);
}

/** How a value prints inside a hash: Ruby's `inspect`. */
export function inspect(context: Context, value: unknown, depth = 0): string {
  if (value == null) return "nil";
  const text = describe(context, value, depth);
  if (text !== value && kindOf(value) !== "safe") return text;
  const escaped = text.replace(/["\\\p{Cc}\u2028\u2029]|#(?=[{$@])/gu, (character) => `\\${escapeName(character)}`);
  return `"${escaped}"`;
}

/** What follows the backslash. */
function escapeName(character: string): string {
  const unit = character.charCodeAt(0);
  if (unit > 6 && unit < 14) return "abtnvfr"[unit - 7]!;
  if (unit === 27) return "e";
  if (unit === 127) return "x7F";
  return unit > 32 && unit < 127 ? character : `u${unit.toString(16).toUpperCase().padStart(4, "0")}`;
}

function describe(context: Context, value: unknown, depth = 0): string {
  if (typeof value === "number") return formatNumber(value);
  // Printing a big integer or decoding bytes can take as long as a thousand iterations.
  if (HAS_BUDGET && (typeof value === "bigint" || value instanceof Uint8Array)) spend(context, 256);
  if (!isObject(value) || kindOf(value)) return String(value ?? "");
  if (value instanceof Date) return formatDefault(value, timeZoneOf(context));
  if (value instanceof Uint8Array) return decodeBytes(value);
  const show = (item: unknown): string => inspect(context, requireSync(item), descend(context, depth));
  if (isList(value)) return `[${joinItems(context, value, ", ", show)}]`;
  return `{${joinItems(context, keysOf(value), ", ", (key) => `${show(key)}=>${show(readKey(context, value, key))}`)}}`;
}

export function joinItems(context: Context, list: List, separator: string, show: (item: unknown) => string): string {
  let text = "";
  let before = "";
  for (const item of requireSync(listOf(context, list))) {
    text = checked(context, text + before + show(requireSync(resolveValue(context, item))));
    before = separator;
  }
  return text;
}
