import type { AssignNode, CaptureNode, CounterNode, Expression, Node, TagNode } from "../parser/ast.js";
import { eachOperand, traitsOf, type ExpressionVisitor } from "./node-table.js";

/** It does not use `in`, which would also find a property that was added to `Object.prototype`. */
export function isTag(node: Node): node is Extract<Node, TagNode> {
  return Object.hasOwn(node, "tag");
}

/** The tags that write to a variable whose name they spell out. */
export function isAssignment(node: Node): node is AssignNode | CaptureNode | CounterNode {
  return node.type === "Assign" || node.type === "Capture" || node.type === "Counter";
}

/** The expressions that a node itself holds. */
export function expressionsOf(node: Node): Expression[] {
  const expressions: Expression[] = [];
  traitsOf(node).expressions(node, (expression) => expressions.push(expression));
  return expressions;
}

export function bodiesOf(node: Node): readonly Node[][] {
  return traitsOf(node).bodies(node);
}

export function someNode(nodes: readonly Node[], test: (node: Node) => boolean): boolean {
  return nodes.some((node) => test(node) || bodiesOf(node).some((body) => someNode(body, test)));
}

/** Visits every node but text, parents first. */
export function eachNode(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    if (node.type === "Text") continue;
    visit(node);
    for (const body of bodiesOf(node)) eachNode(body, visit);
  }
}

/** Visits expressions and all that is nested in them, parents first. */
export function eachExpression(expressions: readonly Expression[], visit: ExpressionVisitor): void {
  function descend(expression: Expression): void {
    visit(expression);
    eachOperand(expression, descend);
  }
  for (const expression of expressions) descend(expression);
}
