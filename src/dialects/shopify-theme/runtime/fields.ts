import { toNumeric } from "../../../runtime/numbers/convert.js";
import type { Context } from "../../../runtime/render/context.js";
import { isList, withResolvedItems } from "../../../runtime/values/collections.js";
import { lookupGlobal, readKey } from "../../../runtime/values/read.js";
import { requireSync } from "../../../runtime/values/resolve.js";
import { toText } from "../../../runtime/values/to-text.js";

// How filters read the store's objects, which may be plain JSON or drops.

/** The value at a path of keys, or nil. */
export function field(context: Context, object: unknown, ...path: string[]): unknown {
  return path.reduce((parent, key) => requireSync(readKey(context, parent, key)), object) ?? null;
}

export function textField(context: Context, object: unknown, ...path: string[]): string {
  return toText(context, field(context, object, ...path));
}

/** A field of one of the store's global objects, such as `shop`. A template's own variables do not hide them. */
export function globalField(context: Context, name: string, ...path: string[]): unknown {
  return field(context, requireSync(lookupGlobal(context, name)), ...path);
}

export function itemsOf(context: Context, list: unknown): unknown[] {
  return isList(list) ? requireSync(withResolvedItems(context, list, (items) => items)) : [];
}

export function toNumber(context: Context, value: unknown): number {
  return Number(toNumeric(context, value));
}

export function roundTo(value: number, digits: number): number {
  return Math.round(value * 10 ** digits) / 10 ** digits;
}
