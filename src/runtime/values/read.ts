import { GETTERS, isObject, READ } from "../brands.js";
import type { Context } from "../render/context.js";
import { resolveValue } from "./resolve.js";
import { isMap } from "./builtins.js";

interface Readable {
  [READ]?: (key: unknown, context: Context) => unknown;
}

/**
 * The one rule for reading a property: a Map's entries, an object's own properties, then whatever a drop or `expose`
 * offers. Gives `undefined` only when there is no such property.
 */
export function readKey(context: Context, object: unknown, key: unknown): unknown {
  if (!isObject(object) || Array.isArray(object)) return undefined;
  if (isMap(object)) return object.has(key) ? resolveValue(context, object.get(key) ?? null) : undefined;
  if (typeof key === "string" && Object.prototype.hasOwnProperty.call(object, key)) {
    const stored = (object as Record<string, unknown>)[key];
    // Some libraries keep the class on each instance, where it would be called like any other function.
    if (typeof stored === "function" && key === "constructor") return undefined;
    return resolveValue(context, stored ?? null, object);
  }
  return resolveValue(context, (object as Readable)[READ]?.(key, context), object);
}

/** Whether `object[key]` is all that `readKey` comes to, for the objects with this prototype. */
export function offersGetter(prototype: { [GETTERS]?: ReadonlySet<unknown> } | null, key: string): boolean {
  return prototype?.[GETTERS]?.has(key) ?? false;
}

/** `readKey`, or a generated accessor that does the same for one key. */
export type KeyReader = (context: Context, object: unknown, key: string) => unknown;

export function lookupGlobal(context: Context, name: string, read: KeyReader = readKey): unknown {
  let value = read(context, context.data, name);
  if (value !== undefined) return value;
  for (const globals of context.settings.globals) {
    if ((value = readKey(context, globals, name)) !== undefined) break;
  }
  return value;
}
