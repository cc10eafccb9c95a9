import benchmarkEleventy from "../eleventy.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Eleventy";

export async function run() {
  const { pages, builtIn, plugin } = await benchmarkEleventy();
  const row = (name, { total, liquid }) => [name, figure(total / 1000), figure(liquid / 1000)];
  const rows = [
    row("Eleventy's own engine", builtIn),
    row("The plugin", plugin),
    ["The plugin's time", ratio(plugin.total / builtIn.total), ratio(plugin.liquid / builtIn.liquid)],
  ];
  return { text: table([`${figure(pages)} pages`, "Build, s", "In Liquid, s"], rows) };
}
