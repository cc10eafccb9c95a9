import type { Context, RenderGenerator } from "../../render/context.js";
import { isTruthy } from "../../values/compare.js";
import { andThen, type MaybePromise } from "../../values/resolve.js";
import type { ItemEvaluator } from "./item-evaluator.js";
import { itemsOf, run } from "./sequence.js";
import { turnIfDue } from "../../render/turns.js";

/** Evaluates the items in order, and gives the indexes of the first `count` whose truth is `wanted`. */
function* search(
  context: Context,
  items: unknown[],
  test: ItemEvaluator,
  wanted: boolean,
  count: number,
): RenderGenerator<number[]> {
  const found: number[] = [];
  for (let index = 0; index < items.length && found.length < count; index++) {
    const turn = turnIfDue(context);
    if (turn) yield turn;
    const value = test(items[index]);
    if (isTruthy(value instanceof Promise ? yield value : value) === wanted) found.push(index);
  }
  return found;
}

function select(
  context: Context,
  input: unknown,
  test: ItemEvaluator,
  wanted: boolean,
  count = Infinity,
): MaybePromise<unknown[]> {
  return andThen(itemsOf(context, input), (items) =>
    andThen(run(context, search(context, items, test, wanted, count)), (found) => found.map((index) => items[index])),
  );
}

export function whereExp(context: Context, input: unknown, test: ItemEvaluator): MaybePromise<unknown[]> {
  return select(context, input, test, true);
}

export function rejectExp(context: Context, input: unknown, test: ItemEvaluator): MaybePromise<unknown[]> {
  return select(context, input, test, false);
}

export function findExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return andThen(select(context, input, test, true, 1), ([item]) => item ?? null);
}

export function hasExp(context: Context, input: unknown, test: ItemEvaluator): MaybePromise<boolean> {
  return andThen(select(context, input, test, true, 1), (found) => found.length > 0);
}

export function findIndexExp(context: Context, input: unknown, test: ItemEvaluator): MaybePromise<number | null> {
  return andThen(itemsOf(context, input), (items) =>
    andThen(run(context, search(context, items, test, true, 1)), ([index]) => index ?? null),
  );
}
