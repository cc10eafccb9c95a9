import type { IfChangedNode } from "../../parser/ast.js";
import { capturing } from "../capturing.js";
import type { Routine } from "../state/function-builder.js";
import { compileBody } from "./body.js";

export function compileIfChanged(node: IfChangedNode, routine: Routine): void {
  capturing(
    routine,
    () => compileBody(node.body, routine),
    (text) => routine.write(routine.call("ifChanged", routine.frame(), text)),
  );
}
