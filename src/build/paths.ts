import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Dialect } from "../analysis/dialect.js";

/** The path of one of this package's own files. This code runs from dist/chunks. */
export function packageFile(name: string): string {
  return withSlashes(fileURLToPath(new URL(`../../${name}`, import.meta.url)));
}

/**
 * The path of a module of the runtime, from which output takes what it uses. `name` starts at src/runtime, so a
 * dialect's is like `../dialects/jekyll/runtime/index.js`.
 */
export function runtimeFile(name: string): string {
  return packageFile(`dist/portable/runtime/${name}`);
}

/** The module that exports all helpers, as a name for `runtimeFile`. */
export function helpersModule(dialect: Dialect | undefined): string {
  return dialect ? `../dialects/${dialect.dialectName}/runtime/helpers.js` : "helpers.js";
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** How a module in `folder` imports a file. */
export function specifierFrom(folder: string, file: string): string {
  const path = relative(folder, file);
  return withSlashes(isAbsolute(path) || path.startsWith(`..${sep}`) ? path : `.${sep}${path}`);
}

/** Node reads an ES module's imports as URLs. Bundlers do not, so only what has to be is encoded. */
export function asUrl(specifier: string): string {
  return specifier.replace(/[%#?\\\t\r\n]/g, encodeURIComponent);
}

/** Resolves symbolic links, as Node does before it resolves a file's imports. The path does not have to exist yet. */
export function realLocation(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realLocation(dirname(path)), basename(path));
}
