import type { ComparisonExpression, EmptinessExpression, Expression, LogicalExpression } from "../../parser/ast.js";
import { quoted } from "../../source/diagnostics.js";
import type { Activation } from "../activation.js";
import { awaited, Suspended, type Result } from "../suspended.js";
import { evaluate } from "./expression.js";

export function evaluateCondition(expression: Expression, call: Activation): Result<boolean> {
  switch (expression.type) {
    case "Comparison":
      return evaluateComparison(expression, call);
    case "Logical":
      return continueLogical(evaluateCondition(expression.operands[0]!, call), expression, 0, call);
    case "Not":
      return negated(evaluateCondition(expression.operand, call));
  }
  const value = evaluate(expression, call, "test");
  return value instanceof Suspended ? value.chain(isTruthy, call) : isTruthy(value, call);
}

function isTruthy(value: unknown, { helpers }: Activation): boolean {
  return helpers.isTruthy(value);
}

export function negated(result: Result<boolean>): Result<boolean> {
  return result instanceof Suspended ? result.chain(negated) : !result;
}

/** Operands group from the right, so the first that is false before `and`, or true before `or`, decides. */
function continueLogical(
  first: Result<boolean>,
  logical: LogicalExpression,
  from: number,
  call: Activation,
): Result<boolean> {
  const { operands, operators } = logical;
  for (let index = from, holds = first; ; holds = evaluateCondition(operands[++index]!, call)) {
    if (holds instanceof Suspended) return holds.chain(continueLogical, logical, index, call);
    if (index === operators.length || holds === (operators[index] === "or")) return holds;
  }
}

function evaluateComparison({ operator, left, right }: ComparisonExpression, call: Activation): Result<boolean> {
  if (operator === "==") return evaluateEquality(left, right, call);
  if (operator === "!=" || operator === "<>") return negated(evaluateEquality(left, right, call));
  if (operator !== "<" && operator !== ">" && operator !== "<=" && operator !== ">=" && operator !== "contains") {
    return call.helpers.fail("invalid-value", `unknown operator ${quoted(operator)}`);
  }
  if (left.type === "Emptiness" || (right.type === "Emptiness" && operator !== "contains")) return false;
  return compareWith(evaluate(left, call, "test"), operator, right, call);
}

function evaluateEquality(left: Expression, right: Expression, call: Activation): Result<boolean> {
  if (left.type !== "Emptiness") return equalsExpression(evaluate(left, call, "test"), right, call);
  return right.type !== "Emptiness" && equalsExpression(evaluate(right, call, "test"), left, call);
}

/** Whether a value, such as the subject of a `case`, equals what an expression gives. */
export function equalsExpression(value: Result, other: Expression, call: Activation): Result<boolean> {
  return other.type === "Emptiness" ? testEmptiness(value, other, call) : compareWith(value, "==", other, call);
}

function testEmptiness(operand: Result, emptiness: EmptinessExpression, call: Activation): Result<boolean> {
  const value = call.afterTurn(operand);
  if (value instanceof Suspended) return value.chain(testEmptiness, emptiness, call);
  const { context, helpers } = call;
  return awaited((emptiness.keyword === "blank" ? helpers.isBlank : helpers.isEmpty)(context, call.charged(value)));
}

function compareWith(left: Result, operator: string, right: Expression, call: Activation): Result<boolean> {
  if (left instanceof Suspended) return left.chain(compareWith, operator, right, call);
  return applyOperator(evaluate(right, call, "test"), left, operator, call);
}

function applyOperator(operand: Result, left: unknown, operator: string, call: Activation): Result<boolean> {
  const right = call.afterTurn(operand);
  if (right instanceof Suspended) return right.chain(applyOperator, left, operator, call);
  const { context, helpers } = call;
  if (operator === "==") {
    return awaited(
      (call.interpreter.suspends ? helpers.equalsWaiting : helpers.equals)(context, call.charged(left), right),
    );
  }
  if (operator === "contains") return awaited(helpers.contains(context, call.charged(left), call.charged(right)));
  const order = helpers.compare(context, call.charged(left), right);
  return operator === "<" ? order < 0 : operator === "<=" ? order <= 0 : operator === ">" ? order > 0 : order >= 0;
}
