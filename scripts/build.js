// Builds the JavaScript in dist. Types are checked, and declarations written, by tsc.
//
//   dist/chunks    all of src, bundled into a few ES modules
//   dist/**/*.js   for each module of src, a file that exports its names from those. Tests import internal modules
//                  there, and so test the code that ships. Only the files that the entries need are published.
//   dist/cjs       the library's entries again, as CommonJS
//   dist/portable  the runtimes, module by module, from which a build copies what its templates use

import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, isAbsolute, resolve, sep } from "node:path";
import { build as transpile } from "esbuild";
import { build as bundle } from "rolldown";
import { codeSplitting, sourceOf } from "./chunks.js";
import { COMMANDS, ENTRIES, NODE_IMPORTS } from "./entries.js";

const TARGET = "es2022";
const RUNTIME_FOLDERS = /^(dialects\/[^/]+\/)?runtime\//;

const WEB_GLOBALS = Object.fromEntries(
  ["ReadableStream", "TextDecoder", "TextEncoder"].map((name) => [name, [resolve("shims/web-globals.cjs"), name]]),
);

const modules = readdirSync("src", { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll(sep, "/").slice(0, -".ts".length));

/**
 * Rolldown imports some files for their effects alone. No module here has any, and bundlers warn of such an import. The
 * line is left empty, so that the source map still holds.
 */
const dropBareImports = {
  name: "drop-bare-imports",
  renderChunk: (code) => ({ code: code.replace(/^(import "\.[^"]*"|require\("\.[^"]*"\));$/gm, ""), map: null }),
};

function bundleOptions(input, output) {
  return {
    input,
    plugins: [dropBareImports],
    platform: "node",
    // The package's `imports` are not in scope in dist/cjs, which has a package.json of its own. There they are bundled.
    external: (id) => (id.startsWith("#") ? output.format === "esm" : !id.startsWith(".") && !isAbsolute(id)),
    resolve: { alias: output.format === "cjs" ? NODE_IMPORTS : {} },
    transform: { target: TARGET, inject: output.format === "cjs" ? WEB_GLOBALS : {} },
    preserveEntrySignatures: "allow-extension",
    experimental: { attachDebugInfo: "none" },
    checks: { pluginTimings: false },
    output: {
      codeSplitting: codeSplitting(),
      chunkFileNames: "chunks/[name].js",
      minifyInternalExports: false,
      hoistTransitiveImports: false,
      comments: { jsdoc: false },
      sourcemap: true,
      ...output,
    },
  };
}

async function buildEsModules() {
  const input = Object.fromEntries(modules.map((name) => [name, sourceOf(name)]));
  const { output } = await bundle(bundleOptions(input, { dir: "dist", format: "esm" }));
  const files = new Map(output.filter(({ type }) => type === "chunk").map((chunk) => [chunk.fileName, chunk]));

  const published = new Set([...ENTRIES.map(({ name }) => name), ...COMMANDS].map((name) => `${name}.js`));
  for (const file of published) {
    const { imports, dynamicImports } = files.get(file);
    for (const next of [...imports, ...dynamicImports]) if (files.has(next)) published.add(next);
  }
  const internal = [...files.keys()].filter((file) => !published.has(file));
  writeFileSync("dist/.npmignore", internal.map((file) => `/${file}\n/${file}.map\n`).join(""));
}

async function buildCommonJs() {
  const libraries = ENTRIES.filter(({ isTool }) => !isTool);
  const input = Object.fromEntries(libraries.map(({ name, commonjs }) => [basename(commonjs, ".js"), sourceOf(name)]));
  await bundle(bundleOptions(input, { dir: "dist/cjs", format: "cjs", strict: true, externalLiveBindings: false }));
  writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
}

async function buildPortableRuntimes() {
  const entryPoints = modules.filter((name) => RUNTIME_FOLDERS.test(name)).map(sourceOf);
  await transpile({ entryPoints, outbase: "src", outdir: "dist/portable", target: TARGET });
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildEsModules(), buildCommonJs(), buildPortableRuntimes()]);
