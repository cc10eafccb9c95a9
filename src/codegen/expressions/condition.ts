import type * as es from "estree";
import type { ComparisonExpression, Expression, LogicalExpression } from "../../parser/ast.js";
import { quoted } from "../../parser/diagnostics.js";
import * as b from "../builders.js";
import { metered } from "../limits.js";
import { TEMPORARY } from "../names.js";
import type { Routine } from "../routine.js";
import { isValue, type Value } from "../value.js";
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
  const operands = (): [Value, Value] => [
    compileExpression(left, routine, "test"),
    compileExpression(right, routine, "test"),
  ];
  if (operator === "==") return compileEquality(left, right, routine);
  if (operator === "!=" || operator === "<>") return b.not(compileEquality(left, right, routine));
  if (operator === "contains") {
    if (left.type === "Emptiness") return b.literal(false);
    return routine.wait(routine.use("contains", ...operands().map((operand) => metered(operand, routine))));
  }
  if (!ORDERINGS.includes(operator))
    return routine.call("fail", b.literal("invalid-value"), b.literal(`unknown operator ${quoted(operator)}`));
  if (left.type === "Emptiness" || right.type === "Emptiness") return b.literal(false);

  const [a, z] = operands();
  const ordering = operator as es.BinaryOperator;
  if (a.type === "integer" && z.type === "integer") return b.binary(a.code, ordering, z.code);
  return b.binary(routine.use("compare", z.constant ? a.code : metered(a, routine), z.code), ordering, b.literal(0));
}

/** `left` may be compiled already, as the subject of a `case` is. */
export function compileEquality(left: Expression | Value, right: Expression, routine: Routine): es.Expression {
  const valueOf = (operand: Expression | Value): Value =>
    isValue(operand) ? operand : compileExpression(operand, routine, "test");
  const [keyword, other] = left.type === "Emptiness" ? [left, right] : right.type === "Emptiness" ? [right, left] : [];
  if (keyword && other) {
    if (other.type === "Emptiness") return b.literal(false);
    return routine.wait(
      routine.use(keyword.keyword === "blank" ? "isBlank" : "isEmpty", metered(valueOf(other), routine)),
    );
  }

  const [a, z] = [valueOf(left), valueOf(right)];
  if (routine.unit.optimizes) {
    if (a.type === z.type && (a.type === "integer" || a.type === "string" || a.type === "boolean"))
      return b.binary(a.code, "===", z.code);
    if (z.constant && z.type !== "number") return routine.call("equalsLiteral", a.code, z.code);
  }
  return routine.use("equals", metered(a, routine), z.code);
}
