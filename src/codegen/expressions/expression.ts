import type * as es from "estree";
import type { Purpose } from "../../analysis/execution/pipelines.js";
import { rangeEnds } from "../../analysis/execution/ranges.js";
import type { HelperName } from "../../analysis/filters/signature.js";
import type {
  Expression,
  HelperCallExpression,
  KeywordArgument,
  NumberExpression,
  RangeExpression,
  TernaryExpression,
} from "../../parser/ast.js";
import { float } from "../../runtime/numbers/float.js";
import * as b from "../estree/builders.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { constantValue, definedValue, orNil, typed, unknown, type Value } from "../state/value.js";
import { compileCondition } from "./condition.js";
import { compilePipeline } from "./filters.js";
import { compilePath } from "./path.js";

export function compileExpression(expression: Expression, fn: FunctionBuilder, purpose: Purpose = "value"): Value {
  switch (expression.type) {
    case "Literal":
      return constantValue(expression.value);
    case "Emptiness":
      return constantValue("");
    case "Number":
      return compileNumber(expression, fn);
    case "Range":
      return compileRange(expression, fn);
    case "Path":
      return compilePath(expression, fn, purpose);
    case "Pipeline":
      return compilePipeline(expression, fn, purpose);
    case "Ternary":
      return compileTernary(expression, fn, purpose);
    case "HelperCall":
      return compileHelperCall(expression, fn);
    case "Comparison":
    case "Logical":
    case "Not":
      return typed(compileCondition(expression, fn), "boolean");
  }
}

function compileNumber({ value, isFloat }: NumberExpression, fn: FunctionBuilder): Value {
  return isFloat ? floatConstant(Number(value), fn) : constantValue(value);
}

export function floatConstant(value: number, fn: FunctionBuilder): Value {
  if (!Number.isInteger(value)) return constantValue(value);
  const { unit } = fn;
  const code = unit.once(`float ${value} ${1 / value}`, () =>
    unit.hoist("decimal", fn.callHelper("float", b.literal(value))),
  );
  return { ...typed(code, "number"), constant: { value: float(value) } };
}

function compileRange(range: RangeExpression, fn: FunctionBuilder): Value {
  return definedValue(fn.callWithContext("range", ...rangeEnds(range).map((end) => compileExpression(end, fn).code)));
}

function compileTernary(
  { condition, consequent, alternative }: TernaryExpression,
  fn: FunctionBuilder,
  purpose: Purpose,
): Value {
  const test = compileCondition(condition, fn);
  const side = (expression: Expression | null): es.Expression =>
    expression ? fn.symbols.maybe(() => compileExpression(expression, fn, purpose).code) : b.literal(null);
  return unknown(b.conditional(test, side(consequent), side(alternative)));
}

function compileHelperCall(node: HelperCallExpression, fn: FunctionBuilder): Value {
  const args = node.args.map((argument) => compileExpression(argument, fn, node.allowsMissing ? "test" : "value").code);
  const call = fn.callWithContext(node.helper as HelperName, ...(node.usesScope ? [fn.scope()] : []), ...args);
  return typed(node.waits ? fn.awaited(call) : call, node.returns ?? "unknown");
}

export function compileKeywords(keywords: readonly KeywordArgument[], fn: FunctionBuilder): [string, es.Expression][] {
  return keywords.map(({ name, value }) => [name, orNil(compileExpression(value, fn))]);
}
