import { KIND, READ } from "../brands.js";
import type { Context } from "../context.js";
import { dropContext, type DropContext } from "./drop-context.js";

const HOOKS = [
  "constructor",
  "liquidMethodMissing",
  "toLiquid",
  "toLiquidValue",
  "toString",
  "toJSON",
  "valueOf",
  "then",
];

type Member = (this: object) => unknown;

const membersByPrototype = /* @__PURE__ */ new WeakMap<object, Map<unknown, Member>>();

/**
 * The base of classes whose getters and argument-free methods templates may read, besides their own properties. Keep
 * anything else in `#private` members. A subclass may also be iterable, and may define `toString()`.
 */
export class Drop {
  /** Answers for a key that the drop has no member for. Return `undefined` when it is missing. */
  liquidMethodMissing?(key: string, context: DropContext): unknown;

  /** The value that the drop stands for in conditions, comparisons and as an index. */
  toLiquidValue?(): unknown;

  /** How the drop prints: by default as its `toLiquidValue()`, and as nothing without one. */
  toString(): string {
    const value = hook(this, "toLiquidValue")?.call(this);
    return typeof value === "object" || value === undefined ? "" : String(value);
  }

  /** @internal */
  get [KIND](): "drop" {
    return "drop";
  }

  /** @internal */
  [READ](key: unknown, context: Context): unknown {
    const member = membersOf(Object.getPrototypeOf(this) as object).get(key);
    if (member) return member.call(this) ?? null;
    return key == null || typeof key === "object"
      ? undefined
      : hook(this, "liquidMethodMissing")?.call(this, key as string, dropContext(context));
  }
}

/** One that was planted on `Object.prototype` does not count. As a private method this would fail on a proxied drop. */
function hook<Name extends "toLiquidValue" | "liquidMethodMissing">(drop: Drop, name: Name): Drop[Name] {
  return drop[name] === (Object.prototype as Drop)[name] ? undefined : drop[name];
}

function membersOf(prototype: object): Map<unknown, Member> {
  let members = membersByPrototype.get(prototype);
  if (members) return members;
  members = new Map(prototype === Drop.prototype ? [] : membersOf(Object.getPrototypeOf(prototype) as object));
  for (const name of Object.getOwnPropertyNames(prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name) as { get?: Member; value?: unknown };
    const member = Object.hasOwn(descriptor, "get") ? descriptor.get : descriptor.value;
    if (typeof member === "function" && member.length === 0 && !HOOKS.includes(name)) {
      members.set(name, member as Member);
    } else {
      members.delete(name);
    }
  }
  membersByPrototype.set(prototype, members);
  return members;
}
