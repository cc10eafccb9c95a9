import { isObject, kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { FilterError } from "../errors/classes.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { checkCharacters, checkItems, descend, spend, spendOn } from "../limits/checks.js";
import { isInteger } from "../numbers/convert.js";
import { findText } from "../text/search.js";
import { isList, mapItems, withResolvedItems, type List } from "../values/collections.js";
import { textOf, toPrimitive } from "../values/primitive.js";
import { readKey } from "../values/read.js";
import { isResolved, type MaybePromise } from "../values/resolve.js";
import { inspect } from "../values/to-text.js";

// How the array filters see their input and its items.

/** Gives `use` the input as a new, flat array of resolved items. Nil is no items, and any other value is one. */
export function withItems<T>(
  context: Context,
  input: unknown,
  use: (items: unknown[]) => MaybePromise<T>,
): MaybePromise<T> {
  if (FAST_PATHS && Array.isArray(input) && isFlatAndResolved(context, input)) {
    spend(context, input.length);
    return use([...(input as unknown[])]);
  }
  return isList(input) ? flatten(context, input, 0, use) : use(input == null ? [] : [input]);
}

function isFlatAndResolved(context: Context, items: readonly unknown[]): boolean {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== "string" && (item === undefined || Array.isArray(item) || !isResolved(context, item)))
      return false;
  }
  return true;
}

function flatten<T>(
  context: Context,
  list: List,
  depth: number,
  use: (items: unknown[]) => MaybePromise<T>,
): MaybePromise<T> {
  return withResolvedItems(context, list, (items) => {
    if (!items.some((item) => Array.isArray(item))) return use(items);
    let count = 0;
    const counted = (group: unknown[]): unknown[] => {
      checkItems(context, (count += group.length));
      return group;
    };
    return mapItems(
      context,
      items,
      (item) => (Array.isArray(item) ? flatten(context, item, descend(context, depth), counted) : [item]),
      (groups) => use(groups.flat()),
    );
  });
}

/** What `property` gives for an item that has no properties at all: nil, a boolean or a float. */
export const NO_PROPERTIES: unique symbol = /* @__PURE__ */ Symbol();

/** Ruby's `item[key]`, which on a string finds a substring and on an integer a bit. */
export function property(context: Context, item: unknown, name: unknown): unknown {
  if (HAS_BUDGET) spendOn(context, name);
  const key = toPrimitive(name);
  const kind = kindOf(item);
  if (isObject(item) && kind !== "float" && kind !== "safe") return readKey(context, item, key) ?? null;
  if (HAS_BUDGET) spendOn(context, item);
  const text = textOf(item);
  if (text === undefined && !isInteger(item)) return NO_PROPERTIES;
  if (text !== undefined && typeof key === "string") return findText(text, key) < 0 ? null : key;
  if (!isInteger(key)) throw new FilterError(`cannot read ${inspect(context, name)} of ${inspect(context, item)}`);
  if (text !== undefined) return Array.from(text).at(Number(key)) ?? null;
  return key < 0 ? 0 : Number((BigInt(item as number) >> BigInt(key)) & 1n);
}

/** Gives `use` the items and an array of their `name` properties. With no `name`, that array is the items themselves. */
export function withProperties<T>(
  context: Context,
  input: unknown,
  name: unknown,
  use: (items: unknown[], values: readonly unknown[]) => MaybePromise<T>,
  /** With fewer items than this no property is read, as in Shopify's `sort` and `uniq`. */
  fewest = 1,
): MaybePromise<T> {
  return withItems(context, input, (items) => {
    if (name === undefined || items.length < fewest) return use(items, items);
    if (FAST_PATHS && typeof name === "string" && !context.suspension && !context.budget) {
      return use(items, propertiesOf(context, items, name));
    }
    return mapItems(
      context,
      items,
      (item) => property(context, item, name),
      (values) => use(items, values),
    );
  });
}

/** For a render that neither waits nor counts its work. */
function propertiesOf(context: Context, items: readonly unknown[], name: string): unknown[] {
  const values = new Array<unknown>(items.length);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    values[index] =
      isObject(item) && !kindOf(item) ? (readKey(context, item, name) ?? null) : property(context, item, name);
  }
  return values;
}

/** Checks an array's length and the total length of its strings, since a later filter may copy each of them. */
export function checkedItems<T extends readonly unknown[]>(context: Context, items: T): T {
  checkItems(context, items.length);
  let characters = 0;
  for (const item of items) {
    if (typeof item === "string") characters += item.length;
    else if (kindOf(item) === "safe") characters += String(item).length;
  }
  checkCharacters(context, characters);
  return items;
}
