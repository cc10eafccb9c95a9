import { textPages } from "../pages/text.js";
import { liquidJs, ours } from "../support/engines.js";
import { copiesOf, geometricMean, race } from "../support/measure.js";
import { workloads } from "../support/pages.js";
import { summaryRow } from "../support/summary.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Pages that rewrite text and format dates";

async function measure(page, options) {
  const other = liquidJs(page);
  // A page with no recorded output has to match LiquidJS's, which spells one entity differently.
  const output = page.output ?? other(page.data).replaceAll("&#34;", "&quot;");
  const template = ours({ ...page, output }, options);
  const inputs = copiesOf(page.data);
  const times = await race({
    ours: { render: (data) => template.render(data), inputs },
    liquidJs: { render: other, inputs },
  });
  return { name: page.name, ...times };
}

const speedUp = ({ ours, liquidJs }) => liquidJs / ours;

export async function run() {
  const [rows, speedUps, headlines] = [[], [], {}];
  for (const [label, pages, options] of [
    ["the shared pages", workloads("text-workloads")],
    ["those in bench/pages/text", textPages(), { extra: true }],
  ]) {
    if (pages.length === 0) continue;
    const results = [];
    for (const page of pages) results.push(await measure(page, options));
    const mean = geometricMean(results.map(speedUp));
    rows.push(
      ...results.map((times) => [times.name, figure(times.ours), figure(times.liquidJs), ratio(speedUp(times))]),
    );
    rows.push([`Geometric mean of ${label}`, "", "", ratio(mean)]);
    speedUps.push(...results.map(speedUp));
    headlines[`Text and dates against LiquidJS: ${label}`] = mean;
  }
  const measuredOn = `${speedUps.length} templates that cut and rewrite long text or format dates`;
  const summary = [summaryRow("Text-heavy templates", measuredOn, speedUps)];
  return { text: table(["Page", "Ours, µs", "LiquidJS, µs", "Against LiquidJS"], rows), summary, headlines };
}
