import benchmarkEleventy from "../eleventy.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Eleventy";

export async function run() {
  const { pages, builtIn, plugin } = await benchmarkEleventy();
  const columns = ["total", "engine", "site"];
  const rows = [
    ["Eleventy's own engine", ...columns.map((key) => figure(builtIn[key] / 1000))],
    ["The plugin", ...columns.map((key) => figure(plugin[key] / 1000))],
    ["The plugin's time", ...columns.map((key) => ratio(plugin[key] / builtIn[key]))],
  ];
  return { text: table([`${figure(pages)} pages`, "Build, s", "In Liquid, s", "In filters and shortcodes, s"], rows) };
}
