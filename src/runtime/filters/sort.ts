import type { Context, RenderGenerator } from "../render/context.js";
import { FilterError } from "../errors/classes.js";
import { CAN_SUSPEND, FAST_PATHS, HAS_BUDGET } from "../features.js";
import { checkCharacters, descend, spend, spendOn } from "../limits/checks.js";
import { compareText, hasSurrogates } from "../text/code-points.js";
import { equals, order, toComparable } from "../values/compare.js";
import { andThen, type MaybePromise } from "../values/resolve.js";
import { inspect, toText } from "../values/to-text.js";
import { NO_PROPERTIES, withProperties } from "./items.js";
import { turnIfDue } from "../render/turns.js";
import { mapItems } from "../values/collections.js";
import { resolveDeeply } from "../values/resolve-deeply.js";

/** A stable sort by a key that is worked out once for each item. Nil goes last. */
export function sortBy<Key>(
  context: Context,
  input: unknown,
  name: unknown,
  keyOf: (value: unknown) => Key,
  compare: (left: Key, right: Key) => number,
): MaybePromise<unknown[] | null> {
  let made = 0;
  function toKey(value: unknown): Key | null {
    if (HAS_BUDGET) spendOn(context, value);
    const key = value == null ? null : keyOf(value);
    // A list can hold one long text many times over, and each gets a key of its own.
    if (typeof key === "string" && key !== value) checkCharacters(context, (made += key.length));
    return key;
  }
  const resolveKey = (value: unknown): MaybePromise<Key | null> =>
    Array.isArray(value) ? andThen(resolveDeeply(context, value), toKey) : toKey(value);

  const sorted = (items: unknown[], values: readonly unknown[]): MaybePromise<unknown[] | null> => {
    if (values.includes(NO_PROPERTIES)) return null;
    const byKeys = (keys: (Key | null)[]): MaybePromise<unknown[]> =>
      andThen(orderOfKeys(context, keys, compare), (positions) => positions.map((index) => items[index]));
    if (FAST_PATHS && !context.suspension && !context.budget) return byKeys(values.map(toKey));
    return mapItems(context, values, CAN_SUSPEND ? resolveKey : toKey, byKeys);
  };
  return withProperties(context, input, name ?? undefined, sorted, 2);
}

/** A shorter list is sorted before the event loop needs a turn. */
const MIN_LENGTH_WITH_TURNS = 256;

/** The positions of the keys, in sorted order. Nil goes last. */
export function orderOfKeys<Key>(
  context: Context,
  keys: (Key | null)[],
  compare: (left: Key, right: Key) => number,
): MaybePromise<number[]> {
  const compareAt = (a: number, b: number): number => {
    const [left, right] = [keys[a] as Key | null, keys[b] as Key | null];
    if (HAS_BUDGET) spendOn(context, left);
    return left === null || right === null ? Number(left === null) - Number(right === null) : compare(left, right);
  };
  if (CAN_SUSPEND && HAS_BUDGET && context.suspension && context.budget && keys.length >= MIN_LENGTH_WITH_TURNS) {
    return context.suspension.finish(sortWithTurns(context, keys.length, compareAt)) as MaybePromise<number[]>;
  }
  return (FAST_PATHS && orderOfSimpleKeys(context, keys)) || [...keys.keys()].sort(compareAt);
}

/** A merge sort, because the built-in sort cannot pause. */
function* sortWithTurns(context: Context, count: number, compare: (a: number, b: number) => number): RenderGenerator {
  let order = Array.from({ length: count }, (_, index) => index);
  let spare = order.slice();
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += width * 2) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      for (let left = start, right = middle, next = start; next < end; next++) {
        const takesRight = left === middle || (right < end && compare(order[right]!, order[left]!) < 0);
        spare[next] = order[takesRight ? right++ : left++]!;
        const turn = turnIfDue(context);
        if (turn) yield turn;
      }
    }
    [order, spare] = [spare, order];
  }
  return order;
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
    const inner = compareForSort(
      context,
      toComparable(left[index]),
      toComparable(right[index]),
      descend(context, depth),
    );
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
