import { readFileSync } from "node:fs";
import ts from "typescript";

/** The names, of values and of types, that a TypeScript module exports. Parsing alone is much quicker than a type check. */
export function exportedNames(url) {
  const { statements } = ts.createSourceFile(url.pathname, readFileSync(url, "utf8"), ts.ScriptTarget.Latest);
  return [...new Set(statements.flatMap((statement) => namesExportedBy(statement, url)))];
}

function namesExportedBy(statement, url) {
  if (ts.isExportAssignment(statement)) return ["default"];
  if (ts.isExportDeclaration(statement)) {
    const { exportClause, moduleSpecifier } = statement;
    if (!exportClause) return exportedNames(new URL(moduleSpecifier.text.replace(/\.js$/, ".ts"), url));
    return (exportClause.elements ?? [exportClause]).map(({ name }) => name.text);
  }
  const hasModifier = (kind) => statement.modifiers?.some((modifier) => modifier.kind === kind);
  if (!hasModifier(ts.SyntaxKind.ExportKeyword)) return [];
  if (hasModifier(ts.SyntaxKind.DefaultKeyword)) return ["default"];
  return (statement.declarationList?.declarations ?? [statement]).map(({ name }) => name.text);
}
