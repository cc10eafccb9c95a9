import type { Node } from "../../parser/ast.js";
import { bodiesOf } from "../walk.js";

// Work is measured in nodes that the interpreter has run. Code is compiled once interpreting it has taken about as long
// as compiling it will, so neither choice can cost more than twice the better one.

/** What compiling costs: at the least, and for each node. The tests change it, to switch back ends in mid-render. */
export const COMPILE_COST = { fixed: 4000, perNode: 200 };

export function isWorthCompiling(work: number, nodes: number): boolean {
  return work >= COMPILE_COST.fixed + nodes * COMPILE_COST.perNode;
}

export function nodeCount(nodes: readonly Node[]): number {
  let count = nodes.length;
  for (const node of nodes) for (const body of bodiesOf(node)) count += nodeCount(body);
  return count;
}
