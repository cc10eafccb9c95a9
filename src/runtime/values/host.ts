import { isObject, kindOf } from "../brands.js";
import { memo, type Context } from "../context.js";
import { descend } from "../limits.js";
import { LoopObject } from "../tags/loop-object.js";
import { listOf, type List } from "./collections.js";
import { hasMethod, settle } from "./settle.js";

/** The host's data can be a vast graph, so wrappers are looked for only this many objects deep. */
const MAX_OBJECT_DEPTH = 3;

/** Hands a value to the application's code: plain numbers, strings and arrays in place of our wrappers. */
export function toHost(context: Context, value: unknown): unknown {
  return isObject(value) ? unwrap(context, value, 0, 0) : value;
}

/** Copies an array or an object only when something in it changes, so that the host gets its own ones back. */
function unwrap(context: Context, value: object, depth: number, objectDepth: number): unknown {
  const kind = kindOf(value);
  if (kind === "float" || kind === "safe") return value.valueOf();
  if (kind === "range") return listOf(context, value as List);
  if (value instanceof LoopObject) return value.snapshot();
  const isArray = Array.isArray(value);
  if (!isArray && (objectDepth >= MAX_OBJECT_DEPTH || Object.getPrototypeOf(value) !== Object.prototype)) return value;

  const seen = memo(context, toHost, () => new WeakMap<object, object>());
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  let copy: object | undefined;
  for (const key of isArray ? value.keys() : Object.keys(value)) {
    // A getter is the host's code, and stays unread.
    const item: unknown = isArray ? value[key as number] : Object.getOwnPropertyDescriptor(value, key)!.value;
    if (!isObject(item)) continue;
    const settled = isArray && hasMethod(item, "toLiquid") ? settle(context, item) : item;
    const plain = isObject(settled)
      ? unwrap(context, settled, descend(context, depth), objectDepth + Number(!isArray))
      : settled;
    if (plain === item) continue;
    copy ??= isArray ? value.slice() : { ...value };
    Object.defineProperty(copy, key, { value: plain });
  }
  seen.set(value, copy ?? value);
  return copy ?? value;
}
