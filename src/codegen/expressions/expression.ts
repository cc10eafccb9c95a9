import type * as es from "estree";
import type {
  Expression,
  KeywordArgument,
  NumberExpression,
  RangeExpression,
  TernaryExpression,
} from "../../parser/ast.js";
import { float } from "../../runtime/numbers/float.js";
import * as b from "../estree/builders.js";
import type { Routine } from "../state/function-builder.js";
import { constantValue, orNil, present, typed, unknown, type Value } from "../state/value.js";
import { compileCondition } from "./condition.js";
import { compilePipeline } from "./filters.js";
import { compilePath } from "./path.js";

/** What a value is wanted for, which decides what the `undefined` option does when it is missing. */
export type Purpose = "value" | "output" | "test";

export function compileExpression(expression: Expression, routine: Routine, purpose: Purpose = "value"): Value {
  switch (expression.type) {
    case "Literal":
      return constantValue(expression.value);
    case "Emptiness":
      return constantValue("");
    case "Number":
      return compileNumber(expression, routine);
    case "Range":
      return compileRange(expression, routine);
    case "Path":
      return compilePath(expression, routine, purpose);
    case "Pipeline":
      return compilePipeline(expression, routine, purpose);
    case "Ternary":
      return compileTernary(expression, routine, purpose);
    case "Comparison":
    case "Logical":
    case "Not":
      return typed(compileCondition(expression, routine), "boolean");
  }
}

function compileNumber({ value, isFloat }: NumberExpression, routine: Routine): Value {
  return isFloat ? floatConstant(Number(value), routine) : constantValue(value);
}

export function floatConstant(value: number, routine: Routine): Value {
  if (!Number.isInteger(value)) return constantValue(value);
  const { unit } = routine;
  const code = unit.once(`float ${value} ${1 / value}`, () =>
    unit.hoist("decimal", routine.call("float", b.literal(value))),
  );
  return { ...typed(code, "number"), constant: { value: float(value) } };
}

function compileRange({ first, last }: RangeExpression, routine: Routine): Value {
  // Shopify cuts a float to an integer only when both ends are literals.
  const isLiteral = [first, last].every((end) => end.type === "Number" || end.type === "Literal");
  const compileEnd = (end: Expression): es.Expression =>
    isLiteral && end.type === "Number" && end.isFloat
      ? b.literal(Math.trunc(Number(end.value)))
      : compileExpression(end, routine).code;
  return present(routine.use("range", compileEnd(first), compileEnd(last)));
}

function compileTernary(
  { condition, consequent, alternative }: TernaryExpression,
  routine: Routine,
  purpose: Purpose,
): Value {
  const test = compileCondition(condition, routine);
  const side = (expression: Expression | null): es.Expression =>
    expression ? routine.symbols.maybe(() => compileExpression(expression, routine, purpose).code) : b.literal(null);
  return unknown(b.conditional(test, side(consequent), side(alternative)));
}

export function compileKeywords(keywords: readonly KeywordArgument[], routine: Routine): [string, es.Expression][] {
  return keywords.map(({ name, value }) => [name, orNil(compileExpression(value, routine))]);
}
