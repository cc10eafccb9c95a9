import { isObject, kindOf } from "../../../../runtime/brands.js";
import { FilterError } from "../../../../runtime/errors/classes.js";
import { checkCharacters, spendOn } from "../../../../runtime/limits/checks.js";
import { checkNestedSize } from "../../../../runtime/limits/nested-size.js";
import type { Context } from "../../../../runtime/render/context.js";
import { isBytes } from "../../../../runtime/values/builtins.js";
import { mapItems } from "../../../../runtime/values/collections.js";
import { andThen, resolveValue, type MaybePromise } from "../../../../runtime/values/resolve.js";
import { allocated, allocateItems } from "../settings.js";
import { passes } from "../values/compare.js";
import { isJsTrue, itemsOf, jsJoin, jsNumber, jsPrimitive, jsString, stringify, toArray } from "../values/convert.js";
import { toValue } from "../values/drops.js";
import { orDefault, unmarkMissing } from "../values/keywords.js";
import { readMember, readSize } from "../values/read.js";
import { dottedPath, readPath } from "./paths.js";
import { codePointsOf, sliceOf } from "./text.js";

export function jsJoinItems(context: Context, input: unknown, separator?: unknown): string {
  const glue = toValue(separator) == null ? " " : stringify(context, separator);
  return allocated(context, jsJoin(context, toArray(input), glue));
}

export function jsFirst(context: Context, input: unknown): unknown {
  return endOf(context, toValue(input), false);
}

export function jsLast(context: Context, input: unknown): unknown {
  return endOf(context, toValue(input), true);
}

/** An end of anything that has a length. */
function endOf(context: Context, value: unknown, isLast: boolean): unknown {
  if (Array.isArray(value)) return resolveValue(context, value.at(isLast ? -1 : 0));
  if (typeof value === "string") return value ? value.at(isLast ? -1 : 0) : "";
  const length = isBytes(value) ? value.length : isObject(value) && readMember(context, value, "length");
  return typeof length === "number" ? readMember(context, value, `${isLast ? length - 1 : 0}`) : "";
}

export function jsSize(context: Context, input: unknown): unknown {
  return andThen(readSize(context, toValue(input)), (size) => size ?? 0);
}

export function jsReverse(context: Context, input: unknown): unknown[] {
  return [...itemsOf(context, input)].reverse();
}

export function jsCompact(context: Context, input: unknown): unknown[] {
  return itemsOf(context, input).filter((item) => toValue(item) != null);
}

export function jsUniq(context: Context, input: unknown): unknown[] {
  const items = itemsOf(context, input);
  if (!context.budget) return [...new Set(items)];
  // Each long string is charged, because finding it in the set can compare it with all others of its length.
  const distinct = new Set<unknown>();
  for (const item of items) {
    spendOn(context, item);
    distinct.add(item);
  }
  return [...distinct];
}

export function jsConcat(context: Context, input: unknown, other?: unknown): unknown[] {
  const [first, second] = [toArray(input), toArray(other)];
  allocateItems(context, first.length + second.length);
  return [...first, ...second];
}

/** A list that is pushed into itself grows by one item, but prints twice as much. */
export function jsPush(context: Context, input: unknown, item?: unknown): unknown[] {
  const added = [unmarkMissing(item)];
  return checkNestedSize(context, jsConcat(context, input, added), added, toArray(input));
}

export function jsUnshift(context: Context, input: unknown, item?: unknown): unknown[] {
  const added = [unmarkMissing(item)];
  return checkNestedSize(context, jsConcat(context, added, input), added, toArray(input));
}

export function jsPop(context: Context, input: unknown): unknown[] {
  return itemsOf(context, input).slice(0, -1);
}

export function jsShift(context: Context, input: unknown): unknown[] {
  return itemsOf(context, input).slice(1);
}

export function jsSlice(context: Context, input: unknown, start?: unknown, length?: unknown): unknown {
  const value = toValue(input);
  if (value == null) return [];
  const whole = Array.isArray(value) ? value : codePointsOf(stringify(context, value));
  // LiquidJS adds its arguments as they are, so one that is a string is joined to the other and not added.
  const [offset, count] = [start, orDefault(length, 1)].map((argument) => jsPrimitive(context, argument)) as [
    number,
    number,
  ];
  const first = offset < 0 ? whole.length + offset : offset;
  if (first < 0 || count < 0) return Array.isArray(value) ? [] : "";
  if (Array.isArray(value)) return itemsOf(context, value.slice(Number(first), Number(first + count)));
  const from = Math.ceil(first) || 0;
  return allocated(context, sliceOf(whole as string, from, from + (Math.ceil(count) || 0)));
}

