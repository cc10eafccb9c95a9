import type { Expression, Node } from "../parser/ast.js";
import { pathText } from "./paths.js";
import { eachExpression, eachNode, expressionsOf } from "./walk.js";

const MAX_SEGMENTS = 8;

/** Gives a test for whether a path is the only place in some nodes that reads its value, or anything inside that. */
export function soleUseTest(nodes: readonly Node[]): (expression: Expression) => boolean {
  const counts = new Map<string, number>();
  eachNode(nodes, (node) =>
    eachExpression(expressionsOf(node), (path) => {
      for (let length = 0; path.type === "Path" && length <= Math.min(path.segments.length, MAX_SEGMENTS); length++) {
        const prefix = pathText({ ...path, segments: path.segments.slice(0, length) });
        counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
      }
    }),
  );
  return (expression) => expression.type === "Path" && counts.get(pathText(expression)) === 1;
}
