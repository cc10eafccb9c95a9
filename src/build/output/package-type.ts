import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { messageOf, type LiquidError } from "../../runtime/errors/classes.js";
import { BuildError, fileFault } from "../errors.js";
import type { ModuleFormat } from "../options.js";
import { realLocation } from "../paths.js";
import { isGenerated, markedJson, type OutputFile } from "./files.js";

// Node takes the format of a `.js` file from the nearest package.json. Without a "type" there it tries CommonJS, and
// then, with a warning, an ES module.

const TYPES = { esm: "module", cjs: "commonjs" } as const;

interface PackageScope {
  file: string;
  type: unknown;
}

/** Output gets a package.json of its own, unless that would change how Node reads the user's files in the folder. */
export function packageFiles(out: string, format: ModuleFormat): OutputFile[] {
  const realOut = realLocation(out);
  const file = join(out, "package.json");
  const isOurs = existsSync(file) ? isGenerated(readFileSync(file, "utf8")) : !hasOtherScripts(realOut);
  if (isOurs) return [[file, markedJson({ type: TYPES[format] }, 2)]];
  const scope = scopeOf(realOut);
  if (scope?.type === undefined || scope.type === TYPES[format]) return [];
  const conflict = `${scope.file} has "type": ${JSON.stringify(scope.type)}, and other files in ${out} depend on that`;
  throw new BuildError([
    fileFault(`Node could not load ${format} output: ${conflict}; choose another format, or an empty folder`),
  ]);
}

/** Warns if Node would read the bundle in another format. The user chose its name, so the build cannot correct that. */
export function bundleWarnings(file: string, format: ModuleFormat): LiquidError[] {
  const extension = extname(file);
  const type = { ".mjs": "module", ".cjs": "commonjs" }[extension] ?? scopeOf(realLocation(dirname(file)))?.type;
  if (type === undefined || type === TYPES[format]) return [];
  const better = basename(file, extension) + (format === "esm" ? ".mjs" : ".cjs");
  return [fileFault(`Node will not read ${file} as ${format}; for Node, name it ${better}`)];
}

function scopeOf(folder: string): PackageScope | undefined {
  if (basename(folder) === "node_modules") return undefined;
  const file = join(folder, "package.json");
  if (!existsSync(file)) return dirname(folder) === folder ? undefined : scopeOf(dirname(folder));
  const text = readFileSync(file, "utf8");
  try {
    return { file, type: (JSON.parse(text.replace(/^\ufeff/, "")) as { type?: unknown }).type };
  } catch (cause) {
    throw new BuildError([fileFault(`${file} is not valid JSON: ${messageOf(cause)}`, cause)]);
  }
}

function hasOtherScripts(folder: string): boolean {
  if (!existsSync(folder)) return false;
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name !== "node_modules" && hasOtherScripts(path);
    return entry.isFile() && entry.name.endsWith(".js") && !isGenerated(readFileSync(path, "utf8"));
  });
}
