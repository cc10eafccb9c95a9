import type { Context } from "../../render/context.js";
import { FilterError } from "../../errors/classes.js";
import { checked } from "../../limits/checks.js";
import { toInteger } from "../../numbers/convert.js";
import { findItem, isList, listOf } from "../../values/collections.js";
import { equalsWaiting } from "../../values/compare.js";
import { andThen, type MaybePromise } from "../../values/resolve.js";
import { toOutput, toText } from "../../values/to-text.js";
import { itemsOf } from "./sequence.js";
import { checkNestedSize } from "../../limits/nested-size.js";

export function push(context: Context, input: unknown, item: unknown): MaybePromise<unknown[]> {
  const added = [item ?? null];
  return andThen(storedItems(context, input), (items) => checkNestedSize(context, items.concat(added), added, items));
}

export function unshift(context: Context, input: unknown, item: unknown): MaybePromise<unknown[]> {
  const added: unknown[] = [item ?? null];
  return andThen(storedItems(context, input), (items) => checkNestedSize(context, added.concat(items), added, items));
}

/** Items that are only moved need not be resolved: that happens when they are read. */
function storedItems(context: Context, input: unknown): MaybePromise<readonly unknown[]> {
  return isList(input) ? listOf(context, input) : itemsOf(context, input);
}

export function pop(context: Context, input: unknown): MaybePromise<unknown[]> {
  return andThen(storedItems(context, input), (items) => items.slice(0, -1));
}

export function shift(context: Context, input: unknown): MaybePromise<unknown[]> {
  return andThen(storedItems(context, input), (items) => items.slice(1));
}

export function indexOf(context: Context, input: unknown, wanted: unknown): MaybePromise<number | null> {
  return andThen(itemsOf(context, input), (items) =>
    andThen(
      findItem(context, items, (item) => equalsWaiting(context, item, wanted)),
      (index) => (index < 0 ? null : index),
    ),
  );
}

/** One random item, or an array of several. The items of a string are its characters. */
export function sample(context: Context, input: unknown, count?: unknown): unknown {
  const wanted = toInteger(context, count ?? 1, FilterError);
  return andThen(isList(input) ? itemsOf(context, input) : Array.from(toText(context, input)), (items: unknown[]) => {
    const length = Math.max(Math.min(wanted, items.length), 0);
    for (let index = 0; index < length; index++) {
      const other = index + Math.floor(Math.random() * (items.length - index));
      [items[index], items[other]] = [items[other], items[index]];
    }
    return wanted === 1 ? (items.at(0) ?? null) : items.slice(0, length);
  });
}

export function arrayToSentence(context: Context, input: unknown, connector: unknown = "and"): MaybePromise<string> {
  return andThen(itemsOf(context, input), (items) => {
    const beforeLast = `${items.length > 2 ? "," : ""} ${toText(context, connector)} `;
    return items.reduce<string>((text, item, index) => {
      const separator = index === 0 ? "" : index === items.length - 1 ? beforeLast : ", ";
      return checked(context, text + separator + toOutput(context, item));
    }, "");
  });
}
