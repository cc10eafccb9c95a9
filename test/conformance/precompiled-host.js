// Runs from a copy beside the built output. Renders what jobs.json lists, and prints the outcomes.

import assert from "node:assert";
import { readFileSync } from "node:fs";
import { revive } from "./cases.js";
import { float } from "./values.js";

assert.throws(() => new Function(""), EvalError);
await assert.rejects(import("liquid-compiler/runtime"), { code: "ERR_MODULE_NOT_FOUND" });

const { clock, jobs } = JSON.parse(readFileSync("jobs.json", "utf8"));
const outcomes = [];
for (const { entry, page, data } of jobs) {
  const { render } = await import(entry);
  try {
    const result = await render(page, revive(data, float), { now: () => new Date(clock) });
    const isText = typeof result === "string";
    outcomes.push({ output: isText ? result : Buffer.from(await new Response(result).arrayBuffer()).toString() });
  } catch ({ name, message, code, stack }) {
    outcomes.push({ error: { name, message, code, stack }, stage: "render" });
  }
}
process.stdout.write(JSON.stringify(outcomes));
