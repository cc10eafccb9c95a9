import type { EchoNode, OutputNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { metered } from "../limits.js";
import type { Routine } from "../state/function-builder.js";
import { withoutWait } from "../target.js";
import type { Value } from "../state/value.js";

export function compileOutput({ expression }: OutputNode | EchoNode, routine: Routine): void {
  const value = compileExpression(expression, routine, "output");
  if (!value.constant) routine.at(expression);
  print(value, routine);
}

/** The one sink: every tag that prints a value does it through here, so all of them obey autoescape. */
export function print(value: Value, routine: Routine): void {
  const { autoescape, settings, optimize } = routine.options;
  const { code, type, constant } = value;
  if (optimize && constant && (type === "string" || type === "integer")) {
    const text = String(constant.value);
    return routine.writeText(settings.escape?.(text) ?? text);
  }
  if (optimize && (type === "integer" || type === "boolean")) return routine.write(b.binary(b.literal(""), "+", code));
  if (!autoescape && type === "string") return routine.write(code);
  if (!autoescape && type === "string-or-nil") return routine.write(b.logical("??", code, b.literal("")));

  const whole = autoescape ? metered(value, routine) : code;
  const mayHoldPromises = type === "unknown" && routine.unit.target.suspends;
  const settled = mayHoldPromises ? routine.wait(routine.use("settleDeeply", withoutWait(whole))) : whole;
  routine.write(routine.use(autoescape ? "toEscapedOutput" : "toOutput", settled));
}
