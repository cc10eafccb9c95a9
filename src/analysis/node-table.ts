import type { Arguments, Expression, KeywordArgument, Node } from "../parser/ast.js";

export type ExpressionVisitor = (expression: Expression) => void;

/** What every pass needs to know about one type of node. */
export interface NodeTraits<N> {
  /** Visits the expressions that the node itself holds. */
  expressions(node: N, visit: ExpressionVisitor): void;
  /** The lists of nodes inside it, in source order. */
  bodies(node: N): readonly Node[][];
  /** The names that exist only inside it. */
  binds(node: N): readonly string[];
  /** The variables that it sets for the rest of the template. */
  assigns(node: N): readonly string[];
  /** What it adds to the output: its literal `value`, only what its bodies print, or text that depends on the data. */
  prints: "nothing" | "text" | "bodies" | "computed";
  /** It runs other code that can read or write the template's variables. */
  sharesVariables(node: N): boolean;
}

const EMPTY: readonly never[] = [];
const none = (): readonly never[] => EMPTY;
const always = (): boolean => true;
const ownBody = ({ body }: { body: Node[] }): Node[][] => [body];
const ownExpression = ({ expression }: { expression: Expression }, visit: ExpressionVisitor): void => visit(expression);
const ownTarget = ({ target }: { target: { name: string } }): string[] => [target.name];
const namesOf = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);

function ownKeywords({ keywords }: { keywords: readonly KeywordArgument[] }, visit: ExpressionVisitor): void {
  for (const { value } of keywords) visit(value);
}

function ownArguments(call: Arguments, visit: ExpressionVisitor): void {
  for (const argument of call.args) visit(argument);
  ownKeywords(call, visit);
}

/** A node with no children and no effect on variables. Each row says how its node differs from that. */
const LEAF = { expressions: () => {}, bodies: none, binds: none, assigns: none, sharesVariables: () => false };

