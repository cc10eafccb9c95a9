import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { characterAt, countCharacters } from "../text/code-points.js";
import { entriesOf, isHash, isList, isRange, keysOf, listOf } from "./collections.js";
import { textOf, toPrimitive } from "./primitive.js";
import { readKey } from "./read.js";
import { andThen, resolveValue } from "./resolve.js";
import { isMap } from "./builtins.js";
import { spendOn } from "../limits/checks.js";

// Reads by index or by computed key, and the `size`, `first` and `last` that every collection has.

/** `object[key]` */
export function readIndex(context: Context, object: unknown, index: unknown): unknown {
  if (FAST_PATHS && Array.isArray(object) && typeof index === "number" && index >>> 0 === index) {
    return index < object.length ? resolveValue(context, object[index] ?? null) : undefined;
  }
  if (HAS_BUDGET) spendOn(context, index);
  const plain = kindOf(index) === "float" ? index : toPrimitive(index);
  const key = typeof plain === "bigint" && !(isMap(object) && object.has(plain)) ? Number(plain) : plain;
  if (!Number.isInteger(key) || !isList(object) || isRange(object)) return readKey(context, object, key);
  return andThen(listOf(context, object), (items) => {
    const position = key as number;
    return position < items.length && position >= -items.length
      ? resolveValue(context, items.at(position) ?? null)
      : undefined;
  });
}

export function sizeOf(context: Context, value: unknown): unknown {
  if (Array.isArray(value) || isRange(value)) return value.length;
  if (HAS_BUDGET) spendOn(context, value);
  const text = textOf(value);
  if (text !== undefined) return countCharacters(text);
  // Ruby's `Integer#size` is the number of bytes, in whole machine words.
  if (Number.isInteger(value) || typeof value === "bigint") {
    const hexadecimal = BigInt(value as number).toString(16);
    return Math.ceil(hexadecimal.replace("-", "").length / 16) * 8;
  }
  if (isHash(value)) return FAST_PATHS && isMap(value) ? value.size : keysOf(context, value).length;
  return isList(value) ? andThen(listOf(context, value), (items) => items.length) : undefined;
}

export function firstOf(context: Context, value: unknown): unknown {
  if (isRange(value)) return value.first;
  if (isHash(value) && textOf(value) === undefined) return entriesOf(context, value, 1).at(0) ?? null;
  return endOf(context, value, 0);
}

export function lastOf(context: Context, value: unknown): unknown {
  return isRange(value) ? value.last : endOf(context, value, -1);
}

function endOf(context: Context, value: unknown, index: 0 | -1): unknown {
  if (HAS_BUDGET) spendOn(context, value);
  const text = textOf(value);
  if (text !== undefined) return characterAt(text, index) ?? "";
  if (!isList(value)) return undefined;
  return andThen(listOf(context, value, index ? Infinity : 1), (items) =>
    resolveValue(context, items.at(index) ?? null),
  );
}

// A property called `size`, `first` or `last` wins over the built-in meaning.

export function readSize(context: Context, object: unknown): unknown {
  if (FAST_PATHS && Array.isArray(object)) return object.length;
  const own = readKey(context, object, "size");
  return own === undefined ? sizeOf(context, object) : own;
}

export function readFirst(context: Context, object: unknown): unknown {
  if (FAST_PATHS && Array.isArray(object)) return resolveValue(context, object.at(0) ?? null);
  const own = readKey(context, object, "first");
  return own === undefined ? firstOf(context, object) : own;
}

export function readLast(context: Context, object: unknown): unknown {
  const own = readKey(context, object, "last");
  return own === undefined ? lastOf(context, object) : own;
}

/** Reads `object.key`, for a path that is only known at render time. */
export function readSegment(context: Context, object: unknown, key: string | number): unknown {
  if (key === "size") return readSize(context, object);
  if (key === "first") return readFirst(context, object);
  if (key === "last") return readLast(context, object);
  return readIndex(context, object, key);
}

/** Hides a string from `.first` and `.last`, under `syntax.stringFirstAndLast: false`. */
export function unlessText(value: unknown): unknown {
  return textOf(value) === undefined ? value : undefined;
}

/** `readIndex`, which under `syntax.stringSequences` also reads a character of a string. */
export function readIndexOrCharacter(context: Context, object: unknown, index: unknown): unknown {
  const text = textOf(object);
  return text !== undefined && Number.isInteger(index)
    ? characterAt(text, index as number)
    : readIndex(context, object, index);
}
