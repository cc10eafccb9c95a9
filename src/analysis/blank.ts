import type { Node } from "../parser/ast.js";
import { traitsOf } from "./node-table.js";

/**
 * Shopify's rule: a node is blank when it can print nothing but whitespace, whatever the data. A blank control-flow
 * block drops that whitespace, and a blank tag that fails prints no error.
 */
export function isBlankNode(node: Node): boolean {
  const traits = traitsOf(node);
  switch (traits.prints) {
    case "text":
      return node.type === "Text" ? !/[^\t-\r ]/.test(node.value) : node.type === "Raw" && node.value === "";
    case "nothing":
      return true;
    case "bodies":
      return traits.bodies(node).every((body) => body.every(isBlankNode));
    case "computed":
      return false;
  }
}
