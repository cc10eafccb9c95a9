import { isObject, kindOf } from "../brands.js";
import type { Context } from "../context.js";
import { FilterError } from "../errors.js";
import { checkCharacters, checkItems, spend } from "../limits.js";
import { narrow, type Numeric } from "../numbers/convert.js";
import { isList, listOf } from "../values/collections.js";
import { equals, isEmpty, isTruthy } from "../values/compare.js";
import { firstOf, lastOf, readFirst, readLast, readSize, sizeOf } from "../values/members.js";
import { toPrimitive } from "../values/primitive.js";
import { readKey } from "../values/read.js";
import { after, type Eventual } from "../values/settle.js";
import { inspect, toText } from "../values/text.js";
import { checkedItems, NO_PROPERTIES, withItems, withProperties } from "./items.js";
import { plus } from "./math.js";

// As filters, `size`, `first` and `last` ignore a hash's key of that name, but not the member of a drop.

export function size(context: Context, input: unknown): unknown {
  return (answersForItself(input) ? readSize : sizeOf)(context, input) ?? 0;
}

export function first(context: Context, input: unknown): unknown {
  return (answersForItself(input) ? readFirst : firstOf)(context, input) ?? null;
}

export function last(context: Context, input: unknown): unknown {
  return (answersForItself(input) ? readLast : lastOf)(context, input) ?? null;
}

function answersForItself(input: unknown): boolean {
  // `self` and `forloop` are drops of the engine's own, whose keys are not their measures.
  return kindOf(input) === "drop" && !(Symbol.toPrimitive in (input as object));
}

export function fallback(context: Context, input: unknown, otherwise: unknown = "", options?: unknown): unknown {
  if (typeof input === "string") return input || otherwise;
  if (!isTruthy(input)) {
    return toPrimitive(input) === false && isTruthy(readKey(context, options, "allow_false")) ? input : otherwise;
  }
  return after(isEmpty(context, input), (empty) => (empty ? otherwise : input));
}

export function join(context: Context, input: unknown, separator: unknown = " "): Eventual<string> {
  const glue = toText(context, separator);
  return withItems(context, input, (items) => {
    let text = "";
    for (let index = 0; index < items.length; index++) {
      text += index ? glue + toText(context, items[index]) : toText(context, items[index]);
      checkCharacters(context, text.length);
    }
    return text;
  });
}

export function reverse(context: Context, input: unknown): Eventual<unknown[]> {
  return withItems(context, input, (items) => items.reverse());
}

export function concat(context: Context, input: unknown, other: unknown): Eventual<unknown[]> {
  if (!isList(other) || kindOf(other) === "range") {
    throw new FilterError(`expected an array, got ${inspect(context, other)}`);
  }
  return withItems(context, input, (items) =>
    after(listOf(context, other), (more) => {
      checkItems(context, items.length + more.length);
      return checkedItems(context, items.concat(more));
    }),
  );
}

export function map(context: Context, input: unknown, name: unknown): Eventual<unknown[]> {
  return withProperties(context, input, name ?? null, (_, values) =>
    checkedItems(
      context,
      values.map((value) => (value === NO_PROPERTIES ? null : value)),
    ),
  );
}

export function compact(context: Context, input: unknown, name?: unknown): Eventual<unknown[] | null> {
  return withProperties(context, input, name ?? undefined, (items, values) =>
    values.includes(NO_PROPERTIES) ? null : items.filter((_, index) => values[index] != null),
  );
}

export function uniq(context: Context, input: unknown, name?: unknown): Eventual<unknown[] | null> {
  return withProperties(
    context,
    input,
    name ?? undefined,
    (items, values) => {
      if (values.includes(NO_PROPERTIES)) return null;
      const isNew = noveltyTest(context);
      return items.filter((_, index) => isNew(values[index]));
    },
    2,
  );
}

/** Lists, hashes and times are sorted into buckets by how they print, which avoids comparing every pair. */
function noveltyTest(context: Context): (value: unknown) => boolean {
  const simple = new Set<unknown>();
  const buckets = new Map<string, unknown[]>();
  return (value) => {
    const kind = kindOf(value);
    const plain = kind === "safe" ? String(value) : typeof value === "bigint" ? narrow(value) : value;
    if (simple.size === simple.add(plain).size) return false;
    if (typeof plain !== "object" || plain === null || kind === "drop") return true;
    const print = fingerprint(context, plain);
    const bucket = buckets.get(print) ?? [];
    if (bucket.some((other) => equals(context, other, plain))) return false;
    buckets.set(print, [...bucket, plain]);
    return true;
  };
}

/** The same for equal values, whatever the order of their keys. It looks only a little way into cyclic data. */
function fingerprint(context: Context, value: unknown, levels = 3): string {
  spend(context, 1);
  if (!isObject(value) || kindOf(value) || value instanceof Date) {
    return typeof value === "function" ? "" : toText(context, value).slice(-200);
  }
  if (levels === 0) return "";
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return entries
    .map(([, item]) => fingerprint(context, item, levels - 1))
    .sort()
    .join();
}

export function sum(context: Context, input: unknown, name?: unknown): Eventual<Numeric> {
  const values = withProperties(context, input, name ?? undefined, (_, found) => found);
  return after(values, (found) =>
    withItems(context, found, (terms) => terms.reduce<Numeric>((total, term) => plus(context, total, term), 0)),
  );
}
