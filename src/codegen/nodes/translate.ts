import type { TranslateNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { unknown } from "../state/value.js";
import { emitOutput } from "./output.js";

export function compileTranslate(node: TranslateNode, fn: FunctionBuilder): void {
  fn.setLocation(node.opening);
  const keywords = compileKeywords(node.keywords, fn);
  // Looked up here, the message's variables obey the `undefined` option like any others.
  const given = new Set(node.keywords.map(({ name }) => name));
  for (const path of node.variables) {
    const name = path.root as string;
    if (!given.has(name)) keywords.push([name, compileExpression(path, fn, "output").code]);
    given.add(name);
  }
  const messages = [b.literal(node.singular), b.literal(node.plural)];
  emitOutput(unknown(fn.awaited(fn.callWithContext("translateTag", fn.scope(), ...messages, b.object(keywords)))), fn);
}
