import type { CallNode, MacroNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import { declareExpressionRoutine, declareFragment } from "../functions.js";
import { emitInvocation } from "../invocation.js";
import { SCOPE } from "../estree/identifiers.js";
import type { Routine } from "../state/function-builder.js";
import { orNil } from "../state/value.js";

export function compileMacro(node: MacroNode, routine: Routine): void {
  const { unit } = routine;
  const parameters = unit.once(node, () => {
    const list = node.parameters.map(({ name, fallback }) => {
      const evaluate = fallback
        ? [declareExpressionRoutine(unit, (inner) => compileExpression(fallback, inner).code)]
        : [];
      return b.array([b.literal(name), ...evaluate]);
    });
    return unit.hoist("parameters", b.array(list));
  });
  routine.run(routine.call("defineMacro", SCOPE, b.literal(node.name), parameters, declareFragment(unit, node.body)));
}

export function compileCall(node: CallNode, routine: Routine): void {
  routine.enclose(() => {
    routine.at(node.opening);
    const macro = routine.keep("macro", routine.call("findMacro", SCOPE, b.literal(node.name)));
    const args = b.array(node.args.map((argument) => orNil(compileExpression(argument, routine))));
    const scope = routine.use(
      "macroScope",
      routine.scope(),
      macro,
      args,
      b.object(compileKeywords(node.keywords, routine)),
    );
    emitInvocation(routine, b.member(macro, "body"), routine.wait(scope), true);
  });
}
