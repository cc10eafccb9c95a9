import type { Node } from "../parser/ast.js";
import { bodiesOf } from "./walk.js";

/**
 * Shopify's rule: a node is blank when it can print nothing but whitespace, whatever the data. A blank control-flow
 * block drops that whitespace, and a blank tag that fails prints no error.
 */
export function isBlankNode(node: Node): boolean {
  switch (node.type) {
    case "Text":
      return !/[^\t-\r ]/.test(node.value);
    case "Raw":
      return node.value === "";
    case "Comment":
    case "Assign":
    case "Capture":
    case "Macro":
      return true;
    case "If":
    case "Case":
    case "For":
    case "TableRow":
    case "IfChanged":
    case "Liquid":
    case "With":
      return bodiesOf(node).every((body) => body.every(isBlankNode));
    default:
      return false;
  }
}
