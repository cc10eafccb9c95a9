import type { Context, RenderGenerator } from "../../render/context.js";
import { isList, withResolvedItems } from "../../values/collections.js";
import type { MaybePromise } from "../../values/resolve.js";

/** Runs a filter that is written as a generator, so that it can wait in the middle of a loop by yielding a promise. */
export function run<T>(context: Context, steps: RenderGenerator<T>): MaybePromise<T> {
  // A synchronous render throws where it meets a promise, so it never yields.
  return (context.suspension ? context.suspension.finish(steps) : steps.next().value) as MaybePromise<T>;
}

/** The input as a new array of resolved items. Unlike Shopify's filters, the extra ones keep nested arrays whole. */
export function itemsOf(context: Context, input: unknown): MaybePromise<unknown[]> {
  if (isList(input)) return withResolvedItems(context, input, (items) => items);
  return input == null ? [] : [input];
}
