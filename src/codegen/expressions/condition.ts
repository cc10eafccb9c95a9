import type * as es from "estree";
import type { ComparisonExpression, EmptinessExpression, Expression, LogicalExpression } from "../../parser/ast.js";
import { quoted } from "../../source/diagnostics.js";
import * as b from "../estree/builders.js";
import { metered } from "../limits.js";
import { TEMPORARY } from "../estree/identifiers.js";
import type { Routine } from "../state/function-builder.js";
import { isValue, type Value } from "../state/value.js";
import { compileExpression } from "./expression.js";

/** A longer chain of `and` and `or` is laid out flat, because parsers recurse on nested operators. */
const MAX_NESTED_OPERANDS = 16;

const ORDERINGS: readonly string[] = ["<", "<=", ">", ">="];

/** Gives a JavaScript boolean. */
export function compileCondition(expression: Expression, routine: Routine): es.Expression {
  if (expression.type === "Comparison") return compileComparison(expression, routine);
  if (expression.type === "Logical") return compileLogical(expression, routine);
  if (expression.type === "Not") return b.not(compileCondition(expression.operand, routine));
  const value = compileExpression(expression, routine, "test");
  return value.type === "boolean" ? value.code : routine.call("isTruthy", value.code);
}

function compileLogical({ operands, operators }: LogicalExpression, routine: Routine): es.Expression {
  const first = compileCondition(operands[0]!, routine);
  const tests = [
    first,
    ...routine.symbols.maybe(() => operands.slice(1).map((operand) => compileCondition(operand, routine))),
  ];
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

function compileComparison({ operator, left, right }: ComparisonExpression, routine: Routine): es.Expression {
  const operands = (): [Value, Value] => [compileOperand(left, routine), compileOperand(right, routine)];
  if (operator === "==") return compileEquality(left, right, routine);
  if (operator === "!=" || operator === "<>") return b.not(compileEquality(left, right, routine));
  if (operator === "contains") {
    if (left.type === "Emptiness") return b.literal(false);
    return routine.wait(routine.use("contains", ...operands().map((operand) => metered(operand, routine))));
  }
  if (!ORDERINGS.includes(operator)) return routine.failure("invalid-value", `unknown operator ${quoted(operator)}`);
  if (left.type === "Emptiness" || right.type === "Emptiness") return b.literal(false);

  const [a, z] = operands();
  const ordering = operator as es.BinaryOperator;
  if (a.type === "integer" && z.type === "integer") return b.binary(a.code, ordering, z.code);
  return b.binary(routine.use("compare", z.constant ? a.code : metered(a, routine), z.code), ordering, b.literal(0));
}

/** `left` may be compiled already, as the subject of a `case` is. */
export function compileEquality(left: Expression | Value, right: Expression, routine: Routine): es.Expression {
  if (left.type === "Emptiness") return compileEmptiness(left, right, routine);
  if (right.type === "Emptiness") return compileEmptiness(right, left, routine);

  const [a, z] = [compileOperand(left, routine), compileOperand(right, routine)];
  if (routine.options.optimize) {
    const isPrimitive = a.type === "integer" || a.type === "string" || a.type === "boolean";
    if (isPrimitive && a.type === z.type) return b.binary(a.code, "===", z.code);
    if (z.constant && z.type !== "number") return routine.call("equalsLiteral", a.code, z.code);
  }
  return routine.use("equals", metered(a, routine), z.code);
}

function compileEmptiness(
  { keyword }: EmptinessExpression,
  other: Expression | Value,
  routine: Routine,
): es.Expression {
  if (other.type === "Emptiness") return b.literal(false);
  const subject = metered(compileOperand(other, routine), routine);
  return routine.wait(routine.use(keyword === "blank" ? "isBlank" : "isEmpty", subject));
}

function compileOperand(operand: Expression | Value, routine: Routine): Value {
  return isValue(operand) ? operand : compileExpression(operand, routine, "test");
}
