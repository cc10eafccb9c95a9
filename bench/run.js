// npm run bench [-- SECTION…] [--write] [--runtime PATH…]
// Prints each section's table. `--write` also puts the tables and the chart into docs/.

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { drawChart } from "./support/chart.js";
import { workloads } from "./support/pages.js";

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

function publish(name, text) {
  const marked = new RegExp(`(<!-- ${name} -->\\n)[^]*?(<!-- /${name} -->)`);
  writeFileSync(
    DOCUMENT,
    readFileSync(DOCUMENT, "utf8").replace(marked, (_, open, close) => `${open}${text}\n${close}`),
  );
}

const machine = `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model.trim()}.`;
console.log(machine);
if (workloads().length === 0)
  console.log("The public pages are not beside the checkout, so only those in bench/pages run.");
if (values.write) publish("machine", machine);

for (const name of positionals.length > 0 ? positionals : SECTIONS) {
  const section = await import(`./sections/${name}.js`);
  const { text, chart, skipped } = await section.run({ runtimes: values.runtime });
  console.log(`\n${section.title}\n\n${skipped ?? text}`);
  if (values.write && !skipped) publish(name, text);
  if (values.write && chart?.length > 0) writeFileSync(CHART, drawChart(chart));
}
