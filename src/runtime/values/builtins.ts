import { isObject } from "../brands.js";

// Use these in place of `instanceof`, which fails for a value from another realm: a Jest test, `node:vm`, an iframe.

type Tagged = { [Symbol.toStringTag]?: unknown } | null | undefined;

export function isDate(value: unknown): value is Date {
  return value instanceof Date || (isObject(value) && {}.toString.call(value) === "[object Date]");
}

export function isMap(value: unknown): value is ReadonlyMap<unknown, unknown> {
  return value instanceof Object ? value instanceof Map : (value as Tagged)?.[Symbol.toStringTag] === "Map";
}

/** A `Uint8Array`, which includes Node's `Buffer`. */
export function isBytes(value: unknown): value is Uint8Array {
  return (value as Tagged)?.[Symbol.toStringTag] === "Uint8Array";
}

export function isPromise(value: unknown): value is Promise<unknown> {
  return (value as Tagged)?.[Symbol.toStringTag] === "Promise";
}

/** An object that no class made: its prototype is the `Object.prototype` of some realm, or it has none. */
export function isPlainObject(value: object): boolean {
  return !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);
}
