import { FilterError } from "../../../runtime/errors/classes.js";
import { itemsOf } from "../../../runtime/filters/extra/sequence.js";
import { orderOfKeys } from "../../../runtime/filters/sort.js";
import { descend, spendOn } from "../../../runtime/limits/checks.js";
import type { Context } from "../../../runtime/render/context.js";
import { compareText } from "../../../runtime/text/code-points.js";
import { entriesOf, isHash, isList, mapItems } from "../../../runtime/values/collections.js";
import { equals, order, toComparable } from "../../../runtime/values/compare.js";
import { toPrimitive } from "../../../runtime/values/primitive.js";
import { andThen, type MaybePromise } from "../../../runtime/values/resolve.js";
import { inspect, toText } from "../../../runtime/values/to-text.js";
import { wrongType } from "./operands.js";
import { propertyReader } from "./properties.js";

/** A hash is sorted as its `[key, value]` pairs. `nils` says where the items that lack the property go. */
export function jekyllSort(
  context: Context,
  input: unknown,
  name?: unknown,
  nils: unknown = "first",
): MaybePromise<unknown[]> {
  if (!isList(input) && !isHash(input)) throw wrongType(context, "an array or a hash", input);
  return andThen(itemsOf(context, isHash(input) ? entriesOf(context, input) : input), (items) =>
    name == null ? sortItems(context, items) : sortByProperty(context, items, name, toPrimitive(nils)),
  );
}

function keysOf(context: Context, values: readonly unknown[]): unknown[] {
  return values.map((value) => {
    spendOn(context, value);
    return toComparable(value) ?? null;
  });
}

function sortItems(context: Context, items: unknown[]): MaybePromise<unknown[]> {
  function compare(left: unknown, right: unknown): number {
    const difference = compareValues(context, left, right, 0);
    if (!Number.isNaN(difference)) return difference;
    const [a, b] = [left, right].map((value) => inspect(context, value).slice(0, 100));
    throw new FilterError(`cannot sort ${a} and ${b} together`);
  }
  // `orderOfKeys` would put nil last, but here it has no order with any other value.
  const other = items.includes(null) ? items.find((item) => item !== null) : undefined;
  if (other !== undefined) compare(other, null);
  return andThen(orderOfKeys(context, keysOf(context, items), compare), (sorted) => sorted.map((at) => items[at]));
}

function sortByProperty(context: Context, items: unknown[], name: unknown, nils: unknown): MaybePromise<unknown[]> {
  if (nils !== "first" && nils !== "last") throw wrongType(context, '"first" or "last" for the place of nil', nils);
  // Values that have no order between them, such as a number and a word, are ordered as text.
  function compare(left: unknown, right: unknown): number {
    const difference = compareValues(context, left, right, 0);
    return Number.isNaN(difference) ? compareText(toText(context, left), toText(context, right)) : difference;
  }
  return mapItems(context, items, propertyReader(context, name), (values) => {
    const keys = keysOf(context, values);
    return andThen(orderOfKeys(context, keys, compare), (sorted) => {
      const firstNil = nils === "first" ? sorted.findIndex((at) => keys[at] === null) : -1;
      return (firstNil > 0 ? sorted.slice(firstNil).concat(sorted.slice(0, firstNil)) : sorted).map((at) => items[at]);
    });
  });
}

/** Ruby's `<=>` on results of `toComparable`, with `NaN` for values that have no order between them. */
function compareValues(context: Context, left: unknown, right: unknown, depth: number): number {
  if (!Array.isArray(left) || !Array.isArray(right)) {
    const difference = order(context, left, right);
    return Number.isNaN(difference) && equals(context, left, right) ? 0 : difference;
  }
  for (let index = 0; index < left.length && index < right.length; index++) {
    const inner = compareValues(
      context,
      toComparable(left[index]),
      toComparable(right[index]),
      descend(context, depth),
    );
    if (inner !== 0) return inner;
  }
  return left.length - right.length;
}
