import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { LIQUIDC, PACKAGE, project } from "../build/support.js";
import { CHECK_ENTRIES, ENTRIES, LIBRARY_ENTRIES } from "./entries.js";

const { exports } = createRequire(import.meta.url)("../../package.json");

test("every entry exports what is listed, through import and require", () => {
  const entries = Object.keys(exports).filter((key) => exports[key].default);
  expect(entries.map((key) => key.replace(".", "liquid-compiler"))).toEqual(Object.keys(ENTRIES));
  const { stderr, status } = project({ "check.mjs": CHECK_ENTRIES }).install().node("check.mjs");
  expect([stderr, status]).toEqual(["", 0]);
});

/** The packages that loading a module loads, and the files of our own. Both are followed through `import` and `require`. */
function loadedBy(statement) {
  const site = project({
    "hooks.mjs": `import { appendFileSync } from "node:fs";
      export const load = (url, context, next) => (appendFileSync("loaded.txt", url + "\\n"), next(url, context));`,
    "main.mjs": `import { appendFileSync } from "node:fs";
      import { createRequire, register } from "node:module";
      const require = createRequire(import.meta.url);
      register("./hooks.mjs", import.meta.url);
      process.on("exit", () => appendFileSync("loaded.txt", Object.keys(require.cache).join("\\n")));
      ${statement}`,
  }).install();
  expect(site.node("main.mjs").stderr).toBe("");
  const loaded = site.read("loaded.txt").replaceAll("\\", "/").split("\n");
  const packages = loaded.flatMap((file) => /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
  return { packages: [...new Set(packages)].sort(), files: loaded.filter((file) => file.includes(`/dist/`)) };
}

test.each(["await import", "require"])("no library entry loads another package: %s", (load) => {
  const { packages, files } = loadedBy(LIBRARY_ENTRIES.map((entry) => `${load}("${entry}");`).join(""));
  expect(packages).toEqual([]);
  expect(files.length).toBeGreaterThan(LIBRARY_ENTRIES.length);
  expect(files.length).toBeLessThan(40);
});

test("compiling a template loads the printer alone", () => {
  expect(loadedBy('(await import("liquid-compiler")).template("{{ a }}").code').packages).toEqual(["astring"]);
});

test("the command renders without the libraries of a build", () => {
  const run = `process.argv.push(${JSON.stringify(join(PACKAGE, "LICENSE"))}); await import("${pathToFileURL(LIQUIDC)}")`;
  expect(loadedBy(run).packages.filter((name) => name !== "astring")).toEqual(["commander"]);
});

test.each([
  ["client", "string"],
  ["client-async", "Promise<string>"],
  ["client-bytes", "Uint8Array<ArrayBuffer>"],
  ["client-stream", "ReadableStream<Uint8Array>"],
])("liquid-compiler/%s types an imported template as giving %s", (entry, type) => {
  const site = project({
    "use.ts": `/// <reference types="liquid-compiler/${entry}" />
      import card from "./card.liquid";
      export const page: ${type} = card({ a: 1 }, { locale: "de" });
      // @ts-expect-error no such option
      card({}, { language: "de" });`,
  }).install();
  expect(site.typecheck("use.ts", "preserve")).toBe("");
});
