import { isObject, kindOf } from "../brands.js";
import { memo, type Context } from "../render/context.js";
import { LiquidError } from "../errors/classes.js";
import { CAN_SUSPEND, FAST_PATHS, HAS_BUDGET } from "../features.js";
import { descend, spendOn } from "../limits/checks.js";
import { IDENTITY } from "../scope/self.js";
import { compareText } from "../text/code-points.js";
import { findText } from "../text/search.js";
import { findItem, isHash, isList, isRange, keysOf, listOf, withResolvedItems } from "./collections.js";
import { toPrimitive } from "./primitive.js";
import { readKey } from "./read.js";
import { andThen, requireSync, resolveValueSync, type MaybePromise } from "./resolve.js";
import { inspect, toText } from "./to-text.js";
import { isBytes, isDate, isMap } from "./builtins.js";
import { instanceDate, numberIn } from "./instances.js";
import { compareWaiting } from "./resolve-deeply.js";

export function isTruthy(value: unknown): boolean {
  if (!FAST_PATHS) return isTruthyValue(value);
  return value !== false && value != null && (typeof value !== "object" || isTruthyValue(value));
}

function isTruthyValue(value: unknown): boolean {
  const plain = kindOf(value) === "drop" ? toPrimitive(value) : value;
  return plain !== false && plain != null;
}

