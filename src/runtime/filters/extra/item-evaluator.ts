import type { Context, SharedFunction } from "../../render/context.js";
import { evaluate, type ExpressionCompiler } from "../../render/invoke.js";
import { checkDepth } from "../../limits/checks.js";
import { bind, type Scope } from "../../scope/scope.js";
import { toText } from "../../values/to-text.js";

/** The value of a `*_exp` filter's expression for one item. In an async render it may be a promise. */
export type ItemEvaluator = (item: unknown) => unknown;

/** `expression` is a compiled function if the template gave a literal, and otherwise source text for `compile`. */
export function itemEvaluator(
  context: Context,
  scope: Scope,
  depth: number,
  name: unknown,
  expression: unknown,
  compile?: ExpressionCompiler,
): ItemEvaluator {
  const variable = toText(context, name);
  const fn = compile ? compile(context, toText(context, expression)) : (expression as SharedFunction);
  // An expression that comes from data can call its own filter again, so it counts as a level of nesting.
  const inner = checkDepth(context, depth + 1);
  return (item) => {
    context.budget?.spendIteration(8);
    return evaluate(context, fn, bind(scope, variable, item), inner);
  };
}
