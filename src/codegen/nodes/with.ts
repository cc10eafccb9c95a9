import type { WithNode } from "../../parser/ast.js";
import { emitScopeCheck } from "../limits.js";
import type { Binding, Routine } from "../state/function-builder.js";
import { bindArguments } from "./arguments.js";
import { bodyCompiler } from "./body.js";

export function compileWith(node: WithNode, routine: Routine): void {
  routine.enclose(() => {
    routine.at(node.opening);
    emitScopeCheck(routine);
    const bindings = new Map<string, Binding>();
    bindArguments(node.keywords, routine, bindings);
    routine.withBindings(bindings, () => bodyCompiler(node, routine)(node.body));
  });
}
