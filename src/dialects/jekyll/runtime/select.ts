import { kindOf } from "../../../runtime/brands.js";
import { groupByExp } from "../../../runtime/filters/extra/group.js";
import type { ItemEvaluator } from "../../../runtime/filters/extra/item-evaluator.js";
import { findExp, whereExp } from "../../../runtime/filters/extra/select.js";
import { itemsOf } from "../../../runtime/filters/extra/sequence.js";
import { checkNestedSize } from "../../../runtime/limits/nested-size.js";
import type { Context } from "../../../runtime/render/context.js";
import { entriesOf, findItem, isHash, isList, isRange, mapItems } from "../../../runtime/values/collections.js";
import { isTruthy } from "../../../runtime/values/compare.js";
import { textOf } from "../../../runtime/values/primitive.js";
import { resolveDeeply } from "../../../runtime/values/resolve-deeply.js";
import { andThen, type MaybePromise } from "../../../runtime/values/resolve.js";
import { inspect, toText } from "../../../runtime/values/to-text.js";
import { propertyReader } from "./properties.js";

// Each of these filters gives back an input that is neither a list nor a hash.

function isCollection(value: unknown): value is object {
  return isList(value) || (isHash(value) && textOf(value) === undefined);
}

/** The items of a list, or the values of a hash. */
function membersOf(context: Context, input: object): MaybePromise<unknown[]> {
  return itemsOf(context, isHash(input) ? entriesOf(context, input).map(([, value]) => value) : input);
}

/** Values are compared as text, and a property that is a list matches if one of its items does. */
function matcher(context: Context, name: unknown, target: unknown): (item: unknown) => MaybePromise<boolean> {
  const read = propertyReader(context, name);
  const wanted = toText(context, target);
  const isWanted = (value: unknown): boolean => toText(context, value) === wanted;

  function matches(value: unknown): MaybePromise<boolean> {
    if (target == null || value == null) return target == null && value == null;
    if (!isCollection(value)) return isWanted(value);
    return andThen(itemsOf(context, isHash(value) ? entriesOf(context, value) : value), (items) =>
      items.some(isWanted),
    );
  }
  return (item) => andThen(read(item), matches);
}

function canSearch(input: unknown, name: unknown, target: unknown): input is object {
  return isCollection(input) && isTruthy(name) && (!isCollection(target) || isRange(target));
}

export function jekyllWhere(context: Context, input: unknown, name: unknown, target: unknown): unknown {
  if (!canSearch(input, name, target)) return input;
  return andThen(membersOf(context, input), (items) =>
    mapItems(context, items, matcher(context, name, target), (matched) => items.filter((_, index) => matched[index])),
  );
}

export function jekyllFind(context: Context, input: unknown, name: unknown, target: unknown): unknown {
  if (!canSearch(input, name, target)) return input;
  return andThen(membersOf(context, input), (items) =>
    andThen(findItem(context, items, matcher(context, name, target)), (index) => (index < 0 ? null : items[index])),
  );
}

export function jekyllWhereExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return isCollection(input) ? andThen(membersOf(context, input), (items) => whereExp(context, items, test)) : input;
}

export function jekyllFindExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return isCollection(input) ? andThen(membersOf(context, input), (items) => findExp(context, items, test)) : input;
}

/** The name of a group is always text. */
export function jekyllGroupBy(context: Context, input: unknown, name: unknown): unknown {
  const read = propertyReader(context, name);
  return jekyllGroupByExp(context, input, (item) => andThen(read(item), (value) => toText(context, value)));
}

export function jekyllGroupByExp(context: Context, input: unknown, nameOf: ItemEvaluator): unknown {
  if (!isCollection(input)) return input;
  // The core groups lists and hashes by identity, so the first of several equal ones stands in for the others.
  const firsts = new Map<string, unknown>();
  function firstEqual(name: unknown): unknown {
    if (!isCollection(name) || kindOf(name)) return name;
    return andThen(resolveDeeply(context, name), (resolved) => {
      const key = inspect(context, resolved);
      if (!firsts.has(key)) firsts.set(key, name);
      return firsts.get(key);
    });
  }
  return andThen(
    groupByExp(context, input, (item) => andThen(nameOf(item), firstEqual)),
    (groups) => {
      // The core's groups do not list their `size` among their keys.
      const listed = groups.map(({ name, items }) =>
        checkNestedSize(context, { name, items, size: items.length }, [name, items]),
      );
      return checkNestedSize(context, listed, listed);
    },
  );
}
