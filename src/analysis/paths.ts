import { readExpressionToken } from "../lexer/expression-lexer.js";
import type { Expression, PathExpression } from "../parser/ast.js";

function isPlainName(name: string): boolean {
  const { type, text } = readExpressionToken(name, 0);
  return type === "name" && text === name;
}

/** The name of the variable that a path begins at, unless that is computed. */
export function rootName({ root }: PathExpression): string | undefined {
  return typeof root === "string" ? root : stringValue(root);
}

export function stringValue(expression: Expression | null | undefined): string | undefined {
  return expression?.type === "Literal" && typeof expression.value === "string" ? expression.value : undefined;
}

/** One spelling for each path: `a.b[0][c.d]`, with `a["b"]` written as `a.b`. */
export function pathText(path: PathExpression): string {
  const parts = [path.root, ...path.segments].map((part, index) => {
    const name = typeof part === "string" ? part : stringValue(part);
    if (name !== undefined && (part === name || isPlainName(name))) return index === 0 ? name : `.${name}`;
    return `[${keyText(part as Expression)}]`;
  });
  return parts.join("");
}

function keyText(key: Expression): string {
  switch (key.type) {
    case "Path":
      return pathText(key);
    case "Range":
      return `(${keyText(key.first)}..${keyText(key.last)})`;
    case "Emptiness":
      return key.keyword;
    case "Number":
      return `${key.value}`;
    case "Literal":
      return key.value === null ? "nil" : JSON.stringify(key.value);
    case "Pipeline":
    case "Comparison":
    case "Logical":
    case "HelperCall":
    case "Not":
    case "Ternary":
      // Only a dialect allows these between brackets.
      return "…";
  }
}
