import { isObject, kindOf } from "../brands.js";
import { memo, type Context } from "../render/context.js";
import { CAN_SUSPEND, HAS_BUDGET } from "../features.js";
import { checkItems, spend } from "../limits/checks.js";
import type { Range } from "./range.js";
import { readKey } from "./read.js";
import { andThen, andThenAll, resolveValue, wait, type MaybePromise } from "./resolve.js";

export type List = Iterable<unknown> | AsyncIterable<unknown>;

export function isList(value: unknown): value is List {
  return (
    Array.isArray(value) ||
    (isObject(value) &&
      (Symbol.iterator in value || Symbol.asyncIterator in value) &&
      !(value instanceof Map || value instanceof Uint8Array))
  );
}

export function isRange(value: unknown): value is Range {
  return kindOf(value) === "range";
}

export function isHash(value: unknown): value is object {
  return isObject(value) && !(isList(value) || kindOf(value) || value instanceof Date || value instanceof Uint8Array);
}

/**
 * The items of a list, not yet settled: all of them, or at least `count`. An iterable is read once per render, because
 * a generator has nothing to give the second time.
 */
export function listOf(context: Context, list: List, count = Infinity): MaybePromise<readonly unknown[]> {
  if (Array.isArray(list)) return list as unknown[];
  if (CAN_SUSPEND) context.suspension?.checkUnread(list);
  if (!(Symbol.iterator in list)) return wait(context, list) as Promise<unknown[]>;
  // Remembering each range would keep them all alive.
  if (isRange(list)) return list.toArray(context);
  const [items, iterator] = memo(context, list, (): [unknown[], Iterator<unknown>] => [[], list[Symbol.iterator]()]);
  for (let step; items.length < count && !(step = iterator.next()).done;) checkItems(context, items.push(step.value));
  if (HAS_BUDGET) spend(context, items.length);
  return items;
}

/** Gives `use` a new array of a list's items, settled, with nil for any that is missing. */
export function withResolvedItems<T>(
  context: Context,
  list: List,
  use: (items: unknown[]) => MaybePromise<T>,
): MaybePromise<T> {
  const stored = listOf(context, list);
  if (CAN_SUSPEND && stored instanceof Promise)
    return andThen(stored, (items) => withResolvedItems(context, items, use));
  const items: unknown[] = [];
  for (const item of stored as unknown[]) items.push(resolveValue(context, item) ?? null);
  return andThenAll(context, items, use);
}

export function keysOf(hash: object): unknown[] {
  return hash instanceof Map ? [...hash.keys()] : Object.keys(hash);
}

/** `[key, value]` pairs. A value may be a promise, which is settled like any item when it is read. */
export function entriesOf(context: Context, hash: object, count = Infinity): [unknown, unknown][] {
  const keys = keysOf(hash);
  spend(context, keys.length);
  return keys.slice(0, count).map((key) => [key, readKey(context, hash, key)]);
}
