// npm run bench [-- SECTION…] [--write] [--runtime PATH…]
// Prints each section's table. `--write` also puts the tables into docs/performance.md, and refreshes the README's
// figures and its chart.

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { drawChart } from "./support/chart.js";
import { workloads } from "./support/pages.js";
import { storeSummary, summaryRows, summaryTable } from "./support/summary.js";

const SECTIONS = [
  "warm",
  "text",
  "filters",
  "bytes",
  "sizes",
  "minified",
  "profile",
  "rivals",
  "overheads",
  "shapes",
  "start",
  "first",
  "totals",
  "interpreted",
  "download",
  "growth",
  "memory",
  "stages",
  "runaways",
  "server",
  "builds",
  "liquidjs",
  "eleventy",
  "runtimes",
];
const DOCUMENT = new URL("../docs/performance.md", import.meta.url);
const README = new URL("../README.md", import.meta.url);
const CHART = new URL("../docs/speed.svg", import.meta.url);

const { values, positionals } = parseArgs({
  options: { write: { type: "boolean" }, runtime: { type: "string", multiple: true, default: [] } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !SECTIONS.includes(name));
if (unknown) {
  console.error(`There is no section "${unknown}". The sections are: ${SECTIONS.join(", ")}.`);
  process.exit(2);
}

function publish(name, text, file = DOCUMENT) {
  const marked = new RegExp(`(<!-- ${name} -->\\n)[^]*?(<!-- /${name} -->)`);
  writeFileSync(
    file,
    readFileSync(file, "utf8").replace(marked, (_, open, close) => `${open}${text}\n${close}`),
  );
}

function publishSummary(section, summary) {
  storeSummary(section, summary);
  const rows = summaryRows();
  publish("summary", summaryTable(rows), README);
  writeFileSync(CHART, drawChart(rows));
}

const machine = `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model.trim()}.`;
console.log(machine);
if (workloads().length === 0)
  console.log("The public pages are not beside the checkout, so only those in bench/pages run.");
if (values.write) publish("machine", machine);

for (const name of positionals.length > 0 ? positionals : SECTIONS) {
  const section = await import(`./sections/${name}.js`);
  const { text, summary, skipped } = await section.run({ runtimes: values.runtime });
  console.log(`\n${section.title}\n\n${skipped ?? text}`);
  if (values.write && !skipped) publish(name, text);
  if (values.write && summary) publishSummary(name, summary);
}
