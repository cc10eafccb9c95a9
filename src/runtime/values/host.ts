import { isObject, kindOf } from "../brands.js";
import type { Context } from "../context.js";
import { descend } from "../limits.js";
import { listOf, type List } from "./collections.js";
import { hasMethod, settle } from "./settle.js";

/** Hands a value to the application's code: plain numbers, strings and arrays in place of our wrappers. */
export function toHost(context: Context, value: unknown): unknown {
  return isObject(value) ? unwrap(context, value, new Map(), 0) : value;
}

/** Copies an array only when something in it changes, so that the host gets its own arrays back. */
function unwrap(context: Context, value: unknown, seen: Map<unknown, unknown>, depth: number): unknown {
  const kind = kindOf(value);
  if (kind === "float" || kind === "safe") return (value as object).valueOf();
  if (kind === "range") return listOf(context, value as List);
  if (!Array.isArray(value)) return value;
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  let copy: unknown[] | undefined;
  value.forEach((item: unknown, index) => {
    if (!isObject(item)) return;
    const settled = hasMethod(item, "toLiquid") ? settle(context, item) : item;
    const plain = unwrap(context, settled, seen, descend(context, depth));
    if (plain !== item) (copy ??= value.slice() as unknown[])[index] = plain;
  });
  seen.set(value, copy ?? value);
  return copy ?? value;
}
