import type { ForNode, Node, PathExpression } from "../../parser/ast.js";
import type { CompilerOptions } from "../language.js";
import { collectUsage } from "../usage.js";
import { bodiesOf, eachExpression, expressionsOf, someNode } from "../walk.js";

/**
 * Whether a node can leave a `break` or a `continue` for the code around it to obey. An `include` that renders for each
 * item of a list can leave several, and a loop obeys only one at a time.
 */
export function leavesInterrupts(node: Node): boolean {
  if (node.type === "For" || node.type === "TableRow") {
    return someNode(node.body, (inner) => inner.type === "Partial" && !inner.isolated);
  }
  return node.type === "Custom" || node.type === "Block" || (node.type === "Partial" && !node.isolated);
}

const KNOWN_FROM_INDEX: readonly unknown[] = ["index", "index0", "first"];
const KNOWN_FROM_LENGTH: readonly unknown[] = ["length", "rindex", "rindex0", "last"];

/** Whether a loop has to know how many items it has, so that it cannot take them from an iterator one at a time. */
export function needsLength(loop: ForNode, { filters, customTags, optimize }: CompilerOptions): boolean {
  const isInlined = (tag: string): boolean => customTags.get(tag)?.compile !== undefined;
  if (loop.reversed || collectUsage(loop.body, filters, isInlined).sharesVariables) return true;

  /** `depth` counts the `for` tags between the path and the loop. */
  function asksForLength({ root, segments }: PathExpression, depth: number): boolean {
    if (root !== "forloop") return false;
    let levels = 0;
    while (segments[levels] === "parentloop") levels++;
    if (!optimize || levels > depth) return true;
    const property = segments[levels];
    return !KNOWN_FROM_INDEX.includes(property) && (levels === depth || !KNOWN_FROM_LENGTH.includes(property));
  }

  let isNeeded = false;
  function visit(nodes: readonly Node[], depth: number): void {
    for (const node of nodes) {
      eachExpression(expressionsOf(node), (expression) => {
        isNeeded ||= expression.type === "Path" && asksForLength(expression, depth);
      });
      for (const body of bodiesOf(node)) visit(body, node.type === "For" && body === node.body ? depth + 1 : depth);
    }
  }
  visit(loop.body, 0);
  return isNeeded;
}

/** What surrounds the body of a loop that is compiled apart from its template. */
export interface LoopPosition {
  /** The variables that this loop and the tags around it bind. */
  boundNames: readonly string[];
  /** How many tags that bind variables are open, this loop included. */
  nesting: number;
  /** The template has private variables, so a variable of the render's data is kept once it has been read. */
  keepsVariables: boolean;
}
