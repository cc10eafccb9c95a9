import { isObject, kindOf } from "../brands.js";
import { isBytes } from "./builtins.js";
import { instanceText } from "./instances.js";
import { hasMethod } from "./resolve.js";
import { FAST_PATHS } from "../features.js";

/**
 * The plain value that a value stands for: the content of a float or a safe string, a drop's `toLiquidValue()`, or the
 * text of bytes or of an instance. A list, a time or a hash with no text of its own is returned as it is.
 */
export function toPrimitive(value: unknown): unknown {
  if (!isObject(value)) return value;
  const kind = kindOf(value);
  if (kind === "float" || kind === "safe") return value.valueOf();
  if (kind === "drop" && hasMethod(value, "toLiquidValue")) {
    const plain = value.toLiquidValue();
    return kindOf(plain) === "drop" ? plain : toPrimitive(plain);
  }
  return isBytes(value) ? decodeBytes(value) : Symbol.iterator in value ? value : (instanceText(value) ?? value);
}

/** The content of a value that is a string to a template, and `undefined` for any other. */
export function textOf(value: unknown): string | undefined {
  if (FAST_PATHS && typeof value === "string") return value;
  const plain = kindOf(value) === "drop" ? undefined : toPrimitive(value);
  return typeof plain === "string" ? plain : undefined;
}

export function decodeBytes(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}
