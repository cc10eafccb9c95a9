import type { Context } from "../render/context.js";
import { LimitError } from "../errors/classes.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { lengthOf } from "../text/code-points.js";
import { metered } from "./budget.js";

// The limits that always apply, and the calls by which the runtime charges its work to the time limit.

/** Data that nests deeper than this is taken to be cyclic. */
export const MAX_DATA_DEPTH = 200;

export function checkCharacters(context: Context, length: number): void {
  checkSize(length, context.settings.maxCharacters, "characters");
}

export function checkItems(context: Context, length: number): void {
  checkSize(length, context.settings.maxItems, "items");
}

export function checkSize(size: number, max: number, unit: string): void {
  if (size > max) throw new LimitError("valueSize", `a value of more than ${max} ${unit}`);
}

/** Checks text that has been built already, which is safe if it is a rope or at most a few times as long as its input. */
export function checked(context: Context, text: string): string {
  if (!FAST_PATHS || lengthOf(text) > context.settings.maxCharacters) checkCharacters(context, text.length);
  return text;
}

export function checkDepth(context: Context, depth: number): number {
  const max = context.settings.maxDepth;
  if (depth > max) throw new LimitError("contextDepth", `more than ${max} nested partials, macros or scopes`);
  return depth;
}

/** Counts work against the time limit, if there is one. A unit is about one iteration of a short loop. */
export function spend(context: Context, work: number): void {
  if (HAS_BUDGET) context.budget?.spend(work);
}

/** Counts the work of reading through a string, an array, bytes or a big integer once. */
export function spendOn(context: Context, value: unknown): void {
  if (HAS_BUDGET && context.budget) metered(context, value);
}

/** Gives the depth one level further into nested data. It charges the time limit, since shared branches can make a walk exponential. */
export function descend(context: Context, depth: number): number {
  if (depth > MAX_DATA_DEPTH) throw new LimitError("nestingDepth", "the data is cyclic or too deep");
  spend(context, 1);
  return depth + 1;
}
