import type { BlockNode, Expression, Node } from "../parser/ast.js";
import type { FilterSignature } from "./filters/signature.js";
import { eachExpression, eachNode, expressionsOf, isAssignment } from "./walk.js";

/** What codegen has to know about a stretch of template before it begins. */
export interface Usage {
  /** Something other than its own code can read or write its variables, so they cannot be JavaScript locals. */
  sharesVariables: boolean;
  reads: Set<string>;
  writes: Set<string>;
  /** It has an `offset: continue`, so loops have to remember where they stopped. */
  resumesLoops: boolean;
  blocks: BlockNode[];
}

/** The tags that run other code among the template's variables. */
const SHARING = new Set<Node["type"]>(["Extends", "Block", "Macro", "Call", "Translate"]);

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
  };
  const counters: string[] = [];

  function visitExpression(expression: Expression): void {
    if (expression.type === "Path") {
      if (typeof expression.root === "string" && expression.root !== "self") {
        result.reads.add(expression.root);
      } else {
        result.sharesVariables = true;
      }
    } else if (expression.type === "Pipeline" && expression.filters.some(({ name }) => filters.get(name)?.usesScope)) {
      result.sharesVariables = true;
    }
  }

  eachNode(nodes, (node) => {
    eachExpression(expressionsOf(node), visitExpression);
    if (isAssignment(node)) result.writes.add(node.target.name);
    if (node.type === "Counter") counters.push(node.target.name);
    if (node.type === "For" && node.resumes) result.resumesLoops = true;
    if (node.type === "Block" && node.name) result.blocks.push(node);
    if (SHARING.has(node.type) || (node.type === "Partial" && !node.isolated)) result.sharesVariables = true;
    if (node.type === "Custom" && (!isInlined(node.tag) || node.sections[0]!.parsed !== null)) {
      result.sharesVariables = true;
    }
  });
  // A counter can be read as a variable, below the assigned ones.
  if (counters.some((name) => result.reads.has(name))) result.sharesVariables = true;
  return result;
}
