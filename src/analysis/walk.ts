import type {
  Arguments,
  AssignNode,
  CaptureNode,
  CounterNode,
  Expression,
  KeywordArgument,
  Node,
  TagNode,
} from "../parser/ast.js";

/** `in` would also see what was planted on `Object.prototype`. */
export function isTag(node: Node): node is Extract<Node, TagNode> {
  return Object.hasOwn(node, "tag");
}

/** The tags that write to a variable whose name they spell out. */
export function isAssignment(node: Node): node is AssignNode | CaptureNode | CounterNode {
  return node.type === "Assign" || node.type === "Capture" || node.type === "Counter";
}

function values(keywords: readonly KeywordArgument[]): Expression[] {
  return keywords.map((keyword) => keyword.value);
}

function operandsOf({ args, keywords }: Arguments): Expression[] {
  return [...args, ...values(keywords)];
}

function present(expressions: readonly (Expression | null)[]): Expression[] {
  return expressions.filter((expression) => expression !== null);
}

/** The expressions that a node itself holds, in source order. */
export function expressionsOf(node: Node): Expression[] {
  switch (node.type) {
    case "Output":
    case "Echo":
    case "Assign":
      return [node.expression];
    case "If":
      return present(node.branches.map((branch) => branch.condition));
    case "Case":
      return [node.subject, ...node.branches.flatMap((branch) => branch.values ?? [])];
    case "For":
      return present([node.collection, node.limit, node.offset]);
    case "TableRow":
      return present([node.collection, node.limit, node.offset, node.columns]);
    case "Cycle":
      return present([node.group, ...node.values]);
    case "Partial":
      return present([node.name, node.value, ...values(node.keywords)]);
    case "Extends":
      return present([node.name, ...values(node.keywords)]);
    case "Macro":
      return present(node.parameters.map((parameter) => parameter.fallback));
    case "Call":
      return operandsOf(node);
    case "With":
    case "Translate":
      return values(node.keywords);
    case "Custom": {
      const declared = node.expressions.filter((entry) => entry.declared).map((entry) => entry.expression);
      // A tag that parses its own markup has no arguments in the usual sense.
      const plain = node.sections.filter((section) => section.parsed === null);
      return [
        ...plain.flatMap((section) => (typeof section.arguments === "string" ? [] : operandsOf(section.arguments))),
        ...declared,
      ];
    }
    default:
      return [];
  }
}

export function bodiesOf(node: Node): Node[][] {
  switch (node.type) {
    case "If":
      return node.branches.map((branch) => branch.body);
    case "Case":
      return [node.preamble, ...node.branches.map((branch) => branch.body)];
    case "For":
      return node.elseBody ? [node.body, node.elseBody] : [node.body];
    case "Custom":
      return node.sections.map((section) => section.body).filter((body) => typeof body !== "string");
    case "Capture":
    case "TableRow":
    case "IfChanged":
    case "Liquid":
    case "Block":
    case "Macro":
    case "With":
    case "Broken":
      return [node.body];
    default:
      return [];
  }
}

function subexpressionsOf(expression: Expression): Expression[] {
  switch (expression.type) {
    case "Range":
      return [expression.first, expression.last];
    case "Path":
      return [expression.root, ...expression.segments].filter((part) => typeof part !== "string");
    case "Pipeline":
      return [expression.input, ...expression.filters.flatMap(operandsOf)];
    case "Comparison":
      return [expression.left, expression.right];
    case "Logical":
      return expression.operands;
    case "Not":
      return [expression.operand];
    case "Ternary":
      return present([expression.consequent, expression.condition, expression.alternative]);
    default:
      return [];
  }
}

export function someNode(nodes: readonly Node[], test: (node: Node) => boolean): boolean {
  return nodes.some((node) => test(node) || bodiesOf(node).some((body) => someNode(body, test)));
}

export function eachNode(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    if (node.type === "Text") continue;
    visit(node);
    for (const body of bodiesOf(node)) eachNode(body, visit);
  }
}

export function eachExpression(expressions: readonly Expression[], visit: (expression: Expression) => void): void {
  for (const expression of expressions) {
    visit(expression);
    eachExpression(subexpressionsOf(expression), visit);
  }
}
