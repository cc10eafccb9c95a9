import type { TranslateNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import type { Routine } from "../state/function-builder.js";
import { unknown } from "../state/value.js";
import { print } from "./output.js";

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
