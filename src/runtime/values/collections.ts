import { isObject, kindOf } from "../brands.js";
import { memo, type Context } from "../context.js";
import { checkItems } from "../limits.js";
import { readKey } from "./read.js";
import { afterAll, settle, wait, type Eventual } from "./settle.js";

export type List = Iterable<unknown> | AsyncIterable<unknown>;

export function isList(value: unknown): value is List {
  return (
    Array.isArray(value) ||
    (isObject(value) &&
      (Symbol.iterator in value || Symbol.asyncIterator in value) &&
      !(value instanceof Map || value instanceof Uint8Array))
  );
}

export function isHash(value: unknown): value is object {
  return isObject(value) && !(isList(value) || kindOf(value) || value instanceof Date || value instanceof Uint8Array);
}

/**
 * The items of a list, not yet settled: all of them, or at least `count`. An iterable is read once per render, because
 * a generator has nothing to give the second time.
 */
export function listOf(context: Context, list: List, count = Infinity): Eventual<readonly unknown[]> {
  if (Array.isArray(list)) return list as unknown[];
  context.suspension?.checkUnread(list);
  if (!(Symbol.iterator in list)) return wait(context, list) as Promise<unknown[]>;
  const start = (): [unknown[], Iterator<unknown>] => [[], list[Symbol.iterator]()];
  // A range is the template's own, and remembering each would keep them all alive.
  const isRange = kindOf(list) === "range";
  if (isRange) checkItems(context, (list as Iterable<unknown> & { length: number }).length);
  const [items, iterator] = isRange ? start() : memo(context, list, start);
  for (let step; items.length < count && !(step = iterator.next()).done;) checkItems(context, items.push(step.value));
  context.budget?.spend(items.length);
  return items;
}

/** Gives `use` a new array of a list's items, settled, with nil for any that is missing. */
export function withSettled<T>(context: Context, list: List, use: (items: unknown[]) => Eventual<T>): Eventual<T> {
  const stored = listOf(context, list);
  if (stored instanceof Promise) return stored.then((items) => withSettled(context, items, use));
  const items: unknown[] = [];
  for (let index = 0; index < stored.length; index++) items.push(settle(context, stored[index]) ?? null);
  return afterAll(context, items, use);
}

export function keysOf(hash: object): unknown[] {
  return hash instanceof Map ? [...hash.keys()] : Object.keys(hash);
}

/** `[key, value]` pairs. A value may be a promise, which is settled like any item when it is read. */
export function entriesOf(context: Context, hash: object, count = Infinity): [unknown, unknown][] {
  const keys = keysOf(hash);
  context.budget?.spend(keys.length);
  return keys.slice(0, count).map((key) => [key, readKey(context, hash, key)]);
}
