// Prints what a browser downloads for a template and its runtime, and for the interpreter, and fails over budget. It also
// rewrites size.json, so that a change in size shows in a diff. `--parts` lists the folders that fill the interpreter's
// bundle, and `--files` the files.

import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { Environment } from "liquid-compiler";
import { build } from "liquid-compiler/build";
import { readShared } from "../test/conformance/cases.js";
import { bundleInterpreter, describeParts } from "./support/library-size.js";

const RECORD = new URL("size.json", import.meta.url);

function collectionPage() {
  const { template, partials } = readShared("workloads/theme-collection-page.json");
  return template && { ...partials, page: template };
}

/** Fails if a tag or a filter is missing, so that a new one cannot go unmeasured. */
function everything() {
  const page = readFileSync(new URL("size-everything.liquid", import.meta.url), "utf8");
  const environment = new Environment();
  const { filters } = environment.fromString(page).analyze({ followPartials: false });
  const { tags } = environment.analyzeTagsFromString(page);
  const missing = [
    ...[...environment.filters.keys()].filter((name) => !Object.hasOwn(filters, name)),
    ...[...environment.tags.keys()].filter((name) => !Object.hasOwn(tags, name)),
  ];
  if (missing.length > 0) throw new Error(`size-everything.liquid does not use ${missing.join(", ")}`);
  return { page, part: "{{ part }}" };
}

const PAGES = [
  { name: "hello", budget: 2700, templates: { page: "Hello {{ user.name }}!" } },
  { name: "theme-collection-page", budget: 7300, templates: collectionPage() },
  { name: "every-tag-and-filter", budget: 14_500, templates: everything() },
];

/** The aim is 55 kB, which the whole API does not fit in. This ceiling keeps the bundle from growing unnoticed. */
const INTERPRETER_BUDGET = 90_000;

async function bundle(templates) {
  const folder = mkdtempSync(join(tmpdir(), "liquid-size-"));
  try {
    for (const [name, source] of Object.entries(templates)) {
      const file = join(folder, name.endsWith(".liquid") ? name : `${name}.liquid`);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, source);
    }
    const file = join(folder, "bundle.mjs");
    await build({ root: folder, bundle: file, minify: true, config: false });
    return readFileSync(file);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const recorded = existsSync(RECORD) ? JSON.parse(readFileSync(RECORD, "utf8")) : {};
const sizes = { ...recorded };
const row = (name, ...cells) => console.log(name.padEnd(22) + cells.map((cell) => `${cell}`.padStart(10)).join(""));

function record(name, code, budget) {
  const { minified, gzipped } = (sizes[name] = { minified: Buffer.byteLength(code), gzipped: gzipSync(code).length });
  row(name, minified, gzipped, budget, ...(gzipped > budget ? ["OVER"] : []));
  if (gzipped > budget) process.exitCode = 1;
}

row("bytes", "minified", "gzipped", "budget");
for (const { name, budget, templates } of PAGES) {
  if (templates) record(name, await bundle(templates), budget);
}
const interpreter = bundleInterpreter();
record("interpreter", interpreter.code, INTERPRETER_BUDGET);

const { values: flags } = parseArgs({ options: { parts: { type: "boolean" }, files: { type: "boolean" } } });
if (flags.parts || flags.files) console.log(`\n${describeParts(interpreter, flags.files ? Infinity : 3)}\n`);

// Gzipped sizes differ a little between builds of zlib, so only the minified ones tell that the record is stale.
if (Object.keys(sizes).some((name) => sizes[name].minified !== recorded[name]?.minified)) {
  writeFileSync(RECORD, `${JSON.stringify(sizes, undefined, 2)}\n`);
  console.log("bench/size.json has changed: commit it");
}
