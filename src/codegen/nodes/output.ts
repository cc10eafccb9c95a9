import type { EchoNode, OutputNode, TranslateNode } from "../../parser/ast.js";
import * as b from "../builders.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import { metered } from "../limits.js";
import type { Routine } from "../routine.js";
import { unknown, type Value } from "../value.js";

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
  const settled =
    type === "unknown" && routine.unit.target.suspends ? routine.wait(routine.use("settleDeeply", whole)) : whole;
  routine.write(routine.use(autoescape ? "toEscapedOutput" : "toOutput", settled));
}

export function compileTranslate(node: TranslateNode, routine: Routine): void {
  routine.at(node.opening);
  const keywords = compileKeywords(node.keywords, routine);
  // Looked up here, the message's variables obey the `undefined` option like any others.
  const given = new Set(node.keywords.map(({ name }) => name));
  for (const path of node.variables) {
    const name = path.root as string;
    if (!given.has(name)) keywords.push([name, compileExpression(path, routine, "output").code]);
    given.add(name);
  }
  const messages = [b.literal(node.singular), b.literal(node.plural)];
  print(unknown(routine.wait(routine.use("translateTag", routine.scope(), ...messages, b.object(keywords)))), routine);
}
