// Times both engines on sources that they have not seen, in a process that has been running for a while.

import { liquidJsEngine, ourEnvironment } from "./engines.js";
import { checkOutput, copiesOf, median } from "./measure.js";

/** Each makes an engine, off the clock, and gives a function that parses the page and returns its renderer. */
const ENGINES = [
  ({ template, partials }) => {
    const environment = ourEnvironment(partials);
    return () => {
      const parsed = environment.fromString(template);
      return (data) => parsed.render(data);
    };
  },
  ({ template, partials }) => {
    const engine = liquidJsEngine(partials);
    return () => {
      const parsed = engine.parse(template);
      return (data) => engine.renderSync(parsed, data);
    };
  },
];

export function warmUpEngines(pages) {
  for (const page of pages) checkOutput(page.name, ENGINES[0](page)()(page.data), page.output);
  for (let round = 0; round < 100; round++) {
    for (const page of pages) for (const open of ENGINES) open(page)()(page.data);
  }
}

/** Microseconds from the source to the end of each of the renders that `counts` lists. */
function totals(parse, inputs, counts) {
  const start = performance.now();
  const render = parse();
  let done = 0;
  return counts.map((count) => {
    for (; done < count; done++) Buffer.byteLength(render(inputs[done % inputs.length]));
    return (performance.now() - start) * 1000;
  });
}

/** The medians of `totals`, for us and for LiquidJS. They take turns, and each round has new engines. */
export function newSourceTotals(page, rounds, counts) {
  const inputs = copiesOf(page.data);
  const samples = Array.from({ length: rounds }, () => ENGINES.map((open) => totals(open(page), inputs, counts)));
  return ENGINES.map((_, engine) => counts.map((_, index) => median(samples.map((sample) => sample[engine][index]))));
}
