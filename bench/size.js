// Prints what a browser downloads for a template and its runtime, and fails over budget. It also rewrites size.json,
// so that a change in size shows in a diff.

import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { Environment } from "liquid-compiler";
import { build } from "liquid-compiler/build";

const RECORD = new URL("size.json", import.meta.url);
const WORKLOAD = new URL("../../shared/workloads/theme-collection-page.json", import.meta.url);

function collectionPage() {
  if (!existsSync(WORKLOAD)) return undefined;
  const { template, partials } = JSON.parse(readFileSync(WORKLOAD, "utf8"));
  return { ...partials, page: template };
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

row("bytes", "minified", "gzipped", "budget");
for (const { name, budget, templates } of PAGES) {
  if (!templates) {
    console.log(`${name}: skipped, because it is not at ${WORKLOAD.pathname}`);
    continue;
  }
  const code = await bundle(templates);
  const { minified, gzipped } = (sizes[name] = { minified: code.length, gzipped: gzipSync(code).length });
  row(name, minified, gzipped, budget, ...(gzipped > budget ? ["OVER"] : []));
  if (gzipped > budget) process.exitCode = 1;
}

// Gzipped sizes differ a little between builds of zlib, so only the minified ones tell that the record is stale.
if (Object.keys(sizes).some((name) => sizes[name].minified !== recorded[name]?.minified)) {
  writeFileSync(RECORD, `${JSON.stringify(sizes, undefined, 2)}\n`);
  console.log("bench/size.json has changed: commit it");
}
