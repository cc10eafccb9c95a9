import { CLOCK } from "../../test/conformance/cases.js";
import { precompile } from "../../test/support/everywhere.js";
import { checkOutput, copiesOf, geometricMean, race } from "../support/measure.js";
import { ownPages, workloads } from "../support/pages.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Minified builds against the default build";

const NOW = new Date(CLOCK);
const OPTIONS = { now: () => NOW };

const BUILDS = { plain: {}, small: { minify: true }, fast: { minify: true, optimizeFor: "speed" } };

async function measure(page) {
  const partials = Object.entries(page.partials ?? {}).map(([name, source]) => [name.replace(/\.liquid$/, ""), source]);
  const templates = { ...Object.fromEntries(partials), page: page.template };
  const inputs = copiesOf(page.data);
  const contenders = {};
  for (const [name, options] of Object.entries(BUILDS)) {
    const { render } = await precompile(templates, options);
    checkOutput(page.name, render("page", page.data, OPTIONS), page.output);
    contenders[name] = { render: (data) => render("page", data, OPTIONS), inputs };
  }
  const { plain, small, fast } = await race(contenders, { scale: 0.7 });
  return { name: page.name, plain, ratios: [small / plain, fast / plain] };
}

export async function run() {
  const results = [];
  for (const page of [...workloads(), ...ownPages()]) results.push(await measure(page));
  const means = [0, 1].map((column) => geometricMean(results.map(({ ratios }) => ratios[column])));
  const rows = results.map(({ name, plain, ratios }) => [name, figure(plain), ...ratios.map(ratio)]);
  return {
    text: table(
      ["Page", "Default build, µs", "`--minify`", "`--minify --optimize-for speed`"],
      [...rows, ["Geometric mean", "", ...means.map(ratio)]],
    ),
    headlines: { "Time of `--minify` output over the default build's": means[0] },
  };
}
