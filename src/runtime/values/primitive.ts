import { isObject, kindOf } from "../brands.js";
import { hasMethod } from "./resolve.js";

/** What a value stands for in a comparison or a condition: a wrapper's content, or a drop's `toLiquidValue()`. */
export function toPrimitive(value: unknown): unknown {
  if (!isObject(value)) return value;
  const kind = kindOf(value);
  if (kind === "float" || kind === "safe") return value.valueOf();
  if (kind === "drop" && hasMethod(value, "toLiquidValue")) {
    const plain = value.toLiquidValue();
    return kindOf(plain) === "drop" ? plain : toPrimitive(plain);
  }
  return value instanceof Uint8Array ? decodeBytes(value) : value;
}

/** The content of a value that is a string to a template, and `undefined` for any other. */
export function textOf(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  return kindOf(value) === "safe" || value instanceof Uint8Array ? (toPrimitive(value) as string) : undefined;
}

export function decodeBytes(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}
