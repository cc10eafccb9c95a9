import { inChild, megabytes } from "../support/child.js";
import { ownPages } from "../support/pages.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "10 and 100 times the rows";

const SCRIPT = new URL("../children/growth.js", import.meta.url);

export async function run() {
  const rows = [];
  for (const { name } of ownPages()) {
    let first;
    for (const scale of [1, 10, 100]) {
      const [times] = await inChild(SCRIPT, ["--expose-gc"], name, scale);
      const [{ bytes, peak }] = await inChild(
        SCRIPT,
        ["--expose-gc", "--min-semi-space-size=256", "--max-semi-space-size=256"],
        name,
        scale,
        "--memory",
      );
      first ??= times;
      rows.push([
        `${name} × ${scale}`,
        figure(times.ours),
        ratio(times.ours / first.ours),
        ratio(times.hand / first.hand),
        figure(times.copy),
        figure(bytes / 1e6),
        megabytes(peak),
      ]);
    }
  }
  return {
    text: table(
      ["Page", "Ours, µs", "Our growth", "Hand-written growth", "One copy, µs", "Output, MB", "Peak heap, MB"],
      rows,
    ),
  };
}
