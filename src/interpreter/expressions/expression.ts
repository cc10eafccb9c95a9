import type { Purpose } from "../../analysis/execution/pipelines.js";
import { rangeEnds } from "../../analysis/execution/ranges.js";
import type { HelperName } from "../../analysis/filters/signature.js";
import type { FilterHelper } from "../../analysis/language.js";
import type {
  Expression,
  HelperCallExpression,
  KeywordArgument,
  RangeExpression,
  TernaryExpression,
} from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import { awaited, chain, Suspended, type Result } from "../suspended.js";
import { evaluateCondition } from "./condition.js";
import { evaluatePipeline } from "./filters.js";
import { evaluatePath } from "./path.js";

export function evaluate(expression: Expression, call: Activation, purpose: Purpose = "value"): Result {
  switch (expression.type) {
    case "Path":
      return evaluatePath(expression, call, purpose);
    case "Literal":
      return expression.value;
    case "Pipeline":
      return evaluatePipeline(expression, call, purpose);
    case "Number":
      return expression.isFloat ? call.helpers.float(Number(expression.value)) : expression.value;
    case "Emptiness":
      return "";
    case "Range":
      return evaluateRange(expression, call);
    case "Ternary":
      return evaluateTernary(expression, call, purpose);
    case "HelperCall":
      return evaluateHelperCall(expression, call);
    case "Comparison":
    case "Logical":
    case "Not":
      return evaluateCondition(expression, call);
  }
}

function evaluateRange(range: RangeExpression, call: Activation): Result {
  return chain(evaluateAll(rangeEnds(range), call), ([first, last]) => call.helpers.range(call.context, first, last));
}

function evaluateTernary(ternary: TernaryExpression, call: Activation, purpose: Purpose): Result {
  return chain(evaluateCondition(ternary.condition, call), (holds) => {
    const side = holds ? ternary.consequent : ternary.alternative;
    return side && evaluate(side, call, purpose);
  });
}

function evaluateHelperCall(expression: HelperCallExpression, call: Activation): Result {
  const values = evaluateAll(expression.args, call, expression.allowsMissing ? "test" : "value");
  return values instanceof Suspended
    ? values.chain(applyHelper, expression, call)
    : applyHelper(values, expression, call);
}

function applyHelper(values: unknown[], { helper, usesScope }: HelperCallExpression, call: Activation): Result {
  const apply = call.helpers[helper as HelperName] as FilterHelper;
  if (usesScope) return awaited(apply(call.context, call.scope, ...values));
  // A dialect wraps most values in a helper of one argument, and spreading is slow.
  return awaited(values.length === 1 ? apply(call.context, values[0]) : apply(call.context, ...values));
}

/** Evaluates expressions in order, and adds their values to `values`. */
export function evaluateAll(
  expressions: readonly Expression[],
  call: Activation,
  purpose: Purpose = "value",
  values: unknown[] = [],
): Result<unknown[]> {
  while (values.length < expressions.length) {
    const value = evaluate(expressions[values.length]!, call, purpose);
    if (value instanceof Suspended) return value.chain(continueAll, expressions, call, purpose, values);
    values.push(value);
  }
  return values;
}

function continueAll(
  value: unknown,
  expressions: readonly Expression[],
  call: Activation,
  purpose: Purpose,
  values: unknown[],
): Result<unknown[]> {
  values.push(value);
  return evaluateAll(expressions, call, purpose, values);
}

export function evaluateKeywordValues(keywords: readonly { value: Expression }[], call: Activation): Result<unknown[]> {
  return evaluateAll(
    keywords.map(({ value }) => value),
    call,
  );
}

/** Keyword arguments as an object, with nil for a value that is missing. */
export function evaluateKeywords(
  keywords: readonly KeywordArgument[],
  call: Activation,
): Result<Record<string, unknown>> {
  return chain(evaluateKeywordValues(keywords, call), (values) =>
    Object.fromEntries(keywords.map(({ name }, index) => [name, values[index] ?? null])),
  );
}
