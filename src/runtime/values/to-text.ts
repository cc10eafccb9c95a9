import { isObject, kindOf } from "../brands.js";
import { timeZoneOf, type Context } from "../render/context.js";
import { formatDefault } from "../dates/zone.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { checked, descend, spendOn } from "../limits/checks.js";
import { formatNumber } from "../numbers/format.js";
import { isList, keysOf, listOf, type List } from "./collections.js";
import { decodeBytes } from "./primitive.js";
import { readKey } from "./read.js";
import { requireSync, resolveValue } from "./resolve.js";
import { isBytes, isDate } from "./builtins.js";
import { instanceText } from "./instances.js";

// V8 inlines `toOutput` and `toText` only while they are very short, so their fast paths are chosen out here.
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

/** Whether a value prints as its items, one after another. A range or a drop prints in its own way. */
export function printsItems(value: unknown): value is List {
  return isList(value) && !kindOf(value) && instanceText(value) === undefined;
}

function concatenate(context: Context, value: unknown, depth = 0): string {
  if (!printsItems(value)) return describe(context, value);
  return joinItems(context, value, "", (item) => concatenate(context, item, descend(context, depth)));
}

/** The string that a filter makes of a value, as Ruby's `to_s` does. Reading it once is charged to the time limit. */
export function toText(context: Context, value: unknown): string {
  return typeof value === "string" && !(HAS_BUDGET && context.budget) ? value : textOfOther(context, value);
}

function describeQuickly(context: Context, value: unknown): string {
  if (typeof value !== "string") return typeof value === "number" ? formatNumber(value) : describe(context, value);
  spendOn(context, value);
  return value;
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
  if (HAS_BUDGET) spendOn(context, value);
  if (!isObject(value) || kindOf(value)) return String(value ?? "");
  if (isDate(value)) return formatDefault(value, timeZoneOf(context));
  if (isBytes(value)) return decodeBytes(value);
  const text = instanceText(value);
  if (text !== undefined) return text;
  const show = (item: unknown): string => inspect(context, requireSync(item), descend(context, depth));
  if (isList(value)) return `[${joinItems(context, value, ", ", show)}]`;
  return `{${joinItems(context, keysOf(context, value), ", ", (key) => `${show(key)}=>${show(readKey(context, value, key))}`)}}`;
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
