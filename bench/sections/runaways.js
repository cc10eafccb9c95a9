import { inChild } from "../support/child.js";
import { figure, table } from "../support/table.js";

export const title = 'Runaway templates under limits: "untrusted", in a 256 MB heap';

export async function run() {
  const results = await inChild(new URL("../../test/safety/runaways.js", import.meta.url), [
    "--max-old-space-size=256",
  ]);
  const escaped = results.find(({ error }) => error !== "LimitError");
  if (escaped) throw new Error(`"${escaped.name}" was not stopped by a limit`);
  const rows = [...new Set(results.map(({ limit }) => limit))].map((limit) => {
    const stopped = results.filter((result) => result.limit === limit);
    return [
      `\`${limit}\``,
      new Set(stopped.map(({ name }) => name)).size,
      figure(Math.max(...stopped.map(({ milliseconds }) => milliseconds))),
    ];
  });
  return { text: table(["Stopped by", "Templates", "Longest, ms"], rows) };
}
