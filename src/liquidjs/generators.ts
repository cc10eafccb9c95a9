import { isObject } from "../runtime/brands.js";
import { hasMethod, type MaybePromise } from "../runtime/values/resolve.js";

// LiquidJS's tags and filters may be generators. They yield a promise, another generator or a plain value, and are
// resumed with its result.

export type Steps<Result = unknown> = Generator<unknown, Result, unknown>;

export function isSteps(value: unknown): value is Steps {
  return (
    isObject(value) &&
    "next" in value &&
    hasMethod(value, "next") &&
    hasMethod(value, "throw") &&
    hasMethod(value, "return")
  );
}

/** Runs a generator to its end, waiting for the promises that it yields. Any other value is given back. */
export async function toPromise<T>(value: Steps<T> | Promise<T> | T): Promise<T> {
  return run(value, true) as MaybePromise<T>;
}

/** Runs a generator to its end without waiting. Any other value is given back. */
export function toValueSync<T>(value: Steps<T> | T): T {
  return run(value, false) as T;
}

/** Gives a promise only if there was one to wait for, so most async renders never touch the microtask queue. */
export function run(value: unknown, mayWait: boolean): unknown {
  if (!isObject(value)) return value;
  if (!isSteps(value)) return mayWait && hasMethod(value, "then") ? Promise.resolve(value) : value;
  if (Symbol.asyncIterator in value) {
    throw new TypeError("an async generator cannot be rendered; use a plain generator and yield each promise");
  }
  return resume(value, value.next(), mayWait);
}

function resume(steps: Steps, first: IteratorResult<unknown>, mayWait: boolean): unknown {
  let step = first;
  while (!step.done) {
    let result: unknown;
    try {
      result = run(step.value, mayWait);
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    if (mayWait && result instanceof Promise) return resumeLater(steps, result);
    step = steps.next(result);
  }
  return run(step.value, mayWait);
}

/** A loop in place of chained promises, so that a generator that waits a million times holds only one. */
async function resumeLater(steps: Steps, first: Promise<unknown>): Promise<unknown> {
  let step: IteratorResult<unknown> = { done: false, value: first };
  while (!step.done) {
    let result: unknown;
    try {
      result = run(step.value, true);
      if (result instanceof Promise) result = await result;
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(result);
  }
  return run(step.value, true);
}
