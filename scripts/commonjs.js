// Writes dist/cjs, the `require` side of each entry. Node can require an ES module, so an entry there only passes on
// the one that `import` gets. TypeScript needs the declarations a second time, in a folder that it reads as CommonJS.

import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = new URL("../", import.meta.url);
const DIST = fileURLToPath(new URL("dist", ROOT));
const CJS = join(DIST, "cjs");

const declarations = readdirSync(DIST, { recursive: true }).filter((name) => /^(?!cjs\b).*\.d\.ts$/.test(name));
for (const file of declarations) {
  mkdirSync(dirname(join(CJS, "types", file)), { recursive: true });
  copyFileSync(join(DIST, file), join(CJS, "types", file));
}
writeFileSync(join(CJS, "package.json"), '{ "type": "commonjs" }\n');

const { exports } = JSON.parse(readFileSync(new URL("package.json", ROOT), "utf8"));
for (const entry of Object.values(exports).filter((conditions) => conditions.require)) {
  const module = entry.default.replace("./dist/", "");
  const names = Object.keys(await import(new URL(entry.default, ROOT)));
  const target = fileURLToPath(new URL(entry.require, ROOT));
  const [code, types] = names.includes("default") ? pluginEntry(module) : namedEntry(module, names);
  writeFileSync(target, `"use strict";\nconst entry = require("../${module}");\n${code}\n`);
  writeFileSync(target.replace(/js$/, "d.ts"), `${types}\n`);
}

function namedEntry(module, names) {
  return [names.map((name) => `exports.${name} = entry.${name};`).join("\n"), `export * from "./types/${module}";`];
}

/** `require()` gives the plugin, and so does `require().default`. */
function pluginEntry(module) {
  return [
    "module.exports = entry.default;\nmodule.exports.default = entry.default;",
    `import entry = require("./types/${module}");
declare const plugin: typeof entry.default & { default: typeof entry.default };
export = plugin;`,
  ];
}
