import type { Context, Steps } from "../../render/context.js";
import { isList, withSettled } from "../../values/collections.js";
import type { Eventual } from "../../values/resolve.js";

/** Runs a filter that is written as a generator, so that it can wait in the middle of a loop by yielding a promise. */
export function run<T>(context: Context, steps: Steps<T>): Eventual<T> {
  // A synchronous render throws where it meets a promise, so it never yields.
  return (context.suspension ? context.suspension.finish(steps) : steps.next().value) as Eventual<T>;
}

/** The input as a new array of settled items. Unlike Shopify's filters, the extra ones keep nested arrays whole. */
export function itemsOf(context: Context, input: unknown): Eventual<unknown[]> {
  if (isList(input)) return withSettled(context, input, (items) => items);
  return input == null ? [] : [input];
}
