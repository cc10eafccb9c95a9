import { isObject, kindOf } from "../brands.js";
import { LiquidError } from "../errors/classes.js";
import { isDate, isPlainObject } from "./builtins.js";
import { hasMethod } from "./resolve.js";
import { isHash } from "./collections.js";

// What an instance of the application's own classes stands for. The rules go by the methods that it offers.

/** The result of an instance's `toString()`. Gives `undefined` for any other value, and for a class with no text of its own. */
export function instanceText(value: unknown): string | undefined {
  if (!isObject(value) || !hasMethod(value, "toString")) return undefined;
  if (Array.isArray(value) || ArrayBuffer.isView(value) || isDate(value) || kindOf(value)) return undefined;
  const text: unknown = value.toString();
  if (typeof text !== "string") throw new LiquidError("toString() returned no string");
  // This is what the default `toString` of another realm gives.
  return text.startsWith("[object ") ? undefined : text;
}

/** The number that an instance's text spells. An exponent needs its sign, so that a hexadecimal id is not taken for one. */
export function numberIn(text: unknown): number | bigint | undefined {
  if (typeof text !== "string" || !/^-?(0|[1-9]\d*)(\.\d+)?(e[+-]\d+)?$/i.test(text)) return undefined;
  return /^-?\d{16,999}$/.test(text) ? BigInt(text) : +text;
}

/**
 * The time that an instance stands for, as ISO 8601 text: from `toJSON`, `toISOString` or `toString`, or else from an
 * `epochMilliseconds` property. The name of a zone in brackets is left off, since the offset before it is enough.
 */
export function instanceIsoText(value: object): string | null | undefined {
  if (isPlainObject(value)) return undefined;
  for (const method of ["toJSON", "toISOString", "toString"] as const) {
    const text: unknown = hasMethod(value, method) && value[method]();
    // An invalid date is null in JSON, and its `toISOString` throws.
    if (text === null) return text;
    const match = typeof text === "string" && /^\d{4}-\d\d-\d\d(T[\d:.Z+-]+)?(?![^[])/.exec(text);
    if (match) return match[0];
  }
  if ("epochMilliseconds" in {}) return undefined;
  return new Date((value as { epochMilliseconds: number }).epochMilliseconds).toJSON();
}

/** The `Date` that an instance stands for. A time with no offset is taken to be in UTC. */
export function instanceDate(value: object): Date | undefined {
  const text = instanceIsoText(value);
  return text ? new Date(text.replace(/T[\d:.]+$/, "$&Z")) : undefined;
}

/**
 * What a date filter reads in place of an instance. An instant becomes a `Date`, which is shown in the render's zone. A
 * calendar date, or a time with an offset of its own, stays text. Any other value is returned as it is.
 */
export function toDateInput(value: unknown): unknown {
  const text = isHash(value) ? instanceIsoText(value) : undefined;
  return text?.endsWith("Z") ? new Date(text) : (text ?? value);
}
