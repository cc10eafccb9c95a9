import type { Context } from "../render/context.js";
import { equals, equalsWaiting } from "../values/compare.js";
import { andThen, type MaybePromise } from "../values/resolve.js";
import { NO_PROPERTIES, property, withItems, withProperties } from "./items.js";
import { findItem, mapItems } from "../values/collections.js";
import { CAN_SUSPEND } from "../features.js";

// With no target, these filters look for a truthy property. An item that has no properties makes their result nil.

function matches(context: Context, value: unknown, target: unknown): MaybePromise<boolean> {
  return target == null
    ? value != null && value !== false
    : (CAN_SUSPEND ? equalsWaiting : equals)(context, value, target);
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
      : mapItems(
          context,
          values,
          (value) => matches(context, value, target),
          (matched) => items.filter((_, index) => matched[index] === wanted),
        ),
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

/** Stops at the first match, so that later items can neither fail nor run the host's code. `use` gets -1 for no match. */
function withMatch<T>(
  context: Context,
  [input, name, target]: unknown[],
  use: (index: number, items: unknown[]) => T,
): MaybePromise<T | null> {
  let isNil = false;
  const endsSearch = (value: unknown): MaybePromise<boolean> =>
    (isNil = value === NO_PROPERTIES) || matches(context, value, target);
  return withItems(context, input, (items) =>
    andThen(
      findItem(context, items, (item) => andThen(property(context, item, name), endsSearch)),
      (index) => (isNil ? null : use(index, items)),
    ),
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
