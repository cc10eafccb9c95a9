// node test/dialects/liquidjs/compare.js [--runs N] [--seed N]

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Environment, LiquidError, MapLoader } from "liquid-compiler";
import { liquidjs } from "liquid-compiler/dialects";
import { Liquid } from "liquidjs";
import { generateProgram } from "./programs.js";

/** LiquidJS follows the host's zone and locale, and an environment its options. */
const { timeZone, locale } = Intl.DateTimeFormat().resolvedOptions();

const FAILED = "(an error)";

export function renderInLiquidjs({ template, data, partials, options }) {
  try {
    // Its counters write to the data.
    return new Liquid({ ...options, templates: partials }).parseAndRenderSync(template, structuredClone(data));
  } catch {
    return FAILED;
  }
}

export function renderInDialect({ template, data, partials = {}, options: { globals, ...options } = {} }, execution) {
  try {
    const loader = new MapLoader(partials);
    return new Environment({ dialect: liquidjs(options), globals, loader, execution, timeZone, locale }).render(
      template,
      data,
    );
  } catch (error) {
    if (error instanceof LiquidError && error.code !== "host-error") return FAILED;
    return error.stack;
  }
}

/** Renders generated programs with LiquidJS, interpreted and compiled. Gives those on which the three do not agree. */
export function compare({ runs, seed }) {
  const differences = [];
  let failures = 0;
  for (let index = 0; index < runs; index++) {
    const program = generateProgram(seed * 1_000_003 + index);
    const expected = renderInLiquidjs(program);
    const [interpreted, compiled] = ["interpret", "compile"].map((execution) => renderInDialect(program, execution));
    if (expected === FAILED) failures++;
    if (interpreted !== expected || compiled !== expected)
      differences.push({ ...program, expected, interpreted, compiled });
  }
  return { differences, failures };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const options = { runs: { type: "string", default: "100000" }, seed: { type: "string", default: "1" } };
  const { values } = parseArgs({ options });
  const runs = Number(values.runs);
  const { differences, failures } = compare({ runs, seed: Number(values.seed) });
  for (const difference of differences.slice(0, 10)) console.log(JSON.stringify(difference));
  console.log(`${runs - differences.length} of ${runs} programs agree; LiquidJS throws for ${failures} of them`);
  if (differences.length > 0) process.exitCode = 1;
}
