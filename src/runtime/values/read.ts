import { GETTERS, isObject, kindOf, READ } from "../brands.js";
import type { Context } from "../render/context.js";
import { andThen, resolveValue } from "./resolve.js";
import { isMap } from "./builtins.js";
import { FAST_PATHS, HAS_INSTANCE_RULE } from "../features.js";

interface Readable {
  [READ]?: (key: unknown, context: Context) => unknown;
}

/**
 * The one rule for reading a property: a Map's entries, an object's own properties, then whatever a drop, `expose` or
 * the `instances` option offers. Gives `undefined` only when there is no such property.
 */
export function readKey(context: Context, object: unknown, key: unknown): unknown {
  if (!isObject(object) || Array.isArray(object)) return undefined;
  if (isMap(object)) {
    if (object.has(key)) return resolveValue(context, object.get(key) ?? null);
    return HAS_INSTANCE_RULE ? resolveValue(context, readInherited(context, object, key), object) : undefined;
  }
  if (
    typeof key === "string" &&
    (FAST_PATHS ? Object.prototype.hasOwnProperty.call(object, key) : Object.hasOwn(object, key))
  ) {
    const stored = (object as Record<string, unknown>)[key];
    // Some libraries keep the class on each instance, where it would be called like any other function.
    if (typeof stored === "function" && key === "constructor") return undefined;
    return resolveValue(context, stored ?? null, object);
  }
  const offered = (object as Readable)[READ]?.(key, context);
  return resolveValue(
    context,
    HAS_INSTANCE_RULE && offered === undefined ? readInherited(context, object, key) : offered,
    object,
  );
}

function readInherited(context: Context, object: object, key: unknown): unknown {
  const read = context.settings.instances?.readInherited;
  return read && typeof key === "string" && !kindOf(object) ? read(context, object, key) : undefined;
}

/** Whether, for the objects with this prototype, `readKey` only reads `object[key]`. */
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

/** Reads a key of an object that may still be a promise. A render that has been stopped meanwhile reads nothing. */
export function readWhenResolved(context: Context, object: unknown, key: string, read: KeyReader): unknown {
  if (!(object instanceof Promise)) return read(context, object, key);
  return andThen(object, (resolved: unknown) => {
    context.suspension!.check();
    return read(context, resolved, key);
  });
}
