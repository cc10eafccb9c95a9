import type { EchoNode, OutputNode } from "../../parser/ast.js";
import type { Span } from "../../source/source.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { chargedOperand } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { withoutAwait } from "../target.js";
import type { Value } from "../state/value.js";

export function compileOutput({ expression }: OutputNode | EchoNode, fn: FunctionBuilder): void {
  const value = compileExpression(expression, fn, "output");
  // Even a constant can exceed `outputSize`.
  if (!value.constant || fn.options.counts.outputSize) fn.setLocation(expression);
  emitOutput(value, fn, expression);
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
  if (!autoescape && type === "string-or-nil") return fn.writeString(b.logical("??", code, b.literal("")));

  const whole = autoescape ? chargedOperand(value, fn) : code;
  const mayHoldPromises = type === "unknown" && fn.unit.target.suspends;
  const resolved = mayHoldPromises ? fn.awaited(fn.callWithContext("resolveDeeply", withoutAwait(whole))) : whole;
  if (autoescape) fn.writeString(fn.callWithContext("toEscapedOutput", resolved));
  else fn.writeValue(resolved);
}
