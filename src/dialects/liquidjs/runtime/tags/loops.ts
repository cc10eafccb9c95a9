import { isObject, kindOf } from "../../../../runtime/brands.js";
import { spend } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import type { Scope } from "../../../../runtime/scope/scope.js";
import { tableRowLoop as createTableRowLoop } from "../../../../runtime/tags/loop-object.js";
import type { LoopItems } from "../../../../runtime/tags/loops.js";
import { isRange, listOf, type List } from "../../../../runtime/values/collections.js";
import { range as integerRange, type Range } from "../../../../runtime/values/range.js";
import { andThen, type MaybePromise } from "../../../../runtime/values/resolve.js";
import { allocateItems, settingsOf } from "../settings.js";
import { jsNumber, ownKeys } from "../values/convert.js";
import { awaitValue } from "../values/drops.js";
import { unmarkMissing } from "../values/keywords.js";

/** A range stays lazy only as the collection of a loop. Anywhere else the grammar passes it to `rangeItems`. */
export function range(context: Context, first: unknown, last: unknown): Range {
  const [from, to] = [rangeEnd(context, first), rangeEnd(context, last)];
  const result = Number.isNaN(from + to) ? integerRange(context, 1, 0) : integerRange(context, from, to);
  if (settingsOf(context).memoryLimit !== undefined) allocateItems(context, result.length);
  return result;
}

function rangeEnd(context: Context, value: unknown): number {
  return Math.min(Math.max(Math.trunc(jsNumber(context, value)), Number.MIN_SAFE_INTEGER), Number.MAX_SAFE_INTEGER) + 0;
}

export function rangeItems(context: Context, lazy: Range): unknown[] {
  return lazy.toArray(context);
}

/** The items that a value has for a loop: a string is one, and an object that is not iterable is its pairs. */
export function enumerate(context: Context, collection: unknown): MaybePromise<readonly unknown[]> {
  if (Array.isArray(collection)) return collection as unknown[];
  if (kindOf(collection) === "safe") return String(collection) ? [collection] : [];
  return andThen(awaitValue(context, collection), (value) => {
    if (!isObject(value)) return typeof value === "string" && value ? [value] : [];
    if (Symbol.iterator in value || Symbol.asyncIterator in value) return listOf(context, value as List);
    return ownKeys(context, value).map((key) => [key, (value as Record<string, unknown>)[key]]);
  });
}

export function loopItems(context: Context, collection: unknown): MaybePromise<LoopItems> {
  return Array.isArray(collection) || isRange(collection) ? collection : enumerate(context, collection);
}

/** The items from `offset` up to `offset + limit`. The bounds may have fractions, and `NaN` counts as 0. */
export function loopSegment(
  context: Context,
  collection: unknown,
  offset: number,
  limit: number | undefined,
): MaybePromise<LoopItems> {
  const start = Math.max(Math.trunc(offset) || 0, 0);
  const end = limit === undefined ? Infinity : Math.max(Math.trunc((offset || 0) + limit) || 0, start);
  if (isRange(collection)) return collection.slice(start, end);
  return andThen(enumerate(context, collection), (items) => {
    if (start === 0 && end >= items.length) return items;
    // A view, because loops nest and each would keep its copy.
    return { length: Math.max(Math.min(end, items.length) - start, 0), at: (index) => items[start + index] };
  });
}

/** `limit`, `offset` or `cols`. Only a missing value is no bound at all. */
export function loopBound(context: Context, value: unknown): number | undefined {
  return unmarkMissing(value) === undefined ? undefined : jsNumber(context, value);
}

/** `offset: continue`. With no earlier loop to follow it is `NaN`, and so stays for the loops that follow this one. */
export function resumedOffset(_: Context, { frame }: Scope, loopName: string): unknown {
  return frame.offsets?.[loopName] ?? NaN;
}

/** The modifiers of a loop, for `orderedFilterParameters`. */
export function skipItems(context: Context, collection: unknown, offset: unknown): MaybePromise<unknown[]> {
  return copySegment(context, collection, loopBound(context, offset) ?? 0, undefined);
}

export function limitItems(context: Context, collection: unknown, limit: unknown): MaybePromise<unknown[]> {
  return copySegment(context, collection, 0, loopBound(context, limit));
}

export function reverseItems(context: Context, collection: unknown): MaybePromise<unknown[]> {
  return andThen(copySegment(context, collection, 0, undefined), (items) => items.reverse());
}

function copySegment(...args: Parameters<typeof loopSegment>): MaybePromise<unknown[]> {
  return andThen(loopSegment(...args), (items) => {
    allocateItems(args[0], items.length);
    spend(args[0], items.length);
    return Array.from({ length: items.length }, (_, index) => items.at(index));
  });
}

/** With no `cols`, or 0, a table has one row. */
export function tableRowLoop(length: number, columns: number | undefined): object {
  return createTableRowLoop(length, columns || length);
}

/** The markup that `tablerow` prints before an item. */
export function openCell(index: number, columns: number | undefined): string {
  const column = (columns ? index % columns : index) + 1;
  const row = columns ? Math.floor(index / columns) + 1 : 1;
  const opening = column === 1 ? `${row === 1 ? "" : "</tr>"}<tr class="row${row}">` : "";
  return `${opening}<td class="col${column}">`;
}
