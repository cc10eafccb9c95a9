import { isObject, kindOf } from "../brands.js";
import { CAN_SUSPEND, FAST_PATHS, HAS_BUDGET } from "../features.js";
import { MAX_DATA_DEPTH, spendOn } from "../limits/checks.js";
import { narrow } from "../numbers/convert.js";
import type { Context } from "../render/context.js";
import { isDate, isMap } from "../values/builtins.js";
import { findItem, isHash, isList, isRange, keysOf, listOf } from "../values/collections.js";
import { equals, isNumber, toComparable } from "../values/compare.js";
import { textOf } from "../values/primitive.js";
import { compareWaiting } from "../values/resolve-deeply.js";
import { andThen, hasMethod, requireSync, resolveValueSync, type MaybePromise } from "../values/resolve.js";
import { toText } from "../values/to-text.js";
import { NO_PROPERTIES, withProperties } from "./items.js";

export function uniq(context: Context, input: unknown, name?: unknown): MaybePromise<unknown[] | null> {
  const firstOfEach = (items: unknown[], values: readonly unknown[]): MaybePromise<unknown[] | null> => {
    if (values.includes(NO_PROPERTIES)) return null;
    if (FAST_PATHS && !context.budget && values === items && items.every((item) => typeof item === "string")) {
      return [...new Set(items)];
    }
    const isNew = noveltyTest(context);
    if (!(CAN_SUSPEND && context.suspension)) return items.filter((_, index) => isNew(values[index]));
    // `findItem` waits for each item before it takes the next, so that the first of equal items is the one that stays.
    const kept: unknown[] = [];
    const visit = (index: number): MaybePromise<boolean> =>
      andThen(
        compareWaiting(context, (_, value) => isNew(value), values[index], null),
        (isFirst) => {
          if (isFirst) kept.push(items[index]);
          return false;
        },
      );
    return andThen(findItem(context, [...items.keys()], visit), () => kept);
  };
  return withProperties(context, input, name ?? undefined, firstOfEach, 2);
}

/**
 * Gives a function that tells whether a value differs from all that it was given before. A list or a hash is looked up
 * by a fingerprint of its first few levels, and by a deeper one each time that an unequal value has the same.
 */
function noveltyTest(context: Context): (value: unknown) => boolean {
  const seen = new Set<unknown>();
  const instanceTexts = new Set<unknown>();
  const firstByFingerprint = new Map<string, object>();
  const fingerprint = fingerprinter(context);
  return (value) => {
    if (HAS_BUDGET) spendOn(context, value);
    const text = textOf(value);
    const key = isHash(value) ? value : (text ?? (typeof value === "bigint" ? narrow(value) : value));
    if (instanceTexts.has(key) || seen.size === seen.add(key).size) return false;
    if (!isObject(key) || kindOf(key) === "drop") return true;
    if (text) {
      if (seen.has(text)) return false;
      instanceTexts.add(text);
    }
    for (let levels = 3; ; levels += levels < MAX_DATA_DEPTH ? levels : 1) {
      const slot = `${levels} ${fingerprint(key, Math.min(levels, MAX_DATA_DEPTH))}`;
      const other = firstByFingerprint.get(slot);
      if (!other) return !!firstByFingerprint.set(slot, key);
      if (equals(context, other, key)) return false;
    }
  };
}

/** Gives a function that numbers values by their content down to some level. Equal values get the same number. */
function fingerprinter(context: Context): (value: unknown, levels: number) => number {
  const numbers = new Map<unknown, number>();
  const numberOf = (key: unknown): number => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1;
  /** By object and level. Without it, shared branches and cycles would take exponential time. */
  const known = new Map<string, number>();

  return function fingerprint(stored, levels): number {
    if (HAS_BUDGET) spendOn(context, stored);
    // Functions, and promises that cannot be waited for, are left for `equals`, which may never reach them.
    const isLeftAlone = !isObject(stored) || (!(CAN_SUSPEND && context.suspension) && hasMethod(stored, "then"));
    const value = toComparable(isLeftAlone ? stored : resolveValueSync(context, stored));
    if (isNumber(value) || isRange(value)) return numberOf(`#${toText(context, value)}`);
    if (isDate(value)) return numberOf(+value);
    if (!isObject(value) || kindOf(value)) return numberOf(typeof value === "function" ? null : (value ?? null));
    if (levels === 0) return -1;
    const slot = `${levels} ${numberOf(value)}`;
    if (!known.has(slot)) {
      const member = (key: unknown): unknown => (isMap(value) ? value.get(key) : value[key as keyof object]);
      const parts = isList(value)
        ? requireSync(listOf(context, value)).map((item) => fingerprint(item, levels - 1))
        : keysOf(context, value)
            .map((key) => `${numberOf(key)}:${fingerprint(member(key), levels - 1)}`)
            .sort();
      known.set(slot, numberOf(parts.join()));
    }
    return known.get(slot)!;
  };
}
