import { isObject } from "../brands.js";
import { isLiquidError } from "../errors/classes.js";
import { CAN_SUSPEND } from "../features.js";
import { checkItems, descend, spend } from "../limits/checks.js";
import type { Context } from "../render/context.js";
import { entriesOf, isHash, listOf, mapItems } from "./collections.js";
import { instanceText } from "./instances.js";
import { andThen, resolveValue, type MaybePromise } from "./resolve.js";
import { printsItems } from "./to-text.js";
import { turnIfDue } from "../render/turns.js";

// Printing and comparing are synchronous, so an async render first waits for the promises inside their operands.

/** Waits for a value and for the promises inside it. Gives a copy that is good only for printing and comparing. */
export function resolveDeeply(context: Context, value: unknown): unknown {
  return CAN_SUSPEND && typeof value === "object" && context.suspension ? resolveObject(context, value) : value;
}

function resolveObject(context: Context, value: object | null): unknown {
  let visited = 0;

  function visitAll(items: readonly unknown[], depth: number, build: (resolved: unknown[]) => unknown): unknown {
    checkItems(context, (visited += items.length));
    const visitItem = (item: unknown): unknown =>
      andThen(resolveValue(context, item), (inner) => visit(inner, descend(context, depth)));
    return mapItems(context, items, visitItem, build);
  }

  function visit(resolved: unknown, depth: number): unknown {
    if (!isObject(resolved)) return resolved;
    if (Array.isArray(resolved) && resolved.every(isPrimitive)) {
      spend(context, resolved.length);
      return andThen(turnIfDue(context), (): unknown => resolved);
    }
    if (printsItems(resolved)) {
      // Filters flatten only arrays, so any other list must not turn into one.
      return andThen(listOf(context, resolved), (items) =>
        visitAll(items, depth, (done) => (Array.isArray(resolved) ? done : done.values())),
      );
    }
    if (!isHash(resolved) || instanceText(resolved) !== undefined) return resolved;
    const entries = entriesOf(context, resolved);
    const values = entries.map((entry) => entry[1]);
    return visitAll(values, depth, (done) => new Map(entries.map(([key], index) => [key, done[index]])));
  }

  if (!(value instanceof Promise)) return visit(value, 0);
  return andThen(value, (resolved) => {
    context.suspension!.check();
    return visit(resolved, 0);
  });
}

function isPrimitive(value: unknown): boolean {
  return typeof value !== "object" && typeof value !== "function";
}

/**
 * Runs a comparison. If it meets a promise in an async render, it is run again on resolved copies of its operands.
 * Resolving them first would be slower, and would fail on cyclic data that a comparison never goes far into.
 */
export function compareWaiting<T>(
  context: Context,
  compare: (context: Context, left: unknown, right: unknown) => T,
  left: unknown,
  right: unknown,
): MaybePromise<T> {
  if (!CAN_SUSPEND) return compare(context, left, right);
  try {
    return compare(context, left, right);
  } catch (error) {
    if (!context.suspension || !isLiquidError(error) || error.code !== "async-value") throw error;
    const resolve = (operand: unknown): unknown => resolveDeeply(context, operand);
    return mapItems(context, [left, right], resolve, ([a, b]) => compare(context, a, b));
  }
}
