import { liquidJs, ours } from "../support/engines.js";
import { copiesOf, geometricMean, race } from "../support/measure.js";
import { workloads } from "../support/pages.js";
import { figure, ratio, table } from "../support/table.js";

export const title = 'Warm render with execution: "interpret"';

export async function run() {
  const results = [];
  for (const page of workloads()) {
    const template = ours(page, { execution: "interpret" });
    const inputs = copiesOf(page.data);
    const times = await race({
      ours: { render: (data) => template.render(data), inputs },
      liquidJs: { render: liquidJs(page), inputs },
    });
    results.push({ name: page.name, ...times, speedUp: times.liquidJs / times.ours });
  }
  const rows = results.map(({ name, ours, liquidJs, speedUp }) => [
    name,
    figure(ours),
    figure(liquidJs),
    ratio(speedUp),
  ]);
  rows.push(["Geometric mean", "", "", ratio(geometricMean(results.map(({ speedUp }) => speedUp)))]);
  return { text: table(["Page", "Ours, µs", "LiquidJS, µs", "Against LiquidJS"], rows) };
}
