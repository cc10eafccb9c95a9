import type { Context } from "./context.js";
import { LimitError } from "./errors.js";

// The limits that always apply. Those that have to be counted are in `budget.ts`.

/** Data that nests deeper than this is taken to be cyclic. */
const MAX_DATA_DEPTH = 200;

export function checkCharacters(context: Context, length: number): void {
  const max = context.settings.maxCharacters;
  if (length > max) throw new LimitError("valueSize", `a string of more than ${max} characters`);
}

export function checkItems(context: Context, length: number): void {
  const max = context.settings.maxItems;
  if (length > max) throw new LimitError("valueSize", `an array of more than ${max} items`);
}

/** For text that is a rope of checked pieces, or at most a few times the size of its source. */
export function checked(context: Context, text: string): string {
  checkCharacters(context, text.length);
  return text;
}

export function checkDepth(context: Context, depth: number): number {
  const max = context.settings.maxDepth;
  if (depth > max) throw new LimitError("contextDepth", `more than ${max} nested partials, macros or scopes`);
  return depth;
}

/** One step down into nested data. Shared branches can make such a walk exponential, so it also spends time. */
export function descend(context: Context, depth: number): number {
  if (depth > MAX_DATA_DEPTH) throw new LimitError("nestingDepth", "the data is cyclic or too deep");
  context.budget?.spend(1);
  return depth + 1;
}
