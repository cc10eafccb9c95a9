import { isInstanceInAnyCopy } from "../copies.js";
import { GETTERS, KIND, READ } from "../brands.js";
import type { Context } from "../render/context.js";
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

/** What templates may read on the drops of one class. */
interface Offer {
  getters: Set<unknown>;
  methods: Map<unknown, Member>;
}

const offers = /* @__PURE__ */ new WeakMap<object, Offer>();

/**
 * The base of classes whose getters and argument-free methods templates may read, besides their own properties. Keep
 * anything else in `#private` members. A subclass may also be iterable, and may define `toString()`.
 */
export class Drop {
  /** @internal */
  static readonly liquidClassId: string = "Drop";
  /** @internal */
  static [Symbol.hasInstance] = isInstanceInAnyCopy;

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
  get [GETTERS](): ReadonlySet<unknown> {
    // This is read from a prototype, not from an instance.
    return offerOf(this).getters;
  }

  /** @internal */
  [READ](key: unknown, context: Context): unknown {
    const { getters, methods } = offerOf(Object.getPrototypeOf(this) as object);
    if (getters.has(key)) return this[key as keyof this] ?? null;
    const method = methods.get(key);
    if (method) return method.call(this) ?? null;
    return key == null || typeof key === "object"
      ? undefined
      : hook(this, "liquidMethodMissing")?.call(this, key as string, dropContext(context));
  }
}

/** Gives a drop's hook, but never one from `Object.prototype`. It is no private method, since that fails on a proxied drop. */
function hook<Name extends "toLiquidValue" | "liquidMethodMissing">(drop: Drop, name: Name): Drop[Name] {
  return drop[name] === (Object.prototype as Drop)[name] ? undefined : drop[name];
}

function offerOf(prototype: object): Offer {
  return offers.get(prototype) ?? makeOffer(prototype);
}

function makeOffer(prototype: object): Offer {
  const inherited = prototype === Drop.prototype ? undefined : offerOf(Object.getPrototypeOf(prototype) as object);
  const offer: Offer = { getters: new Set(inherited?.getters), methods: new Map(inherited?.methods) };
  for (const name of Object.getOwnPropertyNames(prototype)) {
    const descriptor = Object.getOwnPropertyDescriptor(prototype, name) as { get?: Member; value?: unknown };
    const isGetter = Object.hasOwn(descriptor, "get");
    const member = isGetter ? descriptor.get : descriptor.value;
    offer.methods.delete(name);
    offer.getters.delete(name);
    if (typeof member !== "function" || member.length > 0 || HOOKS.includes(name)) continue;
    if (isGetter) offer.getters.add(name);
    else offer.methods.set(name, member as Member);
  }
  offers.set(prototype, offer);
  return offer;
}
