import type { Context } from "../render/context.js";
import { FilterError, isLiquidError, messageOf } from "../errors/classes.js";
import { checkCharacters, checkItems, spend } from "../limits/checks.js";
import { resolveValue, type MaybePromise } from "../values/resolve.js";
import { operandsToHost, type RenderContext } from "./context.js";
import { WORK_BETWEEN_CLOCK_READS } from "../limits/budget.js";

/**
 * A custom filter: `(input, ...args) => value`, or a promise of one. Keyword arguments arrive as one last object, when
 * there are some. Annotate the parameters with the types that you expect; templates can pass anything.
 */
export type FilterFunction = {
  // A method's parameters are checked both ways, so `(text: string) => …` fits, and an unannotated one is `unknown`.
  filter(this: RenderContext, input: unknown, ...args: unknown[]): unknown;
}["filter"];

export function callFilter(
  context: Context,
  name: string,
  filter: FilterFunction,
  self: RenderContext | undefined,
  operands: unknown[],
): unknown {
  try {
    const plain = operandsToHost(context, operands) as MaybePromise<[unknown]>;
    const result =
      plain instanceof Promise ? plain.then((all) => filter.apply(self!, all)) : filter.apply(self!, plain);
    // Nothing tells how long the application's code took, so the clock is read after each call.
    spend(context, WORK_BETWEEN_CLOCK_READS + 1);
    const value = resolveValue(context, result ?? null);
    if (!(value instanceof Promise)) return checkSize(context, value);
    return value.then(
      (resolved) => checkSize(context, resolved),
      (cause: unknown) => rethrow(name, cause),
    );
  } catch (cause) {
    return rethrow(name, cause);
  }
}

function checkSize(context: Context, value: unknown): unknown {
  if (typeof value === "string") checkCharacters(context, value.length);
  else if (Array.isArray(value)) checkItems(context, value.length);
  return value;
}

function rethrow(name: string, cause: unknown): never {
  throw isLiquidError(cause) ? cause : new FilterError(`filter "${name}" failed: ${messageOf(cause)}`, { cause });
}
