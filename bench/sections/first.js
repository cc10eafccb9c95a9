import { geometricMean } from "../support/measure.js";
import { newSourceTotals, warmUpEngines } from "../support/new-sources.js";
import { ONE_LINERS } from "../pages/one-liners.js";
import { workloads } from "../support/pages.js";
import { summaryRow } from "../support/summary.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "From source to the end of the first render";

const ROUNDS = 201;

export function measureFirstRenders() {
  const pages = [...workloads(), ...ONE_LINERS];
  warmUpEngines(pages);
  return pages.map((page) => {
    const [[ours], [liquidJs]] = newSourceTotals(page, ROUNDS, [1]);
    return { name: page.name, ours, liquidJs, share: ours / liquidJs };
  });
}

export function run() {
  const results = measureFirstRenders();
  const rows = results.map(({ name, ours, liquidJs, share }) => [name, figure(ours), figure(liquidJs), ratio(share)]);
  const mean = geometricMean(results.map(({ share }) => share));
  rows.push(["Geometric mean", "", "", ratio(mean)]);
  const measuredOn = `${workloads().length} small pages and ${ONE_LINERS.length} one-line templates, from new source to output`;
  const summary = [
    summaryRow(
      "The first render",
      measuredOn,
      results.map(({ share }) => 1 / share),
    ),
  ];
  return { text: table(["Page", "Ours, µs", "LiquidJS, µs", "Our time"], rows), summary };
}
