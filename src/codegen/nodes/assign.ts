import type * as es from "estree";
import type { AssignNode, CaptureNode } from "../../parser/ast.js";
import { capturing } from "../capturing.js";
import { compileExpression } from "../expressions/expression.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { definedValue, typed, type Value } from "../state/value.js";
import { compileBody } from "./body.js";

export function compileAssign({ target, expression }: AssignNode, fn: FunctionBuilder): void {
  const value = compileExpression(expression, fn);
  if (!value.constant || fn.options.counts.localNamespace) fn.setLocation(expression);
  fn.assignVariable(target.name, value);
}

export function compileCapture(node: CaptureNode, fn: FunctionBuilder): void {
  capturing(
    fn,
    () => compileBody(node.body, fn),
    (text) => {
      fn.setLocation(node.opening);
      fn.assignVariable(node.target.name, asMarkup(fn.callWithContext("checked", text), fn));
    },
  );
}

/** Rendered text, which autoescape must not escape again. */
function asMarkup(text: es.Expression, fn: FunctionBuilder): Value {
  return fn.options.autoescape ? definedValue(fn.callWithContext("markRendered", text)) : typed(text, "string");
}
