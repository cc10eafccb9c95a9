import { isObject } from "../../../../runtime/brands.js";
import { checked, descend, spend, spendOn } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { isDate } from "../../../../runtime/values/builtins.js";
import { cannotWait, hasMethod } from "../../../../runtime/values/resolve.js";
import { dateToText } from "../dates/date-text.js";
import { allocateItems } from "../settings.js";
import { toValue } from "./drops.js";
import { Keyword, MISSING } from "./keywords.js";

// LiquidJS converts values as JavaScript does. These do the same within the limits, which matters for arrays: one that
// holds another twice at each level has more text than any machine can hold.

/** How a value prints, and the text that a filter makes of it. An array is its items, one after another. */
export function stringify(context: Context, value: unknown): string {
  return typeof value === "string" ? value : stringifyOther(context, value, 0);
}

function stringifyOther(context: Context, value: unknown, depth: number): string {
  if (typeof value === "number") return "" + value;
  if (value == null) return "";
  const plain = toValue(value);
  if (plain == null) return "";
  if (!Array.isArray(plain)) {
    if (plain !== value && isObject(plain) && hasMethod(plain, "then")) throw cannotWait(plain, "assign it first");
    return jsString(context, plain);
  }
  let text = "";
  for (const item of plain) text = checked(context, text + stringifyOther(context, item, descend(context, depth)));
  return text;
}

/** JavaScript's `String(value)`. */
export function jsString(context: Context, value: unknown, depth = 0): string {
  spendOn(context, value);
  if (!isObject(value)) return typeof value === "function" ? "" : String(value);
  if (Array.isArray(value)) return jsJoin(context, value, ",", descend(context, depth));
  if (value instanceof Keyword) return value === MISSING ? "undefined" : "[object Object]";
  if (isDate(value)) return dateToText(context, value);
  if (Symbol.toPrimitive in value || hasMethod(value, "toString")) {
    const text = String(value);
    spendOn(context, text);
    return text;
  }
  return Object.prototype.toString.call(value);
}

/** JavaScript's `items.join(separator)`. */
export function jsJoin(context: Context, items: readonly unknown[], separator: string, depth = 0): string {
  let text = "";
  spend(context, items.length);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const part = typeof item === "string" ? item : item == null ? "" : jsString(context, item, depth);
    text = checked(context, index > 0 ? text + separator + part : part);
  }
  return text;
}

/** The primitive that JavaScript takes an object for in arithmetic and in `<`. */
export function jsPrimitive(context: Context, value: unknown): unknown {
  if (!isObject(value)) return typeof value === "function" ? NaN : value;
  if (value instanceof Keyword) return value.toLiquidValue();
  const plain: unknown = hasMethod(value, "valueOf") ? value.valueOf() : value;
  return isObject(plain) ? jsString(context, value) : plain;
}

/** JavaScript's `Number(value)`. */
export function jsNumber(context: Context, value: unknown): number {
  if (typeof value === "number") return value;
  const plain = jsPrimitive(context, toValue(value));
  if (typeof plain === "string") spend(context, plain.length >> 4);
  return typeof plain === "symbol" ? NaN : Number(plain);
}

/** The test that JavaScript's `if` makes. A keyword is an object, and so passes it. */
export function isJsTrue(value: unknown): boolean {
  return !!value && value !== MISSING;
}

/** What the list filters work on: nil is no items, and any other value that is no array is one. */
export function toArray(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  const plain = toValue(value);
  if (plain == null) return [];
  return Array.isArray(plain) ? plain : [plain];
}

/** `Object.keys`, charged against the time limit. */
export function ownKeys(context: Context, value: object): string[] {
  const keys = Object.keys(value);
  spend(context, keys.length);
  return keys;
}

/** The items of a filter's input, which it is about to go through or copy. */
export function itemsOf(context: Context, input: unknown): readonly unknown[] {
  const items = toArray(input);
  allocateItems(context, items.length);
  return items;
}
