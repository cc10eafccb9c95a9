import { textPages } from "../pages/text.js";
import { liquidJs, ours } from "../support/engines.js";
import { copiesOf, geometricMean, race } from "../support/measure.js";
import { workloads } from "../support/pages.js";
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

async function rowsFor(label, headlines, pages, options) {
  const results = [];
  for (const page of pages) results.push(await measure(page, options));
  const speedUp = ({ ours, liquidJs }) => liquidJs / ours;
  const rows = results.map((times) => [times.name, figure(times.ours), figure(times.liquidJs), ratio(speedUp(times))]);
  if (pages.length === 0) return [];
  headlines[`Text and dates against LiquidJS: ${label}`] = geometricMean(results.map(speedUp));
  return [...rows, [`Geometric mean of ${label}`, "", "", ratio(geometricMean(results.map(speedUp)))]];
}

export async function run() {
  const headlines = {};
  const rows = [
    ...(await rowsFor("the shared pages", headlines, workloads("text-workloads"))),
    ...(await rowsFor("those in bench/pages/text", headlines, textPages(), { extra: true })),
  ];
  return { text: table(["Page", "Ours, µs", "LiquidJS, µs", "Against LiquidJS"], rows), headlines };
}
