import { ours } from "../support/engines.js";
import { checkOutput, copiesOf, geometricMean, race } from "../support/measure.js";
import { ownPages, workloads } from "../support/pages.js";
import { ratio, table } from "../support/table.js";

export const title = "The cost of renderAsync and of limits";

export async function run() {
  const results = [];
  for (const page of [...workloads(), ...ownPages()]) {
    const plain = ours(page);
    const limited = ours(page, { limits: "untrusted" });
    checkOutput(`${page.name}, async`, await plain.renderAsync(page.data), page.output);
    const inputs = copiesOf(page.data);
    const times = await race({
      sync: { render: (data) => plain.render(data), inputs },
      async: { render: (data) => plain.renderAsync(data), inputs, isAsync: true },
      limited: { render: (data) => limited.render(data), inputs },
    });
    results.push([page.name, times.async / times.sync, times.limited / times.sync]);
  }
  results.push(["Geometric mean", ...[1, 2].map((column) => geometricMean(results.map((result) => result[column])))]);
  const rows = results.map(([name, ...ratios]) => [name, ...ratios.map(ratio)]);
  return { text: table(["Page", "renderAsync", 'limits: "untrusted"'], rows) };
}
