import { inChild } from "../support/child.js";
import { median } from "../support/measure.js";
import { figure, ratio, table } from "../support/table.js";

export const title = "A fresh process";

const SCRIPT = new URL("../children/start.js", import.meta.url);
const ROUNDS = 15;
const PACKAGES = ["liquid-compiler", "liquid-compiler/interpreter", "liquidjs"];
const STAGES = { loaded: "", rendered: ", and a first render" };

export async function run() {
  const rows = [];
  for (const method of ["import", "require"]) {
    const samples = PACKAGES.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, name] of PACKAGES.entries()) samples[index].push(...(await inChild(SCRIPT, [], method, name)));
    }
    for (const [stage, label] of Object.entries(STAGES)) {
      const times = samples.map((all) => median(all.map((sample) => sample[stage])));
      rows.push([`\`${method}\`${label}`, ...times.map(figure), ratio(times[0] / times[2])]);
    }
  }
  return { text: table(["Milliseconds", "Main entry", "`/interpreter`", "LiquidJS", "Our time"], rows) };
}
