import type { BlockNode, Expression, Node } from "../parser/ast.js";
import type { FilterSignature } from "./filters/signature.js";
import { eachOperand, traitsOf } from "./node-table.js";
import { eachNode } from "./walk.js";

/** What a back end has to know about a stretch of template before it begins. */
export interface Usage {
  /** Something other than its own code can read or write its variables, so they cannot be JavaScript locals. */
  sharesVariables: boolean;
  reads: Set<string>;
  writes: Set<string>;
  /** It has an `offset: continue`, so loops have to remember where they stopped. */
  resumesLoops: boolean;
  blocks: BlockNode[];
  /** Its tags and outputs, and the pieces of their expressions. The size of its syntax tree follows from this. */
  parts: number;
}

export function collectUsage(
  nodes: readonly Node[],
  filters: ReadonlyMap<string, FilterSignature>,
  isInlined: (tag: string) => boolean,
): Usage {
  const result: Usage = {
    sharesVariables: false,
    reads: new Set(),
    writes: new Set(),
    resumesLoops: false,
    blocks: [],
    parts: 0,
  };
  const counters: string[] = [];

  function visitExpression(expression: Expression): void {
    result.parts += 1 + (expression.type === "Pipeline" ? expression.filters.length : 0);
    if (expression.type === "Path") {
      result.parts += expression.segments.length / 4;
      if (typeof expression.root === "string" && expression.root !== "self") {
        result.reads.add(expression.root);
      } else {
        result.sharesVariables = true;
      }
    } else if (expression.type === "HelperCall") {
      result.sharesVariables ||= expression.usesScope;
    } else if (expression.type === "Pipeline" && expression.filters.some(({ name }) => filters.get(name)?.usesScope)) {
      result.sharesVariables = true;
    }
    eachOperand(expression, visitExpression);
  }

  eachNode(nodes, (node) => {
    const traits = traitsOf(node);
    result.parts += 1 + traits.bodies(node).length;
    traits.expressions(node, visitExpression);
    // The code that a compile hook writes reaches variables only through its arguments.
    if (node.type === "Custom" && isInlined(node.tag) && node.sections[0]!.parsed === null) return;
    if (traits.sharesVariables(node)) result.sharesVariables = true;
    for (const name of traits.assigns(node)) result.writes.add(name);
    if (node.type === "Counter") counters.push(node.target.name);
    if (node.type === "For" && node.resumes) result.resumesLoops = true;
    if (node.type === "Block" && node.name) result.blocks.push(node);
  });
  // A counter can be read as a variable, below the assigned ones.
  if (counters.some((name) => result.reads.has(name))) result.sharesVariables = true;
  return result;
}
