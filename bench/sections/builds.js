import { measureBuilds } from "../build.js";
import benchmarkEleventy from "../eleventy.js";
import { figure, table } from "../support/table.js";

export const title = "Builds";

export async function run() {
  const builds = await measureBuilds();
  const { pages, builtIn, plugin } = await benchmarkEleventy();
  const rows = [
    ...builds.map(({ templates, meanBytes, milliseconds }) => [
      `\`build()\`, ${figure(templates)} templates of ${figure(meanBytes / 1000)} kB`,
      milliseconds,
    ]),
    [`Eleventy, ${figure(pages)} pages, with its own engine`, builtIn],
    [`Eleventy, ${figure(pages)} pages, with the plugin`, plugin],
  ];
  return {
    text: table(
      ["Build", "Seconds"],
      rows.map(([name, milliseconds]) => [name, figure(milliseconds / 1000)]),
    ),
  };
}