/** A new type of node does not compile until it has a row here. */
const NODE_TRAITS: { [Type in Node["type"]]: NodeTraits<Extract<Node, { type: Type }>> } = {
  Text: { ...LEAF, prints: "text" },
  Raw: { ...LEAF, prints: "text" },
  Comment: { ...LEAF, prints: "nothing" },
  Output: { ...LEAF, prints: "computed", expressions: ownExpression },
  Echo: { ...LEAF, prints: "computed", expressions: ownExpression },
  Assign: { ...LEAF, prints: "nothing", expressions: ownExpression, assigns: ownTarget },
  Capture: { ...LEAF, prints: "nothing", bodies: ownBody, assigns: ownTarget },
  Counter: { ...LEAF, prints: "computed", assigns: ownTarget },
  If: {
    ...LEAF,
    prints: "bodies",
    expressions({ branches }, visit) {
      for (const { condition } of branches) if (condition) visit(condition);
    },
    bodies: ({ branches }) => branches.map(({ body }) => body),
  },
  Case: {
    ...LEAF,
    prints: "bodies",
    expressions({ subject, branches }, visit) {
      visit(subject);
      for (const { values } of branches) for (const value of values ?? EMPTY) visit(value);
    },
    bodies: ({ preamble, branches }) => [preamble, ...branches.map(({ body }) => body)],
  },
  For: {
    ...LEAF,
    prints: "bodies",
    expressions({ collection, limit, offset }, visit) {
      visit(collection);
      if (limit) visit(limit);
      if (offset) visit(offset);
    },
    bodies: ({ body, elseBody }) => (elseBody ? [body, elseBody] : [body]),
    binds: ({ variable }) => [variable.name, "forloop"],
  },
  TableRow: {
    ...LEAF,
    // Shopify's rule for blank blocks disregards the rows and cells that the tag itself prints.
    prints: "bodies",
    expressions({ collection, limit, offset, columns }, visit) {
      for (const part of [collection, limit, offset, columns]) if (part) visit(part);
    },
    bodies: ownBody,
    binds: ({ variable }) => [variable.name, "tablerowloop"],
  },
  // Shopify does not count `break` and `continue` as blank.
  Interrupt: { ...LEAF, prints: "computed" },
  Cycle: {
    ...LEAF,
    prints: "computed",
    expressions({ group, values }, visit) {
      if (group) visit(group);
      for (const value of values) visit(value);
    },
  },
  IfChanged: { ...LEAF, prints: "bodies", bodies: ownBody },
  Liquid: { ...LEAF, prints: "bodies", bodies: ownBody },
  Partial: {
    ...LEAF,
    prints: "computed",
    expressions(node, visit) {
      visit(node.name);
      if (node.value) visit(node.value);
      ownKeywords(node, visit);
    },
    sharesVariables: ({ isolated }) => !isolated,
  },
  Extends: {
    ...LEAF,
    prints: "computed",
    expressions(node, visit) {
      if (node.name) visit(node.name);
      ownKeywords(node, visit);
    },
    binds: ({ keywords }) => namesOf(keywords),
    sharesVariables: always,
  },
  Block: { ...LEAF, prints: "computed", bodies: ownBody, binds: () => ["block"], sharesVariables: always },
  Macro: {
    ...LEAF,
    prints: "nothing",
    expressions({ parameters }, visit) {
      for (const { fallback } of parameters) if (fallback) visit(fallback);
    },
    bodies: ownBody,
    binds: ({ parameters }) => [...namesOf(parameters), "args", "kwargs"],
    sharesVariables: always,
  },
  Call: { ...LEAF, prints: "computed", expressions: ownArguments, sharesVariables: always },
  With: {
    ...LEAF,
    prints: "bodies",
    expressions: ownKeywords,
    bodies: ownBody,
    binds: ({ keywords }) => namesOf(keywords),
  },
  Translate: {
    ...LEAF,
    prints: "computed",
    expressions: ownKeywords,
    binds: ({ keywords }) => namesOf(keywords),
    sharesVariables: always,
  },
  Custom: {
    ...LEAF,
    prints: "computed",
    expressions({ sections, expressions }, visit) {
      for (const section of sections) {
        // A tag that parses its own markup has no arguments in the usual sense.
        if (section.parsed === null && typeof section.arguments !== "string") ownArguments(section.arguments, visit);
      }
      for (const { declared, expression } of expressions) if (declared) visit(expression);
    },
    bodies: ({ sections }) => sections.map(({ body }) => body).filter((body) => typeof body !== "string"),
    binds: ({ binds }) => binds,
    assigns: ({ assigns }) => assigns,
    sharesVariables: always,
  },
  HostTag: { ...LEAF, prints: "computed", expressions: ownArguments, bodies: ownBody, binds: ({ binds }) => binds },
  Broken: { ...LEAF, prints: "computed", bodies: ownBody },
};

export function traitsOf(node: Node): NodeTraits<Node> {
  return NODE_TRAITS[node.type];
}

/** Visits the operands of an expression, in source order. */
export function eachOperand(expression: Expression, visit: ExpressionVisitor): void {
  switch (expression.type) {
    case "Path":
      if (typeof expression.root !== "string") visit(expression.root);
      for (const segment of expression.segments) if (typeof segment !== "string") visit(segment);
      return;
    case "Literal":
    case "Number":
    case "Emptiness":
      return;
    case "Pipeline":
      visit(expression.input);
      for (const call of expression.filters) ownArguments(call, visit);
      return;
    case "Comparison":
      visit(expression.left);
      return visit(expression.right);
    case "Logical":
      for (const operand of expression.operands) visit(operand);
      return;
    case "Range":
      visit(expression.first);
      return visit(expression.last);
    case "HelperCall":
      return expression.args.forEach((argument) => visit(argument));
    case "Not":
      return visit(expression.operand);
    case "Ternary":
      visit(expression.consequent);
      visit(expression.condition);
      if (expression.alternative) visit(expression.alternative);
      return;
  }
  expression satisfies never;
}
