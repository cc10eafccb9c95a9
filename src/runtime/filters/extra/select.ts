import type { Context, Steps } from "../../render/context.js";
import { isTruthy } from "../../values/compare.js";
import { after, type Eventual } from "../../values/resolve.js";
import type { ItemEvaluator } from "./item-evaluator.js";
import { itemsOf, run } from "./sequence.js";

/** Evaluates the items in order, and gives the indexes of the first `count` whose truth is `wanted`. */
function* search(items: unknown[], test: ItemEvaluator, wanted: boolean, count: number): Steps<number[]> {
  const found: number[] = [];
  for (let index = 0; index < items.length && found.length < count; index++) {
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
): Eventual<unknown[]> {
  return after(itemsOf(context, input), (items) =>
    after(run(context, search(items, test, wanted, count)), (found) => found.map((index) => items[index])),
  );
}

export function whereExp(context: Context, input: unknown, test: ItemEvaluator): Eventual<unknown[]> {
  return select(context, input, test, true);
}

export function rejectExp(context: Context, input: unknown, test: ItemEvaluator): Eventual<unknown[]> {
  return select(context, input, test, false);
}

export function findExp(context: Context, input: unknown, test: ItemEvaluator): unknown {
  return after(select(context, input, test, true, 1), ([item]) => item ?? null);
}

export function hasExp(context: Context, input: unknown, test: ItemEvaluator): Eventual<boolean> {
  return after(select(context, input, test, true, 1), (found) => found.length > 0);
}

export function findIndexExp(context: Context, input: unknown, test: ItemEvaluator): Eventual<number | null> {
  return after(itemsOf(context, input), (items) =>
    after(run(context, search(items, test, true, 1)), ([index]) => index ?? null),
  );
}
