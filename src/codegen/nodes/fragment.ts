import type * as es from "estree";
import type { Node } from "../../parser/ast.js";
import { declareFunction } from "../functions.js";
import type { FunctionOutput } from "../state/buffers.js";
import type { Unit } from "../state/unit.js";
import { compileBody } from "./body.js";

/** Declares a function for nodes that run among their caller's variables: a block, a macro, a custom tag's body. */
export function declareFragment(unit: Unit, nodes: readonly Node[], output?: FunctionOutput): es.Identifier {
  return unit.once(nodes, () =>
    declareFunction(unit, unit.uniqueName("body"), "shared-scope", (fn) => compileBody(nodes, fn), output),
  );
}
