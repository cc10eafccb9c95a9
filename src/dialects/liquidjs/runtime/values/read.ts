import { isObject, kindOf, READ } from "../../../../runtime/brands.js";
import type { Context } from "../../../../runtime/render/context.js";
import { isMap } from "../../../../runtime/values/builtins.js";
import { readKey as readOffered } from "../../../../runtime/values/read.js";
import { resolveValue } from "../../../../runtime/values/resolve.js";
import { applicationContext, settingsOf } from "../settings.js";
import { jsString, ownKeys } from "./convert.js";
import { awaitResult, isLiquidjsDrop, toValue } from "./drops.js";
import { readInherited } from "./inherited.js";

/** The one rule for reading a property in this dialect. A property of `null` is `null`, and so never missing. */
export function readKey(context: Context, object: unknown, key: string): unknown {
  if (object == null) return object;
  const value = readMember(context, object, key);
  if (value !== undefined) return value;
  if (key === "size") return measure(context, object);
  if (!Array.isArray(object)) return undefined;
  if (key === "first") return resolveValue(context, object[0]);
  return key === "last" ? resolveValue(context, object.at(-1)) : undefined;
}

/** An own property, or else what a drop or `ownPropertyOnly: false` offers. */
export function readMember(context: Context, object: unknown, key: string): unknown {
  if (
    isObject(object)
      ? Object.hasOwn(object, key)
      : typeof object === "string" && Object.hasOwn(Object(object) as object, key)
  ) {
    const stored = (object as Record<string, unknown>)[key];
    // Some libraries keep the class on each instance, where it would be called like any other function.
    return typeof stored === "function" && key === "constructor" ? undefined : resolveValue(context, stored, object);
  }
  if (isObject(object) && !Array.isArray(object)) {
    if (kindOf(object) === "safe") return readMember(context, String(object), key);
    if (isLiquidjsDrop(object)) {
      const member = readInherited(context, object, key);
      return member !== undefined
        ? member
        : awaitResult(context, object.liquidMethodMissing(key, applicationContext(context)));
    }
    const offered =
      READ in object || (context.settings.instances && !isMap(object)) ? readOffered(context, object, key) : undefined;
    if (offered !== undefined || kindOf(object)) return offered;
  }
  return settingsOf(context).ownPropertyOnly ? undefined : readInherited(context, object, key);
}

/** The size of a value that has no property of that name. */
export function measure(context: Context, value: unknown): number | undefined {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  if (!isObject(value)) return undefined;
  if (kindOf(value) === "safe") return String(value).length;
  if (isMap(value) || Reflect.get(value, Symbol.toStringTag) === "Set") return (value as ReadonlySet<unknown>).size;
  return kindOf(value) || isLiquidjsDrop(value) ? undefined : ownKeys(context, value).length;
}

/** `object[index]`. A negative number counts from the end of an array, and any other index is a property's name. */
export function readIndex(context: Context, object: unknown, index: unknown): unknown {
  const key = toValue(index);
  if (Array.isArray(object) && Number.isInteger(key)) return resolveValue(context, object.at(key as number));
  return readKey(context, object, typeof key === "string" ? key : jsString(context, key));
}

export function readSize(context: Context, object: unknown): unknown {
  return typeof object === "string" || Array.isArray(object) ? object.length : readKey(context, object, "size");
}

export function readFirst(context: Context, object: unknown): unknown {
  return Array.isArray(object) ? resolveValue(context, object[0]) : readKey(context, object, "first");
}

export function readLast(context: Context, object: unknown): unknown {
  return Array.isArray(object) ? resolveValue(context, object.at(-1)) : readKey(context, object, "last");
}
