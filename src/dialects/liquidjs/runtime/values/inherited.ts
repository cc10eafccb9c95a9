import { isObject } from "../../../../runtime/brands.js";
import type { Context } from "../../../../runtime/render/context.js";
import { isBytes, isDate } from "../../../../runtime/values/builtins.js";
import { awaitResult } from "./drops.js";

// LiquidJS lets a template reach anything on the prototype chain, `constructor` and `Array.prototype.pop` included. Here
// it reaches what the application's own classes define, and the methods of dates and strings that only read.

const HIDDEN = new Set(["constructor", "__proto__", "liquidMethodMissing"]);
const DATE_READERS = /^(?:get[A-Z]\w+|to(?:ISO|UTC|Date|Time|Locale(?:Date|Time)?)?String|toJSON)$/;
const STRING_READERS = /^(?:to(?:Upper|Lower)Case|trim(?:Start|End)?)$/;

/** Reads an inherited property or getter, or calls an inherited method. */
export function readInherited(context: Context, object: unknown, key: string): unknown {
  if (!isInherited(object, key)) return undefined;
  const member = (object as Record<string, unknown>)[key];
  return awaitResult(context, typeof member === "function" ? member.call(object) : member);
}

function isInherited(object: unknown, key: string): boolean {
  if (typeof object === "string") return STRING_READERS.test(key);
  if (!isObject(object) || isBytes(object) || HIDDEN.has(key)) return false;
  for (let owner = object; (owner = Object.getPrototypeOf(owner) as object);) {
    if (!Object.hasOwn(owner, key)) continue;
    return !isBuiltIn(owner) || (DATE_READERS.test(key) && isDate(object) && Object.getPrototypeOf(owner) !== null);
  }
  return false;
}

const builtIns = /* @__PURE__ */ new WeakMap<object, boolean>();

/** The prototypes of iterators have no constructor of their own, but a tag that gives them away. */
function isBuiltIn(prototype: object): boolean {
  if (!builtIns.has(prototype)) {
    const type: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value;
    const isNative =
      typeof type === "function"
        ? /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(type))
        : Object.hasOwn(prototype, Symbol.toStringTag);
    builtIns.set(prototype, isNative);
  }
  return builtIns.get(prototype)!;
}
