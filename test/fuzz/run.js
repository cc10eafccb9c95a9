// npm run fuzz [-- --runs N --seed N --only WORD]

import { parseArgs } from "node:util";
import { PROPERTIES } from "./properties.js";

const { values } = parseArgs({
  options: {
    runs: { type: "string", default: "1000000" },
    seed: { type: "string", default: `${Date.now() % 1e9}` },
    only: { type: "string", default: "" },
  },
});

console.log(`seed ${values.seed}`);
for (const { name, check, share } of PROPERTIES.filter((property) => property.name.includes(values.only))) {
  const runs = Math.round(Number(values.runs) * share);
  await check({ runs, seed: Number(values.seed) });
  console.log(`${runs.toLocaleString("en-US")} inputs passed: ${name}`);
}
