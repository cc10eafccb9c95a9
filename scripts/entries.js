// The package's entries, as package.json lists them. `./dist/NAME.js` is built from `src/NAME.ts`.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";

const { exports, imports, bin } = JSON.parse(readFileSync("package.json", "utf8"));

/** Entries in these folders run in build tools, whose own dependencies are ES modules. */
const TOOL_FOLDERS = /^(build|adapters)\//;

const moduleName = (file) => file.replace(/^(\.\/)?dist\/|\.js$/g, "");

/** `name` is the module's path in src, without the extension. `commonjs` is the file that `require` gets. */
export const ENTRIES = Object.values(exports)
  .filter((conditions) => conditions.default)
  .map((conditions) => {
    const name = moduleName(conditions.default);
    return { name, commonjs: conditions.require, isTool: TOOL_FOLDERS.test(name) };
  });

export const COMMANDS = Object.values(bin).map(moduleName);

/** The file that Node takes for each of the package's private `imports`. */
export const NODE_IMPORTS = Object.fromEntries(
  Object.entries(imports).map(([specifier, target]) => [specifier, resolve(target.node ?? target.default)]),
);
