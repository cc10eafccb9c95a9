import { liquidJsEngine, ourEnvironment } from "../support/engines.js";
import { checkOutput, copiesOf, geometricMean, median } from "../support/measure.js";
import { ownPages, workloads } from "../support/pages.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Compile and first render";

const FIRST_RENDER_ROUNDS = 101;
const BREAK_EVEN_ROUNDS = 11;
/** Enough to take in the second, optimising compile. */
const RENDERS = 200;

let serial = 0;

/** V8 caches the code of a string that it has compiled, so each source assigns a name that none before it had. */
function varied({ template, partials = {} }) {
  const vary = (source) => `${source}{% assign varied${serial++} = 0 %}`;
  return {
    template: vary(template),
    partials: Object.fromEntries(Object.entries(partials).map(([name, source]) => [name, vary(source)])),
  };
}

const ENGINES = {
  ours({ template, partials }) {
    const environment = ourEnvironment(partials);
    return () => {
      const compiled = environment.fromString(template);
      return (data) => compiled.render(data);
    };
  },
  liquidJs({ template, partials }) {
    const engine = liquidJsEngine(partials);
    return () => {
      const parsed = engine.parse(template);
      return (data) => engine.renderSync(parsed, data);
    };
  },
};

/** Microseconds from a new source to the end of each of its first renders. */
function firstRenders(prepare, inputs, count) {
  const start = performance.now();
  const render = prepare();
  return Array.from({ length: count }, (_, index) => {
    Buffer.byteLength(render(inputs[index % inputs.length]));
    return (performance.now() - start) * 1000;
  });
}

/** The medians of `firstRenders`, for the two engines in turn. */
function totals(page, rounds, count) {
  const inputs = copiesOf(page.data);
  const samples = Array.from({ length: rounds }, () =>
    Object.values(ENGINES).map((open) => firstRenders(open(varied(page)), inputs, count)),
  );
  return [0, 1].map((engine) =>
    Array.from({ length: count }, (_, index) => median(samples.map((sample) => sample[engine][index]))),
  );
}

function measure(page) {
  checkOutput(page.name, ENGINES.ours(varied(page))()(page.data), page.output);
  const [[mine], [theirs]] = totals(page, FIRST_RENDER_ROUNDS, 1);
  const [myTotals, theirTotals] = totals(page, BREAK_EVEN_ROUNDS, RENDERS);
  // The first render from which we stay ahead.
  const ahead = myTotals.findLastIndex((total, index) => total >= theirTotals[index]) + 2;
  return { name: page.name, mine, theirs, ahead: ahead > RENDERS ? `over ${RENDERS}` : ahead };
}

export function run() {
  const pages = [...workloads(), ...ownPages()];
  // Both engines' own code is warm, as in a server that meets a new template.
  for (const page of pages) {
    for (let round = 0; round < 30; round++) for (const open of Object.values(ENGINES)) open(varied(page))()(page.data);
  }
  const results = pages.map(measure);
  const rows = results.map(({ name, mine, theirs, ahead }) => [
    name,
    figure(mine),
    figure(theirs),
    ratio(mine / theirs),
    ahead,
  ]);
  const mean = (label, some) => [label, "", "", ratio(geometricMean(some.map(({ mine, theirs }) => mine / theirs)))];
  const shared = results.slice(0, workloads().length);
  if (shared.length > 0) rows.push(mean("Geometric mean of the public pages", shared));
  rows.push(mean("Geometric mean of all", results));
  return { text: table(["Page", "Ours, µs", "LiquidJS, µs", "Our time", "Ahead from render"], rows) };
}
