// An ESLint rule against import cycles. The usual plugins pass over imports of types, which this one counts.

import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import ts from "typescript";

const importsByFile = new Map();

function resolveImport(from, specifier) {
  const file = resolve(dirname(from), specifier.replace(/\.js$/, ".ts"));
  return specifier.startsWith(".") && existsSync(file) ? file : undefined;
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []),
    );
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another, if there is one. */
function findPath(from, to) {
  const paths = new Map([[from, [from]]]);
  for (const [file, path] of paths) {
    if (file === to) return path;
    for (const next of importsOf(file)) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}

/** Each option is a pattern for a group of files that recurse on one another, and so may import each other. */
export const noImportCycles = {
  meta: { type: "problem", schema: { type: "array", items: { type: "string" } } },
  create(context) {
    const { filename, cwd, options } = context;
    const nameOf = (file) => relative(cwd, file).replaceAll(sep, "/");
    const group = options.map((pattern) => new RegExp(pattern)).find((pattern) => pattern.test(nameOf(filename)));

    function check({ source }) {
      const target = typeof source?.value === "string" && resolveImport(filename, source.value);
      if (!target || group?.test(nameOf(target))) return;
      const path = findPath(target, filename);
      if (path)
        context.report({ node: source, message: `Import cycle: ${[filename, ...path].map(nameOf).join(" → ")}` });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
