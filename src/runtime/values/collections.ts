import { isObject, kindOf } from "../brands.js";
import { CAN_SUSPEND, FAST_PATHS, HAS_BUDGET } from "../features.js";
import { checkItems, spend } from "../limits/checks.js";
import type { Context } from "../render/context.js";
import { isBytes, isDate, isMap } from "./builtins.js";
import { readKey } from "./read.js";
import { andThen, andThenAll, resolveValue, wait, type MaybePromise } from "./resolve.js";
import { turnIfDue } from "../render/turns.js";

// Every walk over a list or a hash starts here, and is charged to the time limit here.

export type List = Iterable<unknown> | AsyncIterable<unknown>;

/** `(first..last)`, from any copy of the runtime. */
export interface IntegerRange extends Iterable<unknown> {
  readonly first: number | bigint;
  readonly last: number | bigint;
  readonly length: number;
  at(index: number): number | bigint;
  slice(start: number, end: number): IntegerRange;
  toArray(context: Context): (number | bigint)[];
}

export function isList(value: unknown): value is List {
  return (
    (FAST_PATHS && Array.isArray(value)) ||
    (isObject(value) &&
      (Symbol.iterator in value || Symbol.asyncIterator in value) &&
      !(isMap(value) || isBytes(value)))
  );
}

export function isRange(value: unknown): value is IntegerRange {
  return kindOf(value) === "range";
}

export function isHash(value: unknown): value is object {
  return isObject(value) && !(isList(value) || kindOf(value) || isDate(value) || isBytes(value));
}

/**
 * The items of a list as they are stored, before `resolveValue`: all of them, or at least `count`. An iterable is read
 * once per render, because a generator has nothing to give the second time.
 */
export function listOf(context: Context, list: List, count = Infinity): MaybePromise<readonly unknown[]> {
  if (Array.isArray(list)) {
    if (HAS_BUDGET) spend(context, Math.min(list.length, count));
    return list as unknown[];
  }
  if (CAN_SUSPEND) context.suspension?.checkUnread(list);
  if (!(Symbol.iterator in list)) return wait(context, list) as Promise<unknown[]>;
  if (isRange(list)) return list.toArray(context);
  const collected = (context.collected ??= new WeakMap());
  if (!collected.has(list)) collected.set(list, [[], list[Symbol.iterator]()]);
  const [items, iterator] = collected.get(list) as [unknown[], Iterator<unknown>];
  for (let step; items.length < count && !(step = iterator.next()).done;) {
    checkItems(context, items.push(step.value));
    if (HAS_BUDGET) spend(context, 1);
  }
  if (HAS_BUDGET) spend(context, items.length);
  return items;
}

/**
 * Calls `visit` for each item, and gives `use` the results in a new array. Use it for any work that is done item by
 * item: each item is charged to the time limit, and an async render waits for the results that are promises and lets
 * the event loop run between items.
 */
export function mapItems<Item, Result, T>(
  context: Context,
  items: readonly Item[],
  visit: (item: Item, index: number) => MaybePromise<Result>,
  use: (results: Result[]) => MaybePromise<T>,
  results: unknown[] = [],
): MaybePromise<T> {
  if (!(CAN_SUSPEND || HAS_BUDGET || FAST_PATHS)) return use(Array.from(items, visit) as Result[]);
  for (let index = results.length; index < items.length; index++) {
    if (HAS_BUDGET && context.budget) {
      context.budget.spend(1);
      const turn = turnIfDue(context);
      if (turn) return andThen(turn, () => mapItems(context, items, visit, use, results));
    }
    results.push(visit(items[index]!, index));
  }
  return andThenAll(context, results, use as (results: unknown[]) => MaybePromise<T>);
}

/** The index of the first item that passes a test, or -1. Later items are not tested. It charges and waits as `mapItems` does. */
export function findItem<Item>(
  context: Context,
  items: readonly Item[],
  test: (item: Item) => MaybePromise<boolean>,
  from = 0,
): MaybePromise<number> {
  if (!(CAN_SUSPEND || HAS_BUDGET || FAST_PATHS)) return items.findIndex((item) => test(item) === true);
  for (let index = from; index < items.length; index++) {
    if (HAS_BUDGET && context.budget) {
      context.budget.spend(1);
      const turn = turnIfDue(context);
      if (turn) return andThen(turn, () => findItem(context, items, test, index));
    }
    const passes = test(items[index]!);
    if (CAN_SUSPEND && passes instanceof Promise) {
      return andThen(passes, (passed) => (passed ? index : findItem(context, items, test, index + 1)));
    }
    if (passes) return index;
  }
  return -1;
}

/** Gives `use` a new array of a list's items after `resolveValue`, with nil for any that is missing. */
export function withResolvedItems<T>(
  context: Context,
  list: List,
  use: (items: unknown[]) => MaybePromise<T>,
): MaybePromise<T> {
  return andThen(listOf(context, list), (items) =>
    mapItems(context, items, (item) => resolveValue(context, item) ?? null, use),
  );
}

export function keysOf(context: Context, hash: object): unknown[] {
  const keys = isMap(hash) ? [...hash.keys()] : Object.keys(hash);
  if (HAS_BUDGET) spend(context, keys.length * 4);
  return keys;
}

/** `[key, value]` pairs. A value may be a promise, which is waited for like any item when it is read. */
export function entriesOf(context: Context, hash: object, count = Infinity): [unknown, unknown][] {
  return keysOf(context, hash)
    .slice(0, count)
    .map((key) => [key, readKey(context, hash, key)]);
}
