import benchmarkEleventy from "../eleventy.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Eleventy";

const COLUMNS = ["total", "engine", "site"];

async function measure(label, liquidOptions) {
  const { pages, builtIn, plugin } = await benchmarkEleventy({ liquidOptions });
  const rows = [
    ["Eleventy's own engine", ...COLUMNS.map((key) => figure(builtIn[key] / 1000))],
    ["The plugin", ...COLUMNS.map((key) => figure(plugin[key] / 1000))],
    ["The plugin's time", ...COLUMNS.map((key) => ratio(plugin[key] / builtIn[key]))],
  ];
  return table([`${figure(pages)} pages, ${label}`, "Build, s", "In Liquid, s", "In filters and shortcodes, s"], rows);
}

export async function run() {
  const tables = [await measure("default options", {}), await measure("`cache: true`", { cache: true })];
  return { text: tables.join("\n\n") };
}
