// Completes dist/cjs once tsc has run. TypeScript needs the declarations a second time, in a folder that it reads as
// CommonJS. A build tool's entry there only passes on the ES module, which Node can require.

import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ENTRIES } from "./entries.js";

const declarations = readdirSync("dist", { recursive: true }).filter((name) => /^(?!cjs\b).*\.d\.ts$/.test(name));
for (const file of declarations) {
  const copy = join("dist/cjs/types", file);
  mkdirSync(dirname(copy), { recursive: true });
  copyFileSync(join("dist", file), copy);
}

for (const { name, commonjs, isTool } of ENTRIES) {
  const isPlugin = /^export default /m.test(readFileSync(`dist/${name}.d.ts`, "utf8"));
  const [code, types] = isPlugin ? pluginEntry(`${name}.js`) : namedEntry(`${name}.js`);
  if (isTool) writeFileSync(commonjs, `"use strict";\nconst entry = require("../${name}.js");\n${code}\n`);
  writeFileSync(commonjs.replace(/js$/, "d.ts"), `${types}\n`);
}

function namedEntry(module) {
  return ["Object.assign(exports, entry);", `export * from "./types/${module}";`];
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
