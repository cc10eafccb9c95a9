import { isObject } from "../brands.js";
import type { Context } from "../render/context.js";
import { LiquidError } from "../errors/classes.js";
import { CAN_SUSPEND, FAST_PATHS, HAS_INSTANCE_RULE } from "../features.js";
import { descend } from "../limits/checks.js";
import { isPromise } from "./builtins.js";

/** A value, or a promise of it. A synchronous render never gets a promise. */
export type MaybePromise<T> = T | Promise<T>;

/**
 * Turns what the host stored into what a template sees: a function is called, `toLiquid()` is followed, a promise is
 * waited for. Every value passes through here on its way out of the host's data, so nothing else has to check.
 */
export const resolveValue: (context: Context, value: unknown, owner?: unknown) => unknown = FAST_PATHS
  ? resolveValueFast
  : applyHooks;

function resolveValueFast(context: Context, value: unknown, owner?: unknown): unknown {
  return isResolved(context, value) ? value : applyHooks(context, value, owner);
}

/** Whether `resolveValue` is certain to return a value as it is. Nearly all data passes this quick test. */
export function isResolved(context: Context, value: unknown): boolean {
  return typeof value === "object" ? value === null || hasNoHooks(context, value) : typeof value !== "function";
}

function hasNoHooks(context: Context, value: { then?: unknown; toLiquid?: unknown }): boolean {
  if (HAS_INSTANCE_RULE && context.settings.instances?.replace) return false;
  return value.then === undefined && value.toLiquid === undefined;
}

function applyHooks(context: Context, stored: unknown, owner: unknown): unknown {
  let value: unknown = typeof stored === "function" ? (stored.call(owner) ?? null) : stored;
  for (let depth = 0; isObject(value); depth = descend(context, depth)) {
    if (hasMethod(value, "then")) return wait(context, value);
    let converted: unknown = value;
    if (hasMethod(value, "toLiquid")) converted = value.toLiquid();
    else if (HAS_INSTANCE_RULE) converted = context.settings.instances?.replace?.(context, value) ?? value;
    if (converted === value) return value;
    value = converted ?? null;
  }
  return typeof value === "function" ? null : value;
}

/** `resolveValue` for code that cannot wait, such as a comparison. A promise is an error even in an async render. */
export function resolveValueSync(context: Context, value: unknown): unknown {
  return requireSync(resolveValue(context, value));
}

export function requireSync<T>(value: MaybePromise<T>): T {
  if (CAN_SUSPEND && value instanceof Promise) throw cannotWait(value, "assign it to a variable first");
  return value as T;
}

/** Whether an object has a method. One that it only inherits from `Object.prototype` does not count. */
export function hasMethod<Name extends string>(value: object, name: Name): value is Record<Name, () => unknown> {
  const method = (value as Record<string, unknown>)[name];
  return typeof method === "function" && method !== (Object.prototype as Record<string, unknown>)[name];
}

export function wait(context: Context, pending: object): Promise<unknown> {
  if (CAN_SUSPEND && context.suspension) return markHandled(context.suspension.wait(pending));
  throw cannotWait(pending);
}

/** A render can fail before it waits for a promise, whose rejection would then end the process. */
export function markHandled<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

export function cannotWait(pending: unknown, remedy = "use renderAsync"): LiquidError {
  // Only a real promise is touched, because calling the `then` of a query builder would run the query.
  if (isPromise(pending)) void markHandled(pending);
  return new LiquidError(`cannot wait for a promise here; ${remedy}`, { code: "async-value" });
}

export function andThen<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return CAN_SUSPEND && value instanceof Promise ? markHandled(value.then(next)) : next(value as T);
}

export function andThenAll<U>(
  context: Context,
  values: unknown[],
  next: (values: unknown[]) => MaybePromise<U>,
): MaybePromise<U> {
  if (CAN_SUSPEND && context.suspension && values.some((value) => value instanceof Promise)) {
    return markHandled(Promise.all(values).then(next));
  }
  return next(values);
}
