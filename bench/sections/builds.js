import { measureBuilds } from "../build.js";
import { figure, table } from "../support/table.js";

export const title = "Builds";

export async function run() {
  const builds = await measureBuilds();
  const rows = builds.map(({ templates, meanBytes, milliseconds }) => [
    `\`build()\`, ${figure(templates)} templates of ${figure(meanBytes / 1000)} kB`,
    figure(milliseconds / 1000),
  ]);
  return { text: table(["Build", "Seconds"], rows) };
}
