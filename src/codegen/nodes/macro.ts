import type { CallNode, MacroNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import { declareExpressionFunction } from "../functions.js";
import { emitInvocation } from "../invocation.js";
import { SCOPE } from "../estree/identifiers.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { orNil } from "../state/value.js";
import { declareFragment } from "./fragment.js";

export function compileMacro(node: MacroNode, fn: FunctionBuilder): void {
  const { unit } = fn;
  const parameters = unit.once(node, () => {
    const list = node.parameters.map(({ name, fallback }) => {
      const evaluate = fallback
        ? [declareExpressionFunction(unit, (inner) => compileExpression(fallback, inner).code)]
        : [];
      return b.array([b.literal(name), ...evaluate]);
    });
    return unit.hoist("parameters", b.array(list));
  });
  fn.emitExpression(
    fn.callHelper("defineMacro", SCOPE, b.literal(node.name), parameters, declareFragment(unit, node.body)),
  );
}

export function compileCall(node: CallNode, fn: FunctionBuilder): void {
  fn.inBlock(() => {
    fn.setLocation(node.opening);
    const macro = fn.evaluateOnce("macro", fn.callHelper("findMacro", SCOPE, b.literal(node.name)));
    const args = b.array(node.args.map((argument) => orNil(compileExpression(argument, fn))));
    const scope = fn.callWithContext(
      "macroScope",
      fn.scope(),
      macro,
      args,
      b.object(compileKeywords(node.keywords, fn)),
    );
    emitInvocation(fn, b.member(macro, "body"), fn.awaited(scope), true);
  });
}
