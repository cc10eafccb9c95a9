import type { IfChangedNode } from "../../parser/ast.js";
import { capturing } from "../capturing.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { compileBody } from "./body.js";

export function compileIfChanged(node: IfChangedNode, fn: FunctionBuilder): void {
  capturing(
    fn,
    () => compileBody(node.body, fn),
    (text) => {
      if (fn.options.counts.outputSize) fn.setLocation(node.opening);
      fn.writeString(fn.callHelper("ifChanged", fn.frame(), text));
    },
  );
}
