import { isObject } from "../../../../runtime/brands.js";
import { descend, spend, spendOn } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { findText } from "../../../../runtime/text/search.js";
import { andThen, andThenAll, hasMethod, requireSync, type MaybePromise } from "../../../../runtime/values/resolve.js";
import { applicationContext, settingsOf } from "../settings.js";
import { jsPrimitive, jsString, ownKeys } from "./convert.js";
import { awaitResult, awaitValue, toValue } from "./drops.js";
import { BLANK, EMPTY, Keyword, NIL, unmarkMissing } from "./keywords.js";

export function isTruthy(value: unknown): boolean {
  return value !== false && value != null && (typeof value !== "object" || isTruthyObject(value));
}

function isTruthyObject(value: object): boolean {
  const plain = toValue(value);
  return plain !== false && plain != null;
}

/** The test of a condition, under whichever of the two rules `jsTruthy` chooses. */
export function passes(context: Context, value: unknown): boolean {
  return settingsOf(context).jsTruthy ? !!toValue(value) : isTruthy(value);
}

/** `and` and `or` under `strictVariables`, where it shows that LiquidJS evaluates both operands. */
export function both(context: Context, left: unknown, right: unknown): boolean {
  return passes(context, left) && passes(context, right);
}

export function either(context: Context, left: unknown, right: unknown): boolean {
  return passes(context, left) || passes(context, right);
}

type Ordering = "lt" | "leq" | "gt" | "geq";

/** An object that decides for itself how it compares. */
type Comparable = Record<Ordering | "equals", (other: unknown) => unknown>;

const COMPARISONS = ["equals", "lt", "leq", "gt", "geq"];

function isComparable(value: unknown): value is Comparable {
  return isObject(value) && hasMethod(value, "equals") && COMPARISONS.every((name) => hasMethod(value, name));
}

function ask(context: Context, subject: Comparable, method: keyof Comparable, other: unknown): MaybePromise<boolean> {
  return andThen(awaitResult(context, subject[method](other)), Boolean);
}

/** `==`. Arrays are equal item by item, and other objects only to themselves. */
export function isEqual(context: Context, left: unknown, right: unknown): MaybePromise<boolean> {
  spendOn(context, left);
  if (typeof left !== "object" && typeof right !== "object") return left === right;
  return areEqualObjects(context, unmarkMissing(left), unmarkMissing(right), 0);
}

export function isUnequal(context: Context, left: unknown, right: unknown): MaybePromise<boolean> {
  const same = isEqual(context, left, right);
  return typeof same === "boolean" ? !same : andThen(same, (resolved) => !resolved);
}

/** `==`, where there is no waiting for a drop: in `case`, and among the items of a list. */
export function equals(context: Context, left: unknown, right: unknown): boolean {
  return requireSync(isEqual(context, left, right));
}

function areEqualObjects(context: Context, left: unknown, right: unknown, depth: number): MaybePromise<boolean> {
  if (left instanceof Keyword) return matchesKeyword(context, left, right);
  if (isComparable(left)) return ask(context, left, "equals", right);
  if (right instanceof Keyword) return matchesKeyword(context, right, left);
  if (isComparable(right)) return ask(context, right, "equals", left);
  return andThenAll(context, [awaitValue(context, left), awaitValue(context, right)], ([a, b]) => {
    if (!Array.isArray(a)) return a === b;
    if (!Array.isArray(b) || a.length !== b.length) return false;
    return a.every((item, index) => requireSync(areEqualObjects(context, item, b[index], descend(context, depth))));
  });
}

function matchesKeyword(context: Context, keyword: Keyword, value: unknown): boolean {
  if (keyword === BLANK && typeof value === "string") {
    spend(context, value.length >> 4);
    return !/\S/.test(value);
  }
  const plain = toValue(value);
  if (keyword === NIL) return plain == null;
  if (keyword === BLANK && (value === false || plain == null)) return true;
  if (value === EMPTY || value === BLANK) return false;
  if (typeof plain === "string" || Array.isArray(plain)) return plain.length === 0;
  return isObject(plain) && ownKeys(context, plain).length === 0;
}

/** Equality with a string, a number or a boolean that a `when` spells out. */
export function equalsLiteral(value: unknown, literal: unknown): boolean {
  if (!isObject(value)) return value === literal;
  if (value === BLANK) return literal === false || (typeof literal === "string" && !/\S/.test(literal));
  return isComparable(value) ? value.equals(literal) === true : toValue(value) === literal;
}

const MIRRORED = { lt: "gt", leq: "geq", gt: "lt", geq: "leq" } as const;

function inOrder(context: Context, ordering: Ordering, first: unknown, second: unknown): MaybePromise<boolean> {
  const [left, right] = [unmarkMissing(first), unmarkMissing(second)];
  if (left instanceof Keyword) return false;
  if (isComparable(left)) return ask(context, left, ordering, right);
  if (right instanceof Keyword) return false;
  if (isComparable(right)) return ask(context, right, MIRRORED[ordering], left);
  return andThenAll(context, [awaitValue(context, left), awaitValue(context, right)], (values) => {
    const [a, b] = values.map((value) => jsPrimitive(context, value)) as [string, string];
    spend(context, (a?.length >> 4) + (b?.length >> 4));
    if (ordering === "lt") return a < b;
    if (ordering === "gt") return a > b;
    return ordering === "leq" ? a <= b : a >= b;
  });
}

export function isLess(context: Context, left: unknown, right: unknown): MaybePromise<boolean> {
  return typeof left === "number" && typeof right === "number" ? left < right : inOrder(context, "lt", left, right);
}

export function isAtMost(context: Context, left: unknown, right: unknown): MaybePromise<boolean> {
  return typeof left === "number" && typeof right === "number" ? left <= right : inOrder(context, "leq", left, right);
}

export function isGreater(context: Context, left: unknown, right: unknown): MaybePromise<boolean> {
  return typeof left === "number" && typeof right === "number" ? left > right : inOrder(context, "gt", left, right);
}

export function isAtLeast(context: Context, left: unknown, right: unknown): MaybePromise<boolean> {
  return typeof left === "number" && typeof right === "number" ? left >= right : inOrder(context, "geq", left, right);
}

export function contains(context: Context, container: unknown, member: unknown): MaybePromise<boolean> {
  const whole = awaitValue(context, container);
  if (whole instanceof Promise) return andThen(whole, (resolved) => contains(context, resolved, member));
  if (typeof whole !== "string" && !Array.isArray(whole)) return false;
  spend(context, whole.length >> 2);
  if (typeof whole === "string") return findText(whole, jsString(context, toValue(member))) >= 0;
  return whole.some((item) => equals(context, item, member));
}

/** Calls one of the `operators` option's handlers. */
export function applyOperator(context: Context, name: string, ...operands: unknown[]): unknown {
  const handler = settingsOf(context).operators![name]!;
  return awaitResult(context, handler(...operands.map(unmarkMissing), applicationContext(context)));
}
