import { oursRepeated, pagesToRepeat, pastLatin1, repeated } from "../support/large-pages.js";
import { copiesOf, geometricMean, race } from "../support/measure.js";
import { figure, table } from "../support/table.js";

export const title = "Time for a byte of output, from 25 kB to 2.5 MB";

const SIZES = { "25 kB": 25e3, "250 kB": 250e3, "2.5 MB": 2.5e6 };

/** Each gives the function to time, for a template and its output. */
const WAYS = {
  "`renderBytes`": (template) => (data) => template.renderBytes(data),
  "`render`, then `Buffer.from`": (template) => (data) => Buffer.from(template.render(data)),
  "Only joining two halves of the output, then `Buffer.from`": (_, output) => {
    const halves = [output.slice(0, output.length >> 1), output.slice(output.length >> 1)];
    return () => Buffer.from(halves.join(""));
  },
};

/** Nanoseconds a byte, by way and then by size. */
async function measure(page) {
  const inputs = copiesOf(page.data);
  const sized = Object.values(SIZES).map((size) => oursRepeated(repeated(page, size)));
  const rows = [];
  for (const way of Object.values(WAYS)) {
    const contenders = sized.map(({ template }) => ({ render: way(template, template.render(page.data)), inputs }));
    const times = await race(contenders, { scale: way === WAYS["`renderBytes`"] ? 1.5 : 0.5 });
    contenders.forEach(({ render }, index) => sized[index].check(render(page.data)));
    rows.push(sized.map(({ size }, index) => (times[index] * 1000) / size));
  }
  return rows;
}

export async function run() {
  const results = [];
  for (const page of pagesToRepeat()) results.push(await measure(pastLatin1(page)));
  const means = results[0].map((row, way) => row.map((_, size) => geometricMean(results.map((all) => all[way][size]))));
  const rows = Object.keys(WAYS).map((way, index) => [way, ...means[index].map(figure)]);
  const headlines = {
    "`renderBytes`: time a byte at 2.5 MB over that at 25 kB": means[0][2] / means[0][0],
    "`render`: time a byte at 2.5 MB over that at 25 kB": means[1][2] / means[1][0],
  };
  return { text: table(["Nanoseconds a byte", ...Object.keys(SIZES)], rows), headlines };
}
