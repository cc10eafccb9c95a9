import type * as es from "estree";
import { firstVariable, keptText } from "../../analysis/execution/keep.js";
import type { EchoNode, OutputNode, PathExpression } from "../../parser/ast.js";
import type { Span } from "../../source/source.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { compileFilters } from "../expressions/filters.js";
import { chargedOperand } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import type { Value } from "../state/value.js";
import { unknown } from "../state/value.js";
import { emitChoice } from "./if.js";

export function compileOutput(node: OutputNode | EchoNode, fn: FunctionBuilder): void {
  const { expression } = node;
  const variable = fn.options.undefined === "keep" && firstVariable(expression);
  if (variable) return fn.inBlock(() => compileOutputOrKeep(node, variable, fn));
  const value = compileExpression(expression, fn, "output");
  // Even a constant can exceed `outputSize`.
  if (!value.constant || fn.options.counts.outputSize) fn.setLocation(expression);
  emitOutput(value, fn, expression);
}

function compileOutputOrKeep(node: OutputNode | EchoNode, variable: PathExpression, fn: FunctionBuilder): void {
  const { expression } = node;
  fn.setLocation(expression);
  const found = unknown(fn.evaluateOnce("value", compileExpression(variable, fn).code));
  function compileValue(): Value {
    if (expression === variable) return found;
    const isInput = expression.type === "Pipeline" && expression.input === variable;
    return isInput ? compileFilters(found, expression.filters, fn) : compileExpression(expression, fn);
  }
  const keep = {
    test: () => b.binary(found.code, "===", b.UNDEFINED),
    body: () => fn.writeText(keptText(node, fn.unit.source, fn.options), expression),
  };
  emitChoice([keep, { test: null, body: () => emitOutput(compileValue(), fn) }], fn);
}

/**
 * Every tag that prints a value does it through here, so all of them obey autoescape. `written` is the expression that
 * gave the value, if that can be a constant.
 */
export function emitOutput(value: Value, fn: FunctionBuilder, written?: Span): void {
  const { autoescape, settings, optimize } = fn.options;
  const { code, type, constant } = value;
  if (optimize && constant && written && (type === "string" || type === "integer")) {
    const text = String(constant.value);
    return fn.writeText(settings.escape?.(text) ?? text, written);
  }
  // A byte writer prints an integer without making a string of it.
  if (type === "integer" && !fn.buffer.text) return fn.writeValue(code);
  if (optimize && (type === "integer" || type === "boolean")) return fn.writeString(b.binary(b.literal(""), "+", code));
  if (!autoescape && type === "string") return fn.writeString(code);
  if (!autoescape && type === "string-or-nil") {
    const unescaped = operandOfEscape(code);
    return unescaped ? fn.writeValue(unescaped, "escape") : fn.writeString(b.logical("??", code, b.literal("")));
  }

  const whole = autoescape ? chargedOperand(value, fn) : code;
  const mayHoldPromises = type === "unknown" && fn.unit.target.suspends;
  const resolved = mayHoldPromises ? fn.awaitedDeeply(whole) : whole;
  fn.writeValue(resolved, autoescape ? "toEscapedOutput" : "toOutput");
}

/** The input of the `escape` filter, if the code is a call of that. A byte writer can escape as it copies. */
function operandOfEscape(code: es.Expression): es.Expression | undefined {
  const isEscape = code.type === "CallExpression" && code.callee.type === "Identifier" && code.callee.name === "escape";
  return isEscape && code.arguments.length === 2 ? (code.arguments[1] as es.Expression) : undefined;
}
