import { isObject, kindOf } from "../brands.js";
import type { Context } from "../context.js";
import { FilterError } from "../errors.js";
import { checkCharacters, checkItems, descend } from "../limits.js";
import { isInteger } from "../numbers/convert.js";
import { isList, listOf } from "../values/collections.js";
import { textOf, toPrimitive } from "../values/primitive.js";
import { readKey } from "../values/read.js";
import { after, afterAll, settle, type Eventual } from "../values/settle.js";
import { inspect } from "../values/text.js";

// How the array filters see their input and its items.

/** Gives `use` the input as a new, flat array of settled items. Nil is no items, and any other value is one. */
export function withItems<T>(context: Context, input: unknown, use: (items: unknown[]) => Eventual<T>): Eventual<T> {
  return after(isList(input) ? flatten(context, input, 0) : input == null ? [] : [input], use);
}

function flatten(
  context: Context,
  list: Iterable<unknown> | AsyncIterable<unknown>,
  depth: number,
): Eventual<unknown[]> {
  return after(listOf(context, list), (stored) => {
    let nested = false;
    const items = stored.map((item) => {
      const settled = settle(context, item);
      if (Array.isArray(settled) || settled instanceof Promise) nested = true;
      return settled ?? null;
    });
    if (!nested) return items;
    let count = 0;
    const groups = items.map((item) =>
      after(item, (value) =>
        after(Array.isArray(value) ? flatten(context, value, descend(context, depth)) : [value], (group) => {
          checkItems(context, (count += group.length));
          return group;
        }),
      ),
    );
    return afterAll(context, groups, (settled) => settled.flat());
  });
}

/** What `property` gives for an item that has no properties at all: nil, a boolean or a float. */
export const NO_PROPERTIES: unique symbol = /* @__PURE__ */ Symbol();

/** Ruby's `item[key]`, which on a string finds a substring and on an integer a bit. */
export function property(context: Context, item: unknown, name: unknown): unknown {
  const key = toPrimitive(name);
  const text = textOf(item);
  if (text === undefined && isObject(item) && kindOf(item) !== "float") return readKey(context, item, key) ?? null;
  if (text === undefined && !isInteger(item)) return NO_PROPERTIES;
  if (text !== undefined && typeof key === "string") return text.includes(key) ? key : null;
  if (!isInteger(key)) throw new FilterError(`cannot read ${inspect(context, name)} of ${inspect(context, item)}`);
  if (text !== undefined) return Array.from(text).at(Number(key)) ?? null;
  return key < 0 ? 0 : Number((BigInt(item as number) >> BigInt(key)) & 1n);
}

/** Gives `use` the items and, beside each, its property. With no `name` the items stand for themselves. */
export function withProperties<T>(
  context: Context,
  input: unknown,
  name: unknown,
  use: (items: unknown[], values: readonly unknown[]) => T,
): Eventual<T> {
  return withItems(context, input, (items) =>
    name === undefined
      ? use(items, items)
      : afterAll(
          context,
          items.map((item) => property(context, item, name)),
          (values) => use(items, values),
        ),
  );
}

/** An array can hold one long string many times over, which a later filter would copy each time. */
export function checkedItems<T extends readonly unknown[]>(context: Context, items: T): T {
  checkItems(context, items.length);
  let characters = 0;
  for (const item of items)
    characters += typeof item === "string" ? item.length : kindOf(item) === "safe" ? String(item).length : 0;
  checkCharacters(context, characters);
  return items;
}
