import type * as es from "estree";
import type { AssignNode, CaptureNode } from "../../parser/ast.js";
import { capturing } from "../capturing.js";
import { compileExpression } from "../expressions/expression.js";
import type { Routine } from "../state/function-builder.js";
import { present, typed, type Value } from "../state/value.js";
import { compileBody } from "./body.js";

export function compileAssign({ target, expression }: AssignNode, routine: Routine): void {
  const value = compileExpression(expression, routine);
  if (!value.constant || routine.options.counts.localNamespace) routine.at(expression);
  routine.assignVariable(target.name, value);
}

export function compileCapture(node: CaptureNode, routine: Routine): void {
  capturing(
    routine,
    () => compileBody(node.body, routine),
    (text) => {
      routine.at(node.opening);
      routine.assignVariable(node.target.name, asMarkup(routine.use("checked", text), routine));
    },
  );
}

/** Rendered text, which autoescape must not escape again. */
function asMarkup(text: es.Expression, routine: Routine): Value {
  return routine.options.autoescape ? present(routine.use("markup", text)) : typed(text, "string");
}
