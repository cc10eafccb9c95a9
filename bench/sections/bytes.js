import { liquidJs } from "../support/engines.js";
import { oursRepeated, pagesToRepeat, pastLatin1, readAll, repeated, withinLatin1 } from "../support/large-pages.js";
import { copiesOf, geometricMean, race } from "../support/measure.js";
import { summaryRow } from "../support/summary.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Pages of 250 kB, from data to UTF-8";

const SIZE = 250_000;

/** A large page renders few times in a warm-up of the usual length, too few for V8 to finish optimising it. */
const WARM_UP_MS = { bytes: 600, stream: 1200 };

async function measure(page) {
  const { template, check } = oursRepeated(page);
  const inputs = copiesOf(page.data);
  const other = liquidJs(page);
  const times = await race(
    {
      bytes: { render: (data) => template.renderBytes(data), inputs, warmUp: WARM_UP_MS.bytes },
      stream: {
        render: async (data) => (await readAll(template.stream(data)))[0],
        inputs,
        isAsync: true,
        warmUp: WARM_UP_MS.stream,
      },
      text: { render: (data) => Buffer.from(template.render(data)), inputs },
      liquidJs: { render: (data) => Buffer.from(other(data)), inputs },
    },
    { scale: 0.7 },
  );
  check(template.renderBytes(page.data));
  check(Buffer.concat(await readAll(template.stream(page.data))));
  check(Buffer.from(template.render(page.data)));
  return {
    times,
    ratios: [times.liquidJs / times.bytes, times.liquidJs / times.text, times.stream / times.bytes],
  };
}

export async function run() {
  const rows = [];
  const headlines = {};
  const results = [];
  for (const [label, adapt] of [
    ["within Latin-1", withinLatin1],
    ["past Latin-1", pastLatin1],
  ]) {
    const all = [];
    for (const page of pagesToRepeat()) {
      const { times, ratios } = await measure(repeated(adapt(page), SIZE));
      rows.push([page.name, figure(times.bytes), figure(times.liquidJs), ...ratios.map(ratio)]);
      all.push(ratios);
      results.push(ratios);
    }
    const means = all[0].map((_, column) => geometricMean(all.map((ratios) => ratios[column])));
    rows.push([`**Geometric mean, ${label}**`, "", "", ...means.map(ratio)]);
    headlines[`250 kB ${label}: \`renderBytes\` against LiquidJS`] = means[0];
    headlines[`250 kB ${label}: \`render\` against LiquidJS`] = means[1];
    headlines[`250 kB ${label}: time of \`stream\` over \`renderBytes\``] = means[2];
  }
  const header = ["Page", "`renderBytes`, µs", "LiquidJS, µs", "Against LiquidJS", "By `render`", "Time of `stream`"];
  const measuredOn = `${pagesToRepeat().length} pages repeated to that size, each with and without text past Latin-1, rendered to UTF-8`;
  const summary = [
    summaryRow(
      "250 kB pages, `renderBytes`",
      measuredOn,
      results.map(([bytes]) => bytes),
    ),
    summaryRow(
      "250 kB pages, `render`",
      "The same, with the string encoded afterwards",
      results.map(([, text]) => text),
    ),
  ];
  return { text: table(header, rows), summary, headlines };
}
