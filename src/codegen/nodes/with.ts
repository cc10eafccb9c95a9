import type { WithNode } from "../../parser/ast.js";
import { emitScopeCheck } from "../limits.js";
import type { Binding, FunctionBuilder } from "../state/function-builder.js";
import { bindArguments } from "./arguments.js";
import { bodyCompiler } from "./body.js";

export function compileWith(node: WithNode, fn: FunctionBuilder): void {
  fn.inBlock(() => {
    fn.setLocation(node.opening);
    emitScopeCheck(fn);
    const bindings = new Map<string, Binding>();
    bindArguments(node.keywords, fn, bindings);
    fn.withBindings(bindings, () => bodyCompiler(node, fn)(node.body));
  });
}