export function isNumber(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** `toPrimitive`, except that an instance gives the number or the time that it stands for, if there is one. */
export function toComparable(value: unknown): unknown {
  const plain = toPrimitive(value);
  return isHash(value) ? (numberIn(plain) ?? instanceDate(value) ?? plain) : plain;
}

/** Equality with a string, a small integer, a boolean or nil that the template spells out. */
export function equalsLiteral(value: unknown, literal: string | number | boolean | null): boolean {
  if (FAST_PATHS && typeof value !== "object" && typeof value !== "bigint") return (value ?? null) === literal;
  return standsFor(value, literal);
}

function standsFor(value: unknown, literal: unknown): boolean {
  // Only a drop can stand for nil or a boolean, and asking an instance for its text can be slow.
  if (FAST_PATHS && isObject(value) && (literal === null || typeof literal === "boolean") && !kindOf(value))
    return false;
  // This comparison is not charged to the time limit, so it must not decode bytes that are too long to match.
  if (HAS_BUDGET && isBytes(value) && value.length > 3 * String(literal).length) return false;
  const plain = (typeof literal === "number" ? toComparable : toPrimitive)(value) ?? null;
  return (typeof plain === "bigint" ? Number(plain) : plain) === literal;
}

/** Throws if it meets a promise inside a list or a hash. Code that can wait calls `equalsWaiting`. */
export function equals(context: Context, left: unknown, right: unknown): boolean {
  if (FAST_PATHS && typeof left === typeof right && typeof left !== "object") {
    if (HAS_BUDGET) spendOn(context, left);
    return left === right;
  }
  return deepEquals(context, left, right, 0);
}

/** `equals`, which in an async render waits for the promises inside its operands. */
export function equalsWaiting(context: Context, left: unknown, right: unknown): MaybePromise<boolean> {
  return CAN_SUSPEND && typeof left === "object"
    ? compareWaiting(context, equals, left, right)
    : equals(context, left, right);
}

function deepEquals(context: Context, leftValue: unknown, rightValue: unknown, depth: number): boolean {
  if (HAS_BUDGET) {
    spendOn(context, leftValue);
    spendOn(context, rightValue);
  }
  if (leftValue === rightValue) return true;
  // Beside a string, an instance is its text.
  const convert = isText(leftValue) || isText(rightValue) ? toPrimitive : toComparable;
  let left = convert(leftValue) ?? null;
  let right = convert(rightValue) ?? null;
  if (left === right) {
    // Two records can print the same name, so instances with equal text also need equal properties.
    if (typeof left !== "string" || !isHash(leftValue) || !isHash(rightValue)) return true;
    [left, right] = [leftValue, rightValue];
  }
  // Loose equality compares a number with a bigint exactly.
  if (isNumber(left) && isNumber(right)) return left == right;
  if (!isObject(left) || !isObject(right)) return false;
  if (isDate(left) && isDate(right)) return +left === +right;
  if (isRange(left) && isRange(right)) return String(left) === String(right);
  if (IDENTITY in left && IDENTITY in right) return left[IDENTITY] === right[IDENTITY];
  if (kindOf(left) || kindOf(right)) return false;

  const same = (a: unknown, b: unknown): boolean =>
    (HAS_BUDGET && context.budget ? deepEqualsOnce : deepEquals)(
      context,
      resolveValueSync(context, a),
      resolveValueSync(context, b),
      descend(context, depth),
    );
  if (isList(left) && isList(right)) {
    const [lefts, rights] = [requireSync(listOf(context, left)), requireSync(listOf(context, right))];
    return lefts.length === rights.length && lefts.every((item, index) => same(item, rights[index]));
  }
  if (!isHash(left) || !isHash(right)) return false;
  const keys = keysOf(context, left);
  return (
    keys.length === keysOf(context, right).length &&
    keys.every((key) => {
      const other = readKey(context, right, key);
      return other !== undefined && same(readKey(context, left, key), other);
    })
  );
}

/**
 * `deepEquals`, which remembers the pairs that it has found equal. A comparison cannot pause for the event loop, and
 * shared branches would otherwise let a small value make it run until the time limit.
 */
function deepEqualsOnce(context: Context, left: unknown, right: unknown, depth: number): boolean {
  if (!isObject(left) || !isObject(right)) return deepEquals(context, left, right, depth);
  const equalTo = memo(context, deepEqualsOnce, () => new WeakMap<object, WeakSet<object>>());
  if (equalTo.get(left)?.has(right)) return true;
  if (!deepEquals(context, left, right, depth)) return false;
  equalTo.set(left, (equalTo.get(left) ?? new WeakSet()).add(right));
  return true;
}

function isText(value: unknown): boolean {
  return typeof value === "string" || kindOf(value) === "safe";
}

/** Orders two results of `toComparable`: negative, zero or positive, or `NaN` if they have no order between them. */
export function order(context: Context, left: unknown, right: unknown): number {
  if (HAS_BUDGET) spendOn(context, left);
  if (isNumber(left) && isNumber(right)) return left < right ? -1 : left > right ? 1 : left == right ? 0 : NaN;
  if (typeof left === "string" && typeof right === "string") return compareText(left, right);
  return isDate(left) && isDate(right) ? +left - +right : NaN;
}

/** For `<`, `<=`, `>` and `>=`, which are all false of `NaN`. Only mixing numbers, strings and times is an error. */
export function compare(context: Context, left: unknown, right: unknown): number {
  if (FAST_PATHS && typeof left === "number" && typeof right === "number") return left === right ? 0 : left - right;
  return compareAny(context, left, right);
}

function compareAny(context: Context, left: unknown, right: unknown): number {
  if (HAS_BUDGET) {
    spendOn(context, left);
    spendOn(context, right);
  }
  const [a, b] = [left, right].map(isText(left) || isText(right) ? toPrimitive : toComparable);
  if (isOrdered(a) && isOrdered(b) && typeof a !== typeof b && !(isNumber(a) && isNumber(b))) {
    throw new LiquidError(`cannot compare ${inspect(context, left)} with ${inspect(context, right)}`);
  }
  return order(context, a, b);
}

/** Numbers, strings and times each have an order of their own. */
function isOrdered(value: unknown): boolean {
  return isNumber(value) || typeof value === "string" || isDate(value);
}

/** Comparing longer text with each item is slow enough that each comparison has to be charged. */
const LONG_MEMBER = 256;

export function contains(context: Context, container: unknown, member: unknown): MaybePromise<boolean> {
  if (HAS_BUDGET) {
    spendOn(context, container);
    spendOn(context, member);
  }
  if (FAST_PATHS && typeof member === "string") {
    if (typeof container === "string") return findText(container, member) >= 0;
    const found =
      Array.isArray(container) && member.length < LONG_MEMBER ? findAmongStrings(container, member) : undefined;
    if (found !== undefined) return found;
  }
  return containsAny(context, toPrimitive(container), member);
}

/** Gives `undefined` at the first item that is not a string, since such an item may still stand for one. */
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
  if (isRange(whole)) {
    const number = toComparable(member);
    return isNumber(number) && number >= whole.first && number <= whole.last;
  }
  if (isMap(whole)) return whole.has(part);
  if (!isList(whole)) return isHash(whole) && typeof part === "string" && Object.hasOwn(whole, part);
  return withResolvedItems(context, whole, (items) =>
    !CAN_SUSPEND
      ? items.some((item) => equals(context, item, member))
      : andThen(
          findItem(context, items, (item) => equalsWaiting(context, item, member)),
          (index) => index >= 0,
        ),
  );
}

export function isEmpty(context: Context, value: unknown): MaybePromise<boolean> {
  if (HAS_BUDGET) spendOn(context, value);
  const plain = toPrimitive(value);
  if (!isObject(plain)) return plain === "";
  if (isRange(plain)) return false;
  if (!isList(plain)) return isHash(plain) && keysOf(context, plain).length === 0;
  return andThen(listOf(context, plain, 1), (items) => items.length === 0);
}

export function isBlank(context: Context, value: unknown): MaybePromise<boolean> {
  if (HAS_BUDGET) spendOn(context, value);
  const plain = toPrimitive(value);
  if (typeof plain === "string") return !/[^\t-\r ]/.test(plain);
  return plain == null || plain === false || isEmpty(context, plain);
}
