import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { PACKAGE, project } from "../build/support.js";
import { CHECK_ENTRIES, ENTRIES } from "./entries.js";

const { exports } = createRequire(import.meta.url)("../../package.json");

test("every entry exports what is listed, as one instance for import and require", () => {
  const entries = Object.keys(exports).filter((key) => exports[key].default);
  expect(entries.map((key) => key.replace(".", "liquid-compiler"))).toEqual(Object.keys(ENTRIES));
  const { stderr, status } = project({ "check.mjs": CHECK_ENTRIES }).install().node("check.mjs");
  expect([stderr, status]).toEqual(["", 0]);
});

test.each([
  [".", ["acorn", "astring"]],
  ["./runtime", []],
])("the entry %s imports only %j", (entry, packages) => {
  const options = { bundle: true, write: false, metafile: true, packages: "external", platform: "neutral" };
  const { metafile } = buildSync({ ...options, entryPoints: [join(PACKAGE, exports[entry].default)] });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports.filter(({ external }) => external));
  expect([...new Set(imports.map(({ path }) => path))].sort()).toEqual(packages);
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
