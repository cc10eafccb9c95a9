import { isObject, kindOf } from "../brands.js";
import { memo, type Context } from "../render/context.js";
import { LiquidError } from "../errors/classes.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { leadingInteger, toInteger } from "../numbers/convert.js";
import { bind, type Scope } from "../scope/scope.js";
import { isHash, isList, isRange, keysOf, listOf, withResolvedItems, type List } from "../values/collections.js";
import { toPrimitive } from "../values/primitive.js";
import { readKey } from "../values/read.js";
import { andThen, resolveValue, type MaybePromise } from "../values/resolve.js";
import { inspect } from "../values/to-text.js";
import { countsNamespace, stored } from "../limits/namespace.js";

/** What a loop goes through: an array, or something like a range that is never turned into one. */
export interface LoopItems {
  readonly length: number;
  at(index: number): unknown;
}

const NO_ITEMS: readonly unknown[] = [];

/** A longer part of a list is not copied, because loops nest and each would keep its copy. */
const MAX_COPIED_ITEMS = 100;

/** A string is one item, whatever the offset and limit; a hash is its pairs; anything else but a list is empty. */
export function loopItems(context: Context, collection: unknown): MaybePromise<LoopItems> {
  return (FAST_PATHS && Array.isArray(collection)) || isRange(collection)
    ? collection
    : windowOn(context, collection, 0, Infinity);
}

export function loopSegment(
  context: Context,
  collection: unknown,
  offset: number,
  limit: number | undefined,
): MaybePromise<LoopItems> {
  const start = Math.max(offset, 0);
  const end = limit === undefined ? Infinity : Math.max(offset + limit, 0);
  // `slice` would run the constructor of a subclass.
  const isShort =
    FAST_PATHS && Array.isArray(collection) && collection.constructor === Array && end - start <= MAX_COPIED_ITEMS;
  return isShort || isRange(collection) ? collection.slice(start, end) : windowOn(context, collection, start, end);
}

function windowOn(context: Context, collection: unknown, start: number, end: number): MaybePromise<LoopItems> {
  const window = (items: readonly unknown[], at: (item: unknown) => unknown): LoopItems => ({
    length: Math.max(Math.min(end, items.length) - start, 0),
    at: (index) => at(items[start + index]),
  });
  if (isList(collection)) return andThen(listOf(context, collection, end), (items) => window(items, (item) => item));
  if (isHash(collection)) {
    return window(keysOf(context, collection), (key) => [key, readKey(context, collection, key)]);
  }
  const text = kindOf(collection) === "safe" ? toPrimitive(collection) : collection;
  return typeof text === "string" && text ? [collection] : NO_ITEMS;
}

export function itemAt(context: Context, items: LoopItems, index: number): unknown {
  return resolveValue(context, FAST_PATHS && Array.isArray(items) ? items[index] : items.at(index));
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
export function includeScopes(context: Context, scope: Scope, name: string, value: unknown): MaybePromise<Scope[]> {
  return isList(value) && !kindOf(value) ? bindEach(context, scope, name, value) : [bind(scope, name, value)];
}

function bindEach(context: Context, scope: Scope, name: string, list: List): MaybePromise<Scope[]> {
  return withResolvedItems(context, list, (items) =>
    items.map((item) => {
      if (HAS_BUDGET) context.budget?.spendIteration(1);
      return bind(scope, name, item);
    }),
  );
}

/** Turns a string into the characters that a loop goes through, under `syntax.stringSequences`. */
export function charactersOf(context: Context, value: unknown): unknown {
  const text = kindOf(value) === "safe" ? toPrimitive(value) : value;
  if (typeof text !== "string") return value;
  if (!countsNamespace(context) || text.length <= MAX_COPIED_ITEMS) return Array.from(text);
  // Loops nest, and each would keep an array of its own. So they share one, which counts as an assigned value.
  const known = memo(context, charactersOf, () => new Map<string, string[]>());
  if (!known.has(text)) known.set(stored(context, text), Array.from(text));
  return known.get(text);
}
