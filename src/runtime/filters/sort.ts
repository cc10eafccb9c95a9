import type { Context } from "../render/context.js";
import { FilterError } from "../errors/classes.js";
import { FAST_PATHS } from "../features.js";
import { checkCharacters, descend, spend } from "../limits/checks.js";
import { compareText, hasSurrogates } from "../text/code-points.js";
import { equals, order, toComparable } from "../values/compare.js";
import { toPrimitive } from "../values/primitive.js";
import type { MaybePromise } from "../values/resolve.js";
import { inspect, toText } from "../values/to-text.js";
import { NO_PROPERTIES, withProperties } from "./items.js";

/** A stable sort by a key that is worked out once for each item. Nil goes last. */
export function sortBy<Key>(
  context: Context,
  input: unknown,
  name: unknown,
  keyOf: (value: unknown) => Key,
  compare: (left: Key, right: Key) => number,
): MaybePromise<unknown[] | null> {
  function sorted(items: unknown[], values: readonly unknown[]): unknown[] | null {
    let made = 0;
    const keys: (Key | null)[] = [];
    for (const value of values) {
      if (value === NO_PROPERTIES) return null;
      const key = value == null ? null : keyOf(value);
      // A list can hold one long text many times over, and each gets a key of its own.
      if (typeof key === "string" && key !== value) checkCharacters(context, (made += key.length));
      keys.push(key);
    }
    const positions = (FAST_PATHS && orderOfSimpleKeys(context, keys)) || orderOfKeys(context, keys, compare);
    return positions.map((index) => items[index]);
  }
  return withProperties(context, input, name ?? undefined, sorted, 2);
}

function orderOfKeys<Key>(
  context: Context,
  keys: (Key | null)[],
  compare: (left: Key, right: Key) => number,
): number[] {
  return [...keys.keys()].sort((a, b) => {
    const [left, right] = [keys[a] as Key | null, keys[b] as Key | null];
    spend(context, typeof left === "string" ? 1 + (left.length >> 6) : 1);
    return left === null || right === null ? Number(left === null) - Number(right === null) : compare(left, right);
  });
}

/**
 * For numbers alone, or short strings without surrogates, whose order is JavaScript's own. With no function to call
 * back, a merge sort takes a third of the built-in's time.
 */
function orderOfSimpleKeys(context: Context, keys: readonly unknown[]): number[] | undefined {
  const isSimple =
    typeof keys.at(0) === "number"
      ? keys.every((key) => typeof key === "number" && !Number.isNaN(key))
      : keys.every((key) => typeof key === "string" && key.length < 1000 && !hasSurrogates(key));
  if (!isSimple) return undefined;
  const simple = keys as string[];
  const count = keys.length;
  let order = keys.map((_, index) => index);
  let spare = order.slice();
  for (let width = 1; width < count; width *= 2) {
    spend(context, count);
    for (let start = 0; start < count; start += width * 2) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      for (let left = start, right = middle, next = start; next < end; next++) {
        const takesRight = left === middle || (right < end && simple[order[left]!]! > simple[order[right]!]!);
        spare[next] = order[takesRight ? right++ : left++]!;
      }
    }
    [order, spare] = [spare, order];
  }
  return order;
}

export function sort(context: Context, input: unknown, name?: unknown): MaybePromise<unknown[] | null> {
  return sortBy(context, input, name, toComparable, (left, right) => compareForSort(context, left, right, 0));
}

/** Ruby's `<=>`: equal values of any kind tie, and arrays compare item by item. */
function compareForSort(context: Context, left: unknown, right: unknown, depth: number): number {
  const difference = order(context, left, right);
  if (!Number.isNaN(difference)) return difference;
  if (equals(context, left, right)) return 0;
  if (!Array.isArray(left) || !Array.isArray(right)) {
    throw new FilterError(`cannot sort ${inspect(context, left)} and ${inspect(context, right)} together`);
  }
  for (let index = 0; index < left.length && index < right.length; index++) {
    const inner = compareForSort(context, toPrimitive(left[index]), toPrimitive(right[index]), descend(context, depth));
    if (inner !== 0) return inner;
  }
  return left.length - right.length;
}

export function sortNatural(context: Context, input: unknown, name?: unknown): MaybePromise<unknown[] | null> {
  return sortBy(context, input, name, (value) => foldAscii(toText(context, value)), compareText);
}

/** Ruby's `casecmp` folds only A to Z. */
function foldAscii(text: string): string {
  return FAST_PATHS && !/[^\0-\x7f]/.test(text)
    ? text.toLowerCase()
    : text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
