import type * as es from "estree";

export interface FreeReferences {
  /** The names that some statements use and do not declare. */
  used: Set<string>;
  /** Those of them that they assign to. */
  assigned: Set<string>;
}

/** For the compiler's own statements, whose only declarations are of plain identifiers with `let`, `const` or `function`. */
export function freeReferences(statements: es.Statement[]): FreeReferences {
  const references: FreeReferences = { used: new Set(), assigned: new Set() };
  const scopes: Set<string>[] = [];

  function note({ name }: es.Identifier, into: Set<string>): void {
    if (!scopes.some((scope) => scope.has(name))) into.add(name);
  }

  function visit(node: es.Node): void {
    if (node.type === "Identifier") return note(node, references.used);
    if (node.type === "Literal" || node.type === "BreakStatement" || node.type === "ContinueStatement") return;
    if (node.type === "LabeledStatement") return visit(node.body);
    if (node.type === "MemberExpression" && !node.computed) return visit(node.object);
    if (node.type === "AssignmentExpression" && node.left.type === "Identifier") note(node.left, references.assigned);
    if (node.type === "UpdateExpression" && node.argument.type === "Identifier")
      note(node.argument, references.assigned);

    const declared = declaredBy(node);
    if (declared.length > 0) scopes.push(new Set(declared.map((pattern) => (pattern as es.Identifier).name)));
    for (const child of Object.values(node).flat() as unknown[]) {
      if (typeof child === "object" && child !== null && Object.hasOwn(child, "type")) visit(child as es.Node);
    }
    if (declared.length > 0) scopes.pop();
  }

  visit({ type: "BlockStatement", body: statements });
  return references;
}

/** The names whose scope is the node. */
function declaredBy(node: es.Node): es.Pattern[] {
  if (node.type === "BlockStatement") return node.body.flatMap(namesOf);
  if (node.type === "ForStatement" && node.init) return namesOf(node.init);
  return node.type === "CatchClause" && node.param ? [node.param] : [];
}

function namesOf(node: es.Node): es.Pattern[] {
  if (node.type === "FunctionDeclaration") return [node.id];
  return node.type === "VariableDeclaration" ? node.declarations.map(({ id }) => id) : [];
}