export function jsSample(context: Context, input: unknown, count?: unknown): unknown {
  const value = toValue(input);
  if (value == null) return [];
  const items = [...itemsOf(context, Array.isArray(value) ? value : [...stringify(context, value)])];
  for (let index = items.length - 1; index > 0; index--) {
    const other = Math.floor(Math.random() * (index + 1));
    [items[index], items[other]] = [items[other], items[index]];
  }
  const wanted = orDefault(count, 1);
  return wanted === 1 ? resolveValue(context, items[0]) : items.slice(0, jsNumber(context, wanted));
}

export function jsMap(context: Context, input: unknown, property?: unknown): MaybePromise<unknown[]> {
  const path = dottedPath(context, property);
  const read = (item: unknown): unknown => unmarkMissing(readPath(context, item, path));
  return mapItems(context, itemsOf(context, input), read, (values) => values);
}

/** The items themselves, or a property of each if one is named. */
function keysOf(context: Context, items: readonly unknown[], property: unknown): MaybePromise<readonly unknown[]> {
  return isJsTrue(property) ? jsMap(context, items, property) : items;
}

export function jsSum(context: Context, input: unknown, property?: unknown): MaybePromise<number> {
  return andThen(keysOf(context, toArray(input), property), (values) =>
    values.reduce((sum: number, value) => sum + (jsNumber(context, value) || 0), 0),
  );
}

export function jsSort(context: Context, input: unknown, property?: unknown): MaybePromise<unknown[]> {
  return sortBy(context, itemsOf(context, input), property, (key) => jsPrimitive(context, key));
}

export function jsSortNatural(context: Context, input: unknown, property?: unknown): MaybePromise<unknown[]> {
  // A list can hold one long text many times over, and each gets a key of its own.
  let made = 0;
  return sortBy(context, itemsOf(context, input), property, (key) => {
    const text = jsString(context, key);
    checkCharacters(context, (made += text.length));
    return text.toLowerCase();
  });
}

/** Sorts by JavaScript's `<`, with nil last. */
function sortBy(
  context: Context,
  items: readonly unknown[],
  property: unknown,
  normalize: (key: unknown) => unknown,
): MaybePromise<unknown[]> {
  return andThen(keysOf(context, items, property), (given) => {
    const entries: SortEntry[] = [];
    for (let index = 0; index < items.length; index++) {
      const key = given[index];
      entries.push({ item: items[index], key: key == null ? undefined : (normalize(key) as string) });
    }
    if (context.budget) entries.sort((first, second) => chargedByKey(context, first, second));
    else entries.sort(byKey);
    return entries.map(({ item }) => item);
  });
}

interface SortEntry {
  item: unknown;
  /** Any primitive, for `<` to convert as it will. */
  key: string | undefined;
}

function byKey({ key: a }: SortEntry, { key: b }: SortEntry): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return a < b ? -1 : a > b ? 1 : 0;
}

function chargedByKey(context: Context, first: SortEntry, second: SortEntry): number {
  spendOn(context, first.key);
  spendOn(context, second.key);
  return byKey(first, second);
}

/** `options` are `name: value` arguments, of which it knows `allow_false`. */
export function jsDefault(context: Context, input: unknown, fallback?: unknown, ...options: unknown[]): unknown {
  const value = toValue(input);
  if (typeof value === "string") return value ? (kindOf(input) === "safe" ? input : value) : unmarkMissing(fallback);
  if (Array.isArray(value)) return value.length > 0 ? value : unmarkMissing(fallback);
  if (value === false && allowsFalse(options)) return false;
  return passes(context, value) ? value : unmarkMissing(fallback);
}

function allowsFalse(options: readonly unknown[]): boolean {
  if (!options.every((option) => isObject(unmarkMissing(option)))) {
    throw new FilterError('after its first argument, "default" takes only allow_false: true');
  }
  return !!(options as unknown[][]).findLast((option) => option[0] === "allow_false")?.[1];
}
