import { isObject, kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { LiquidError } from "../errors/classes.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { descend } from "../limits/checks.js";
import { IDENTITY } from "../scope/self.js";
import { compareText, findText } from "../text/code-points.js";
import { isHash, isList, isRange, keysOf, listOf, withResolvedItems } from "./collections.js";
import { toPrimitive } from "./primitive.js";
import { readKey } from "./read.js";
import { andThen, requireSync, resolveValueSync, type MaybePromise } from "./resolve.js";
import { inspect, toText } from "./to-text.js";

export function isTruthy(value: unknown): boolean {
  return value !== false && value != null && (typeof value !== "object" || isTruthyObject(value));
}

function isTruthyObject(value: object): boolean {
  const plain = kindOf(value) === "drop" ? toPrimitive(value) : value;
  return plain !== false && plain != null;
}

export function isNumber(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** Equality with a string, a small integer, a boolean or nil that the template spells out. */
export function equalsLiteral(value: unknown, literal: string | number | boolean | null): boolean {
  if (FAST_PATHS && typeof value === typeof literal && typeof value !== "object") return value === literal;
  return standsFor(value, literal);
}

function standsFor(value: unknown, literal: unknown): boolean {
  // Under a time limit this is not charged, so it must not decode what is too long to match.
  if (HAS_BUDGET && value instanceof Uint8Array && value.length > 3 * String(literal).length) return false;
  const plain = toPrimitive(value) ?? null;
  return (typeof plain === "bigint" ? Number(plain) : plain) === literal;
}

export function equals(context: Context, left: unknown, right: unknown): boolean {
  if (FAST_PATHS && (left === right || (typeof left === typeof right && typeof left !== "object"))) {
    return left === right;
  }
  return deepEquals(context, left, right, 0);
}

function deepEquals(context: Context, leftValue: unknown, rightValue: unknown, depth: number): boolean {
  const left = toPrimitive(leftValue) ?? null;
  const right = toPrimitive(rightValue) ?? null;
  if (left === right) return true;
  // Loose equality compares a number with a bigint exactly.
  if (isNumber(left) && isNumber(right)) return left == right;
  if (!isObject(left) || !isObject(right)) return false;
  if (left instanceof Date && right instanceof Date) return left.getTime() === right.getTime();
  if (isRange(left) && isRange(right)) return String(left) === String(right);
  if (IDENTITY in left && IDENTITY in right) return left[IDENTITY] === right[IDENTITY];
  if (kindOf(left) || kindOf(right)) return false;

  const same = (a: unknown, b: unknown): boolean =>
    deepEquals(context, resolveValueSync(context, a), resolveValueSync(context, b), descend(context, depth));
  if (isList(left) && isList(right)) {
    const [lefts, rights] = [requireSync(listOf(context, left)), requireSync(listOf(context, right))];
    return lefts.length === rights.length && lefts.every((item, index) => same(item, rights[index]));
  }
  if (!isHash(left) || !isHash(right)) return false;
  const keys = keysOf(left);
  return (
    keys.length === keysOf(right).length &&
    keys.every((key) => {
      const other = readKey(context, right, key);
      return other !== undefined && same(readKey(context, left, key), other);
    })
  );
}

/** Negative, zero or positive for values that have an order between them, and otherwise `NaN`. */
export function order(left: unknown, right: unknown): number {
  if (isNumber(left) && isNumber(right)) return left < right ? -1 : left > right ? 1 : left == right ? 0 : NaN;
  if (typeof left === "string" && typeof right === "string") return compareText(left, right);
  return left instanceof Date && right instanceof Date ? left.getTime() - right.getTime() : NaN;
}

/** For `<` and its kin, which are all false of `NaN`. Only mixing numbers, strings and times is an error. */
export function compare(context: Context, left: unknown, right: unknown): number {
  if (FAST_PATHS && typeof left === "number" && typeof right === "number") return left === right ? 0 : left - right;
  return compareAny(context, left, right);
}

function compareAny(context: Context, left: unknown, right: unknown): number {
  const [a, b] = [toPrimitive(left), toPrimitive(right)];
  const [family, other] = [familyOf(a), familyOf(b)];
  if (family && other && family !== other) {
    throw new LiquidError(`cannot compare ${inspect(context, left)} with ${inspect(context, right)}`);
  }
  return order(a, b);
}

function familyOf(value: unknown): string | undefined {
  if (isNumber(value)) return "number";
  if (typeof value === "string") return "string";
  return value instanceof Date ? "time" : undefined;
}

export function contains(context: Context, container: unknown, member: unknown): MaybePromise<boolean> {
  if (FAST_PATHS && typeof member === "string") {
    if (typeof container === "string") return findText(container, member) >= 0;
    const found = Array.isArray(container) ? findAmongStrings(container, member) : undefined;
    if (found !== undefined) return found;
  }
  return containsAny(context, toPrimitive(container), member);
}

/** Gives up at an item that is not a string, because that one may stand for one. */
function findAmongStrings(items: readonly unknown[], text: string): boolean | undefined {
  for (let index = 0; index < items.length; index++) {
    if (typeof items[index] !== "string") return undefined;
    if (items[index] === text) return true;
  }
  return false;
}

function containsAny(context: Context, whole: unknown, member: unknown): MaybePromise<boolean> {
  const part = toPrimitive(member);
  if (part == null || part === false) return false;
  if (typeof whole === "string") {
    return findText(whole, toText(context, kindOf(member) === "float" ? member : part)) >= 0;
  }
  if (isRange(whole)) return isNumber(part) && part >= whole.first && part <= whole.last;
  if (whole instanceof Map) return whole.has(part);
  if (!isList(whole)) return isHash(whole) && typeof part === "string" && Object.hasOwn(whole, part);
  return withResolvedItems(context, whole, (items) => items.some((item) => equals(context, item, part)));
}

export function isEmpty(context: Context, value: unknown): MaybePromise<boolean> {
  const plain = toPrimitive(value);
  if (!isObject(plain)) return plain === "";
  if (isRange(plain)) return false;
  if (!isList(plain)) return isHash(plain) && keysOf(plain).length === 0;
  return andThen(listOf(context, plain, 1), (items) => items.length === 0);
}

export function isBlank(context: Context, value: unknown): MaybePromise<boolean> {
  const plain = toPrimitive(value);
  if (typeof plain === "string") return !/[^\t-\r ]/.test(plain);
  return plain == null || plain === false || isEmpty(context, plain);
}
