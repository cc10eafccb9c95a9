import { liquidJs, ours } from "../support/engines.js";
import { liquidScript } from "../support/liquidscript.js";
import { copiesOf, geometricMean, race } from "../support/measure.js";
import { ownPages, workloads } from "../support/pages.js";
import { summaryRow } from "../support/summary.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Warm render against LiquidJS";

async function measure(page) {
  const template = ours(page);
  const inputs = copiesOf(page.data);
  const other = liquidScript(page);
  const times = await race({
    ours: { render: (data) => template.render(data), inputs },
    liquidJs: { render: liquidJs(page), inputs },
    ...(other && { liquidScript: { render: other, inputs } }),
  });
  return { name: page.name, ...times, speedUp: times.liquidJs / times.ours };
}

export async function run() {
  const [shared, own] = [[], []];
  for (const page of workloads()) shared.push(await measure(page));
  for (const page of ownPages()) own.push(await measure(page));
  const row = ({ name, ours, liquidJs, speedUp, liquidScript }) => [
    name,
    figure(ours),
    figure(liquidJs),
    ratio(speedUp),
    liquidScript ? ratio(liquidScript / ours) : "–",
  ];
  const mean =
    shared.length > 0
      ? [["Geometric mean of the public pages", "", "", ratio(geometricMean(shared.map(({ speedUp }) => speedUp)))]]
      : [];
  const header = ["Page", "Ours, µs", "LiquidJS, µs", "Against LiquidJS", "Against LiquidScript"];
  const speedUps = (shared.length > 0 ? shared : own).map(({ speedUp }) => speedUp);
  const headlines = {
    "Small pages: `render` against LiquidJS": geometricMean(speedUps),
    "Small pages: the lowest of those": Math.min(...speedUps),
  };
  const sizes = (shared.length > 0 ? workloads() : ownPages()).map(({ output }) => Buffer.byteLength(output));
  const measuredOn = `${sizes.length} pages of up to ${Math.ceil(Math.max(...sizes) / 1000)} kB, once the template is compiled`;
  const summary = [summaryRow("Small pages", measuredOn, speedUps)];
  return { text: table(header, [...shared.map(row), ...mean, ...own.map(row)]), summary, headlines };
}
