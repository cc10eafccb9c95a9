import type { ItemEvaluator } from "../../../../runtime/filters/extra/item-evaluator.js";
import { spendOn } from "../../../../runtime/limits/checks.js";
import { compactedMember, countsNamespace } from "../../../../runtime/limits/namespace.js";
import { noteNestedSize } from "../../../../runtime/limits/nested-size.js";
import type { Context } from "../../../../runtime/render/context.js";
import { findItem } from "../../../../runtime/values/collections.js";
import { andThen, resolveValue, type MaybePromise } from "../../../../runtime/values/resolve.js";
import { settingsOf } from "../settings.js";
import { enumerate } from "../tags/loops.js";
import { equals, passes } from "../values/compare.js";
import { isJsTrue, itemsOf } from "../values/convert.js";
import { BLANK, EMPTY, unmarkMissing } from "../values/keywords.js";
import { parsePath, pathEvaluator } from "./paths.js";

/** Evaluates the items in order, until `visit` returns true. Gives the index at which it did. */
function search(
  context: Context,
  items: readonly unknown[],
  evaluate: ItemEvaluator,
  visit: (value: unknown, item: unknown) => boolean | void,
): MaybePromise<number | undefined> {
  const index = findItem(context, items, (item) => {
    const value = evaluate(item);
    return value instanceof Promise ? andThen(value, (resolved) => !!visit(resolved, item)) : !!visit(value, item);
  });
  return andThen(index, (found) => (found < 0 ? undefined : found));
}

function byProperty(context: Context, property: unknown): ItemEvaluator {
  return pathEvaluator(context, parsePath(context, property));
}

/** Gives true for an item whose property matches. With nothing to match, the property has to be truthy. */
function matching(context: Context, property: unknown, given: unknown): ItemEvaluator {
  const expected = unmarkMissing(given);
  const { jekyllWhere } = settingsOf(context);
  const looksInside = jekyllWhere && expected !== EMPTY && expected !== BLANK;
  const read = byProperty(context, property);
  const matches = (value: unknown): boolean => {
    if (looksInside && Array.isArray(value)) return value.some((item) => equals(context, item, expected));
    return expected === undefined && !jekyllWhere ? passes(context, value) : equals(context, value, expected);
  };
  return (item) => andThen(read(item), matches);
}

/** Hands an item to a `*_exp` filter's expression as a loop would. */
function byExpression(context: Context, evaluate: ItemEvaluator): ItemEvaluator {
  return (item) => andThen(resolveValue(context, item), evaluate);
}

/** As in LiquidJS, a value that is not a boolean selects an item neither for `where_exp` nor for `reject_exp`. */
function select(context: Context, input: unknown, test: ItemEvaluator, wanted: boolean): MaybePromise<unknown[]> {
  const kept: unknown[] = [];
  const done = search(context, itemsOf(context, input), test, (value, item) => {
    if (value === wanted) kept.push(item);
  });
  return andThen(done, () => kept);
}

function findIndex(context: Context, input: unknown, test: ItemEvaluator): MaybePromise<number | undefined> {
  return search(context, itemsOf(context, input), test, isJsTrue);
}

function find(context: Context, input: unknown, test: ItemEvaluator): unknown {
  const items = itemsOf(context, input);
  return andThen(search(context, items, test, isJsTrue), (index) =>
    index === undefined ? undefined : resolveValue(context, items[index]),
  );
}

function groupBy(context: Context, input: unknown, evaluate: ItemEvaluator): MaybePromise<unknown[]> {
  const groups = new Map<unknown, { name: unknown; items: unknown[] }>();
  const done = andThen(enumerate(context, input), (items) =>
    search(context, itemsOf(context, items), evaluate, (value, item) => {
      const name = unmarkMissing(value);
      spendOn(context, name);
      if (!groups.has(name)) groups.set(name, { name: compactedMember(context, name), items: [] });
      groups.get(name)!.items.push(compactedMember(context, item));
    }),
  );
  return andThen(done, () =>
    Array.from(groups.values(), (group) => (countsNamespace(context) ? noteNestedSize(context, group) : group)),
  );
}

export function jsWhere(context: Context, input: unknown, property?: unknown, expected?: unknown): unknown {
  return select(context, input, matching(context, property, expected), true);
}

export function jsReject(context: Context, input: unknown, property?: unknown, expected?: unknown): unknown {
  return select(context, input, matching(context, property, expected), false);
}

export function jsFind(context: Context, input: unknown, property?: unknown, expected?: unknown): unknown {
  return find(context, input, matching(context, property, expected));
}

export function jsFindIndex(context: Context, input: unknown, property?: unknown, expected?: unknown): unknown {
  return findIndex(context, input, matching(context, property, expected));
}

export function jsHas(context: Context, input: unknown, property?: unknown, expected?: unknown): unknown {
  return andThen(jsFindIndex(context, input, property, expected), (index) => index !== undefined);
}

export function jsGroupBy(context: Context, input: unknown, property?: unknown): unknown {
  return groupBy(context, input, byProperty(context, property));
}

export function jsWhereExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return select(context, input, byExpression(context, test), true);
}

export function jsRejectExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return select(context, input, byExpression(context, test), false);
}

export function jsFindExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return find(context, input, byExpression(context, test));
}

export function jsFindIndexExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return findIndex(context, input, byExpression(context, test));
}

export function jsHasExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return andThen(jsFindIndexExp(context, input, test), (index) => index !== undefined);
}

export function jsGroupByExp(context: Context, input: unknown, evaluate: ItemEvaluator): unknown {
  return groupBy(context, input, byExpression(context, evaluate));
}
