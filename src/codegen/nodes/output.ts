import type { EchoNode, OutputNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { chargedOperand } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { withoutAwait } from "../target.js";
import type { Value } from "../state/value.js";

export function compileOutput({ expression }: OutputNode | EchoNode, fn: FunctionBuilder): void {
  const value = compileExpression(expression, fn, "output");
  if (!value.constant) fn.setLocation(expression);
  emitOutput(value, fn);
}

/** The one sink: every tag that prints a value does it through here, so all of them obey autoescape. */
export function emitOutput(value: Value, fn: FunctionBuilder): void {
  const { autoescape, settings, optimize } = fn.options;
  const { code, type, constant } = value;
  if (optimize && constant && (type === "string" || type === "integer")) {
    const text = String(constant.value);
    return fn.writeText(settings.escape?.(text) ?? text);
  }
  if (optimize && (type === "integer" || type === "boolean")) return fn.write(b.binary(b.literal(""), "+", code));
  if (!autoescape && type === "string") return fn.write(code);
  if (!autoescape && type === "string-or-nil") return fn.write(b.logical("??", code, b.literal("")));

  const whole = autoescape ? chargedOperand(value, fn) : code;
  const mayHoldPromises = type === "unknown" && fn.unit.target.suspends;
  const resolved = mayHoldPromises ? fn.awaited(fn.callWithContext("resolveDeeply", withoutAwait(whole))) : whole;
  fn.write(fn.callWithContext(autoescape ? "toEscapedOutput" : "toOutput", resolved));
}
