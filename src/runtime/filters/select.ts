import type { Context } from "../render/context.js";
import { CAN_SUSPEND } from "../features.js";
import { equals } from "../values/compare.js";
import { andThen, type MaybePromise } from "../values/resolve.js";
import { NO_PROPERTIES, property, withItems, withProperties } from "./items.js";

// With no target, these filters look for a truthy property. An item that has no properties makes their result nil.

function matches(context: Context, value: unknown, target: unknown): boolean {
  return target == null ? value != null && value !== false : equals(context, value, target);
}

function select(
  context: Context,
  input: unknown,
  name: unknown,
  target: unknown,
  wanted: boolean,
): MaybePromise<unknown[] | null> {
  return withProperties(context, input, name ?? null, (items, values) =>
    values.includes(NO_PROPERTIES)
      ? null
      : items.filter((_, index) => matches(context, values[index], target) === wanted),
  );
}

export function where(
  context: Context,
  input: unknown,
  name: unknown,
  target?: unknown,
): MaybePromise<unknown[] | null> {
  return select(context, input, name, target, true);
}

export function reject(
  context: Context,
  input: unknown,
  name: unknown,
  target?: unknown,
): MaybePromise<unknown[] | null> {
  return select(context, input, name, target, false);
}

/** Stops at the first match, so that later items can neither fail nor run the host's code. Gives -1 for none. */
function search(
  context: Context,
  items: unknown[],
  name: unknown,
  target: unknown,
  from: number,
): MaybePromise<number | null> {
  for (let index = from; index < items.length; index++) {
    const value = property(context, items[index], name);
    if (CAN_SUSPEND && value instanceof Promise) {
      return andThen(value, (resolved) =>
        matches(context, resolved, target) ? index : search(context, items, name, target, index + 1),
      );
    }
    if (value === NO_PROPERTIES) return null;
    if (matches(context, value, target)) return index;
  }
  return -1;
}

function withMatch<T>(
  context: Context,
  [input, name, target]: unknown[],
  use: (index: number, items: unknown[]) => T,
): MaybePromise<T | null> {
  return withItems(context, input, (items) =>
    andThen(search(context, items, name, target, 0), (index) => (index === null ? null : use(index, items))),
  );
}

export function find(context: Context, ...operands: unknown[]): unknown {
  return withMatch(context, operands, (index, items) => (index < 0 ? null : items[index]));
}

export function findIndex(context: Context, ...operands: unknown[]): MaybePromise<number | null> {
  return withMatch(context, operands, (index) => (index < 0 ? null : index));
}

export function has(context: Context, ...operands: unknown[]): MaybePromise<boolean | null> {
  return withMatch(context, operands, (index) => index >= 0);
}
