import type * as es from "estree";
import { literalItemExpression } from "../../analysis/filters/calls.js";
import type { BuiltinFilter } from "../../analysis/filters/signature.js";
import type { FilterCall } from "../../parser/ast.js";
import { MarkupError } from "../../source/diagnostics.js";
import { LiquidError } from "../../runtime/errors/classes.js";
import { locate } from "../../runtime/errors/locate.js";
import { declareExpressionFunction } from "../functions.js";
import { DEPTH } from "../estree/identifiers.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { compileExpression } from "./expression.js";

/** A literal expression is compiled with the template. A computed one needs the compiler at render time. */
export function compileItemEvaluator(
  { computedItemHelper }: BuiltinFilter,
  call: FilterCall,
  fn: FunctionBuilder,
): es.Expression {
  const { unit } = fn;
  const [name, source] = call.args;
  if (!source) {
    return fn.failure("filter-arguments", `filter "${call.name}" takes a variable name and an expression`);
  }
  const evaluator = (...how: es.Expression[]): es.Expression =>
    fn.callWithContext("itemEvaluator", fn.scope(), DEPTH, ...how);
  const variable = compileExpression(name!, fn).code;
  try {
    const expression = literalItemExpression(call, unit.source, fn.options);
    if (expression) {
      const test = declareExpressionFunction(unit, (inner) => compileExpression(expression, inner, "test").code);
      return evaluator(variable, test);
    }
  } catch (error) {
    if (!(error instanceof MarkupError)) throw error;
    return fn.withLocation(error.range, fn.failure("filter-arguments", error.message));
  }
  if (computedItemHelper) {
    return fn.callWithContext(computedItemHelper, fn.scope(), variable, compileExpression(source, fn).code);
  }
  if (unit.variant.precompiled) {
    const detail = `the expression of "${call.name}" has to be a string literal in a precompiled template`;
    throw locate(new LiquidError(detail, { code: "filter-arguments" }), unit.source.place(source));
  }
  return evaluator(variable, compileExpression(source, fn).code, unit.require({ kind: "compileExpression" }));
}
