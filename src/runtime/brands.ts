// Precompiled output carries its own copy of the runtime and meets values made by any later release, so these
// symbols and what stands behind them are a stored format: add to them, never change them.

/** Names the kind of a value that is not plain data. The value's `toString()` is how it prints. */
export const KIND: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.kind");

/** A method `(key, context) => value` that answers for the keys that are not own properties. */
export const READ: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.read");

/** On a prototype: the set of keys for which `READ` does no more than read the property. */
export const GETTERS: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.getters");

/** Marks a `LiquidError`. */
export const ERROR: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.error");

type Kind = "float" | "safe" | "range" | "keyed" | "drop";

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function kindOf(value: unknown): Kind | undefined {
  return isObject(value) ? (value as { [KIND]?: Kind })[KIND] : undefined;
}
