import { isObject, kindOf } from "../brands.js";
import { LimitError } from "../errors/classes.js";
import type { Context } from "../render/context.js";
import { copyString, lengthOf } from "../text/code-points.js";
import { isBytes } from "../values/builtins.js";
import { SafeString } from "../values/safe.js";
import { knownNestedSize } from "./nested-size.js";

// The `localNamespace` limit, which counts all that a template makes the render keep.

/** Copying a smaller value would cost more than it saves. */
const MAX_UNCOMPACTED_SIZE = 1024;

export function countsNamespace({ budget }: Context): boolean {
  return budget !== undefined && budget.limits.localNamespace < Infinity;
}

/**
 * Counts a value that the render is about to keep, and returns what to keep in its place. `overhead` is for the memory
 * that holding the value takes. Call it only if `countsNamespace`.
 */
export function stored<T>(context: Context, value: T, overhead = 0): T {
  const budget = context.budget!;
  const size = typeof value === "number" ? 1 : typeof value === "string" ? lengthOf(value) : storedSize(context, value);
  if ((budget.namespace -= size + overhead) < 0) {
    throw new LimitError("localNamespace", `more than ${budget.limits.localNamespace} characters and items assigned`);
  }
  return size > MAX_UNCOMPACTED_SIZE || budget.hasSeenLongText ? (compacted(value) as T) : value;
}

/** For a value that a filter puts inside a hash, where `stored` will not copy it. */
export function compactedMember(context: Context, value: unknown): unknown {
  return context.budget?.hasSeenLongText ? compacted(value, true) : value;
}

/** Copies text, which as a rope or as a slice of a longer string would take many times the memory that was counted. */
function compacted(value: unknown, isItem = false): unknown {
  if (typeof value === "string") return copyString(value);
  if (kindOf(value) === "safe") return new SafeString(copyString(String(value)));
  return Array.isArray(value) && !isItem ? value.map((item) => compacted(item, true)) : value;
}

/** The application's own hashes count as 1, since they were in memory before. Those that filters made count in full. */
function storedSize(context: Context, value: unknown, isItem = false): number {
  if (typeof value === "string") return value.length;
  if (typeof value === "bigint") return value.toString(16).length;
  if (!isObject(value)) return 1;
  if (Array.isArray(value) && !isItem) {
    return value.reduce((size: number, item) => size + storedSize(context, item, true), 1);
  }
  if (kindOf(value) === "safe") return String(value).length;
  return isBytes(value) ? value.length : 1 + knownNestedSize(context, value);
}
