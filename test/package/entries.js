const RUNTIME = [
  "Drop",
  "FilterError",
  "LimitError",
  "LiquidError",
  "LiquidSyntaxError",
  "TemplateNotFoundError",
  "UndefinedError",
  "UnknownFilterError",
  "expose",
  "float",
  "fromDrop",
  "keyedMap",
  "safe",
];

/** All that each entry exports. Whatever is released stays supported, so a change here is a decision. */
export const ENTRIES = {
  "liquid-compiler": [
    ...RUNTIME,
    "ChoiceLoader",
    "Environment",
    "FetchLoader",
    "MapLoader",
    "Template",
    "UNTRUSTED_LIMITS",
    "template",
  ].sort(),
  "liquid-compiler/runtime": RUNTIME,
  "liquid-compiler/dialects": ["liquidjs"],
  "liquid-compiler/node": ["FileSystemLoader", "PackageLoader", "expressEngine"],
  "liquid-compiler/build": ["build", "defineConfig"],
  "liquid-compiler/vite": ["default"],
  "liquid-compiler/esbuild": ["default"],
  "liquid-compiler/rollup": ["default"],
  "liquid-compiler/webpack": ["default"],
  "liquid-compiler/eleventy": ["default"],
};

/** A script that fails unless every entry gives the same values through `import` and `require`. */
export const CHECK_ENTRIES = `
  import assert from "node:assert/strict";
  import { createRequire } from "node:module";
  const require = createRequire(import.meta.url);
  for (const [entry, names] of Object.entries(${JSON.stringify(ENTRIES)})) {
    const [imported, required] = [await import(entry), require(entry)];
    assert.deepEqual(Object.keys(imported), names, entry + " exports " + Object.keys(imported));
    assert.deepEqual(Object.keys(required), names, entry);
    for (const name of names) assert.equal(required[name], imported[name], entry + " " + name);
    if (imported.default) assert.equal(required, imported.default, entry);
  }`;
