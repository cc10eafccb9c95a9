import { ONE_LINERS } from "../pages/one-liners.js";
import { newSourceTotals, warmUpEngines } from "../support/new-sources.js";
import { workloads } from "../support/pages.js";
import { table } from "../support/table.js";

export const title = "Total time after a number of renders, as a share of LiquidJS's";

/** The longer runs have fewer rounds. */
const RUNS = [
  { rounds: 41, counts: [1, 2, 5, 10] },
  { rounds: 5, counts: [100, 1000] },
  { rounds: 1, counts: [10_000] },
];

export function run() {
  const pages = [...workloads(), ...ONE_LINERS];
  warmUpEngines(pages);
  const rows = pages.map((page) => [
    page.name,
    ...RUNS.flatMap(({ rounds, counts }) => {
      const [ours, liquidJs] = newSourceTotals(page, rounds, counts);
      return ours.map((time, index) => (time / liquidJs[index]).toFixed(2));
    }),
  ]);
  const header = RUNS.flatMap(({ counts }) => counts.map((count) => count.toLocaleString("en")));
  return { text: table(["Page", ...header], rows) };
}
