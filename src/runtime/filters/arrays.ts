import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { FilterError } from "../errors/classes.js";
import { FAST_PATHS } from "../features.js";
import { checked, checkItems, spend } from "../limits/checks.js";
import { type Numeric } from "../numbers/convert.js";
import { isList, listOf, mapItems } from "../values/collections.js";
import { isEmpty, isTruthy } from "../values/compare.js";
import { firstOf, lastOf, readFirst, readLast, readSize, sizeOf } from "../values/members.js";
import { toPrimitive } from "../values/primitive.js";
import { readKey } from "../values/read.js";
import { andThen, type MaybePromise } from "../values/resolve.js";
import { inspect, toText } from "../values/to-text.js";
import { checkedItems, NO_PROPERTIES, withItems, withProperties } from "./items.js";
import { plus } from "./math.js";

// As filters, `size`, `first` and `last` ignore a hash's key of that name, but not the member of a drop.

export function size(context: Context, input: unknown): unknown {
  if (FAST_PATHS && Array.isArray(input)) return input.length;
  return (mayOverrideMembers(input) ? readSize : sizeOf)(context, input) ?? 0;
}

export function first(context: Context, input: unknown): unknown {
  return (mayOverrideMembers(input) ? readFirst : firstOf)(context, input) ?? null;
}

export function last(context: Context, input: unknown): unknown {
  return (mayOverrideMembers(input) ? readLast : lastOf)(context, input) ?? null;
}

function mayOverrideMembers(input: unknown): boolean {
  // `self` is a drop too, but its keys are the template's variables, which may be called `size`.
  return kindOf(input) === "drop" && !(Symbol.toPrimitive in (input as object));
}

export function fallback(context: Context, input: unknown, otherwise: unknown = "", options?: unknown): unknown {
  if (typeof input === "string") return input || otherwise;
  if (!isTruthy(input)) {
    return toPrimitive(input) === false && isTruthy(readKey(context, options, "allow_false")) ? input : otherwise;
  }
  return andThen(isEmpty(context, input), (empty) => (empty ? otherwise : input));
}

export function join(context: Context, input: unknown, separator: unknown = " "): MaybePromise<string> {
  const glue = toText(context, separator);
  if (FAST_PATHS && Array.isArray(input)) {
    spend(context, input.length);
    let length = 0;
    // An item that is not a string makes the sum `NaN`.
    for (const item of input) length += typeof item === "string" ? item.length + glue.length : NaN;
    // The built-in needs far less memory than a rope does, but is slow to start.
    if (length <= context.settings.maxCharacters)
      return input.length > 4 ? input.join(glue) : joinTexts(context, input, glue);
  }
  return withItems(context, input, (items) => joinTexts(context, items, glue));
}

function joinTexts(context: Context, items: readonly unknown[], glue: string): string {
  let text = "";
  for (let index = 0; index < items.length; index++) {
    const item = toText(context, items[index]);
    text = checked(context, index ? text + (glue + item) : item);
  }
  return text;
}

export function reverse(context: Context, input: unknown): MaybePromise<unknown[]> {
  return withItems(context, input, (items) => items.reverse());
}

export function concat(context: Context, input: unknown, other: unknown): MaybePromise<unknown[]> {
  if (!isList(other) || kindOf(other) === "range") {
    throw new FilterError(`expected an array, got ${inspect(context, other)}`);
  }
  return withItems(context, input, (items) =>
    andThen(listOf(context, other), (more) => {
      checkItems(context, items.length + more.length);
      return checkedItems(context, items.concat(more));
    }),
  );
}

export function map(context: Context, input: unknown, name: unknown): MaybePromise<unknown[]> {
  return withProperties(context, input, name ?? null, (_, values) => {
    const found = values.map((value) => (value === NO_PROPERTIES ? null : value));
    return checkedItems(context, found);
  });
}

export function compact(context: Context, input: unknown, name?: unknown): MaybePromise<unknown[] | null> {
  return withProperties(context, input, name ?? undefined, (items, values) =>
    values.includes(NO_PROPERTIES) ? null : items.filter((_, index) => values[index] != null),
  );
}

export function sum(context: Context, input: unknown, name?: unknown): MaybePromise<Numeric> {
  let total: Numeric = 0;
  const values = withProperties(context, input, name ?? undefined, (_, found) => found);
  return andThen(values, (found) =>
    withItems(context, found, (terms) =>
      mapItems(
        context,
        terms,
        (term) => void (total = plus(context, total, term)),
        () => total,
      ),
    ),
  );
}
