import { isObject, kindOf } from "../brands.js";
import type { Context } from "../context.js";
import { LiquidError } from "../errors.js";
import { leadingInteger, toInteger } from "../numbers/convert.js";
import { bind, type Scope } from "../scope.js";
import { entriesOf, isHash, isList, isRange, listOf, withSettled } from "../values/collections.js";
import { toPrimitive } from "../values/primitive.js";
import type { Range } from "../values/range.js";
import { after, settle, type Eventual } from "../values/settle.js";
import { inspect } from "../values/text.js";

/** What a loop goes through: an array, or a range that is never turned into one. */
export type Segment = readonly unknown[] | Range;

const NO_ITEMS: readonly unknown[] = [];

/** A string is one item, whatever the offset and limit; a hash is its pairs; anything else but a list is empty. */
export function loopItems(context: Context, collection: unknown): Eventual<Segment> {
  return Array.isArray(collection) ? collection : loopSegment(context, collection, 0, undefined);
}

export function loopSegment(
  context: Context,
  collection: unknown,
  offset: number,
  limit: number | undefined,
): Eventual<Segment> {
  const start = Math.max(offset, 0);
  const end = limit === undefined ? Infinity : Math.max(offset + limit, 0);
  if (isRange(collection)) return collection.slice(start, end);
  if (isList(collection)) return after(listOf(context, collection, end), (items) => items.slice(start, end));
  if (isHash(collection)) return entriesOf(context, collection).slice(start, end);
  const text = kindOf(collection) === "safe" ? toPrimitive(collection) : collection;
  return typeof text === "string" && text ? [collection] : NO_ITEMS;
}

export function itemAt(context: Context, items: Segment, index: number): unknown {
  return Array.isArray(items) ? settle(context, items[index]) : (items as Range).at(index);
}

/** `limit` or `offset` of a `for`. */
export function loopBound(context: Context, value: unknown): number | undefined {
  return value == null ? undefined : toInteger(context, value);
}

/** `limit`, `offset` or `cols` of a `tablerow`, which is more forgiving than `for`. */
export function tableBound(context: Context, value: unknown): number {
  const plain = toPrimitive(value) ?? 0;
  if (typeof plain === "boolean" || isObject(plain)) {
    throw new LiquidError(`expected an integer, got ${inspect(context, value)}`);
  }
  return Math.trunc(Number(typeof plain === "string" ? leadingInteger(context, plain) : plain));
}

/** `render … for` loops over lists and hashes, and treats anything else as `with` does. */
export function isCollection(value: unknown): boolean {
  return isList(value) || isHash(value);
}

/** `include` renders its partial once for each item of a list, with `for`, `with` or neither. */
export function includeScopes(context: Context, scope: Scope, name: string, value: unknown): Eventual<Scope[]> {
  if (!isList(value) || kindOf(value)) return [bind(scope, name, value)];
  return withSettled(context, value, (items) =>
    items.map((item) => {
      context.budget?.spendIteration(1);
      return bind(scope, name, item);
    }),
  );
}

/** For `syntax.stringSequences`. */
export function charactersOf(value: unknown): unknown {
  const plain = kindOf(value) === "safe" ? toPrimitive(value) : value;
  return typeof plain === "string" ? Array.from(plain) : value;
}
