import type * as es from "estree";
import type { ComparisonExpression, EmptinessExpression, Expression, LogicalExpression } from "../../parser/ast.js";
import { quoted } from "../../source/diagnostics.js";
import * as b from "../estree/builders.js";
import { chargedOperand } from "../limits.js";
import { TEMPORARY } from "../estree/identifiers.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { isValue, type Value } from "../state/value.js";
import { compileExpression } from "./expression.js";

/** A longer chain of `and` and `or` is laid out flat, because parsers recurse on nested operators. */
const MAX_NESTED_OPERANDS = 16;

const ORDERINGS: readonly string[] = ["<", "<=", ">", ">="];

/** Gives a JavaScript boolean. */
export function compileCondition(expression: Expression, fn: FunctionBuilder): es.Expression {
  if (expression.type === "Comparison") return compileComparison(expression, fn);
  if (expression.type === "Logical") return compileLogical(expression, fn);
  if (expression.type === "Not") return b.not(compileCondition(expression.operand, fn));
  const value = compileExpression(expression, fn, "test");
  return value.type === "boolean" ? value.code : fn.callHelper("isTruthy", value.code);
}

function compileLogical({ operands, operators }: LogicalExpression, fn: FunctionBuilder): es.Expression {
  const first = compileCondition(operands[0]!, fn);
  const tests = [first, ...fn.symbols.maybe(() => operands.slice(1).map((operand) => compileCondition(operand, fn)))];
  if (tests.length <= MAX_NESTED_OPERANDS) {
    return tests.reduceRight((rest, test, index) => b.logical(operators[index] === "and" ? "&&" : "||", test, rest));
  }
  // Grouped from the right, the first operand that is false before `and`, or true before `or`, decides.
  const [open, yes, no] = [b.literal(null), b.literal(true), b.literal(false)];
  const steps = tests.map((test, index) => {
    const outcome = b.conditional(test, operators[index] === "and" ? open : yes, operators[index] === "or" ? open : no);
    return b.assign(TEMPORARY, outcome, index === 0 ? "=" : "??=");
  });
  return b.sequence(steps);
}

function compileComparison({ operator, left, right }: ComparisonExpression, fn: FunctionBuilder): es.Expression {
  const operands = (): [Value, Value] => [compileOperand(left, fn), compileOperand(right, fn)];
  if (operator === "==") return compileEquality(left, right, fn);
  if (operator === "!=" || operator === "<>") return b.not(compileEquality(left, right, fn));
  if (operator === "contains") {
    if (left.type === "Emptiness") return b.literal(false);
    return fn.awaited(fn.callWithContext("contains", ...operands().map((operand) => chargedOperand(operand, fn))));
  }
  if (!ORDERINGS.includes(operator)) return fn.failure("invalid-value", `unknown operator ${quoted(operator)}`);
  if (left.type === "Emptiness" || right.type === "Emptiness") return b.literal(false);

  const [a, z] = operands();
  const ordering = operator as es.BinaryOperator;
  if (a.type === "integer" && z.type === "integer") return b.binary(a.code, ordering, z.code);
  return b.binary(
    fn.callWithContext("compare", z.constant ? a.code : chargedOperand(a, fn), z.code),
    ordering,
    b.literal(0),
  );
}

/** `left` may be compiled already, as the subject of a `case` is. */
export function compileEquality(left: Expression | Value, right: Expression, fn: FunctionBuilder): es.Expression {
  if (left.type === "Emptiness") return compileEmptiness(left, right, fn);
  if (right.type === "Emptiness") return compileEmptiness(right, left, fn);

  const [a, z] = [compileOperand(left, fn), compileOperand(right, fn)];
  if (fn.options.optimize) {
    const isPrimitive = a.type === "integer" || a.type === "string" || a.type === "boolean";
    if (isPrimitive && a.type === z.type) return b.binary(a.code, "===", z.code);
    if (z.constant && z.type !== "number") return fn.callHelper("equalsLiteral", a.code, z.code);
  }
  const mayHoldPromises = fn.unit.target.suspends && a.type === "unknown" && z.type === "unknown";
  const equal = fn.callWithContext(mayHoldPromises ? "equalsWaiting" : "equals", chargedOperand(a, fn), z.code);
  return mayHoldPromises ? fn.awaited(equal) : equal;
}

function compileEmptiness(
  { keyword }: EmptinessExpression,
  other: Expression | Value,
  fn: FunctionBuilder,
): es.Expression {
  if (other.type === "Emptiness") return b.literal(false);
  const subject = chargedOperand(compileOperand(other, fn), fn);
  return fn.awaited(fn.callWithContext(keyword === "blank" ? "isBlank" : "isEmpty", subject));
}

function compileOperand(operand: Expression | Value, fn: FunctionBuilder): Value {
  return isValue(operand) ? operand : compileExpression(operand, fn, "test");
}
