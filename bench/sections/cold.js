import { liquidJsEngine, ourEnvironment } from "../support/engines.js";
import { checkOutput, copiesOf, geometricMean, median } from "../support/measure.js";
import { ownPages, workloads } from "../support/pages.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "Compile and first render";

const ROUNDS = 21;
const RENDERS = 40;

let serial = 0;

/** V8 caches the code of a string that it has compiled, so each source gets text that none before it had. */
function varied({ template, partials = {} }) {
  const vary = (source) => `${source}<!--${serial++}-->`;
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
function firstRenders(prepare, inputs) {
  const start = performance.now();
  const render = prepare();
  return Array.from({ length: RENDERS }, (_, index) => {
    Buffer.byteLength(render(inputs[index % inputs.length]));
    return (performance.now() - start) * 1000;
  });
}

function measure(page) {
  checkOutput(page.name, ENGINES.ours(varied(page))()(page.data).replace(/<!--\d+-->/g, ""), page.output);
  const inputs = copiesOf(page.data);
  const samples = { ours: [], liquidJs: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, open] of Object.entries(ENGINES)) samples[name].push(firstRenders(open(varied(page)), inputs));
  }
  const totals = (name) =>
    Array.from({ length: RENDERS }, (_, index) => median(samples[name].map((sample) => sample[index])));
  const [mine, theirs] = [totals("ours"), totals("liquidJs")];
  // The first render from which we stay ahead.
  const ahead = mine.findLastIndex((total, index) => total >= theirs[index]) + 2;
  return { name: page.name, mine: mine[0], theirs: theirs[0], ahead: ahead > RENDERS ? `over ${RENDERS}` : ahead };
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
