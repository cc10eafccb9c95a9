import type * as es from "estree";
import { literal } from "./literal.js";

// Short names for ESTree nodes. An identifier's name is always the compiler's own, never the template's.

export { dataLiteral as data, literal, objectLiteral as object } from "./literal.js";

export function id(name: string): es.Identifier {
  return { type: "Identifier", name };
}

export const UNDEFINED = id("undefined");

export function member(object: es.Expression, name: string): es.MemberExpression {
  return { type: "MemberExpression", object, property: id(name), computed: false, optional: false };
}

export function index(object: es.Expression, key: es.Expression): es.MemberExpression {
  return { type: "MemberExpression", object, property: key, computed: true, optional: false };
}

/** A property whose name comes from the template. */
export function entry(object: es.Expression, key: string): es.MemberExpression {
  return index(object, literal(key));
}

export function call(callee: es.Expression, ...args: es.Expression[]): es.Expression {
  return { type: "CallExpression", callee, arguments: args, optional: false };
}

export function array(elements: es.Expression[]): es.Expression {
  return { type: "ArrayExpression", elements };
}

export function binary(left: es.Expression, operator: es.BinaryOperator, right: es.Expression): es.Expression {
  return { type: "BinaryExpression", operator, left, right };
}

export function logical(operator: es.LogicalOperator, ...operands: es.Expression[]): es.Expression {
  return operands.reduce((left, right) => ({ type: "LogicalExpression", operator, left, right }));
}

export function not(argument: es.Expression): es.Expression {
  return { type: "UnaryExpression", operator: "!", prefix: true, argument };
}

export function isType(argument: es.Expression, operator: "===" | "!==", type: string): es.Expression {
  return binary({ type: "UnaryExpression", operator: "typeof", prefix: true, argument }, operator, literal(type));
}

export function conditional(test: es.Expression, consequent: es.Expression, alternate: es.Expression): es.Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function assign(
  left: es.Identifier | es.MemberExpression,
  right: es.Expression,
  operator: es.AssignmentOperator = "=",
): es.Expression {
  return { type: "AssignmentExpression", operator, left, right };
}

export function increment(argument: es.Identifier): es.Expression {
  return { type: "UpdateExpression", operator: "++", prefix: true, argument };
}

export function sequence(expressions: es.Expression[]): es.Expression {
  return expressions.length === 1 ? expressions[0]! : { type: "SequenceExpression", expressions };
}

export function yieldTo(argument: es.Expression | null, delegate = false): es.Expression {
  return { type: "YieldExpression", argument, delegate };
}

export function arrow(params: es.Pattern[], body: es.Expression): es.Expression {
  return { type: "ArrowFunctionExpression", params, body, expression: true, async: false };
}

export function statement(expression: es.Expression): es.Statement {
  return { type: "ExpressionStatement", expression };
}

export type Declarator = readonly [target: es.Pattern, init?: es.Expression];

export function declare(kind: "let" | "const", declarators: readonly Declarator[]): es.VariableDeclaration {
  const declarations = declarators.map(([target, init]): es.VariableDeclarator => ({
    type: "VariableDeclarator",
    id: target,
    init: init ?? null,
  }));
  return { type: "VariableDeclaration", kind, declarations };
}

export function constant(target: es.Pattern, init: es.Expression): es.Statement {
  return declare("const", [[target, init]]);
}

export function block(body: es.Statement[]): es.BlockStatement {
  return { type: "BlockStatement", body };
}

export function when(test: es.Expression, consequent: es.Statement[], alternate: es.Statement[] = []): es.Statement {
  return { type: "IfStatement", test, consequent: block(consequent), alternate: elseClause(alternate) };
}

function elseClause(body: es.Statement[]): es.Statement | null {
  if (body.length === 0) return null;
  return body.length === 1 && body[0]?.type === "IfStatement" ? body[0] : block(body);
}

/** `for (let counter = 0; test; update)` */
export function countingLoop(
  counter: es.Identifier,
  test: es.Expression,
  update: es.Expression,
  body: es.Statement[],
): es.Statement {
  return { type: "ForStatement", init: declare("let", [[counter, literal(0)]]), test, update, body: block(body) };
}

/** Runs the statements at the position that `discriminant` gives. */
export function select(discriminant: es.Expression, choices: es.Statement[][]): es.Statement {
  const cases = choices.map((body, position): es.SwitchCase => ({
    type: "SwitchCase",
    test: literal(position),
    consequent: [...body, jump("break", null)],
  }));
  return { type: "SwitchStatement", discriminant, cases };
}

export function labelled(label: es.Identifier, body: es.Statement): es.Statement {
  return { type: "LabeledStatement", label, body };
}

export function jump(kind: "break" | "continue", label: es.Identifier | null): es.Statement {
  return { type: kind === "break" ? "BreakStatement" : "ContinueStatement", label };
}

export function returns(argument: es.Expression): es.Statement {
  return { type: "ReturnStatement", argument };
}

export function throws(argument: es.Expression): es.Statement {
  return { type: "ThrowStatement", argument };
}

export function tryCatch(body: es.Statement[], param: es.Identifier, handler: es.Statement[]): es.Statement {
  return {
    type: "TryStatement",
    block: block(body),
    handler: { type: "CatchClause", param, body: block(handler) },
    finalizer: null,
  };
}

export function tryFinally(body: es.Statement[], finalizer: es.Statement[]): es.Statement {
  return { type: "TryStatement", block: block(body), handler: null, finalizer: block(finalizer) };
}

export function func(
  name: es.Identifier,
  params: es.Pattern[],
  body: es.Statement[],
  generator = false,
): es.FunctionDeclaration {
  return { type: "FunctionDeclaration", id: name, params, body: block(body), generator, async: false };
}
