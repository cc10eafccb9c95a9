// Precompiled output has its own copy of the runtime, and may be given values that a later release made. So these
// symbols and their meanings are a stored format: new ones may be added, but none may change.

/** The kind of a value that is not plain data. Such a value prints as its `toString()`. */
export const KIND: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.kind");

/** A method `(key, context) => value` that reads a key that is not an own property. */
export const READ: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.read");

/** A prototype's set of the keys for which `READ` only calls a getter, so that generated code may read them directly. */
export const GETTERS: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.getters");

/** On a drop that a dialect makes for its own use: what the application's code gets in its place. */
export const HOST_VALUE: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.host-value");

/** Marks a `LiquidError`. */
export const ERROR: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.error");

type Kind = "float" | "safe" | "range" | "keyed" | "drop";

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

export function kindOf(value: unknown): Kind | undefined {
  return isObject(value) ? (value as { [KIND]?: Kind })[KIND] : undefined;
}
