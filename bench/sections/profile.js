import { Session } from "node:inspector/promises";
import { ours } from "../support/engines.js";
import { copiesOf } from "../support/measure.js";
import { ownPages, workloads } from "../support/pages.js";
import { table } from "../support/table.js";

export const title = "Where a warm render spends its time";

const DURATION_MS = 1000;
const PARTS = ["Flattening and counting bytes", "Generated code", "Runtime", "Garbage collection"];
/** The runtime's functions that do nothing but make the output one flat string. */
const FLATTENING = ["appendLast", "flattened"];

function partOf({ url, functionName }) {
  if (functionName === "(garbage collector)") return 3;
  if (url.includes("/dist/") && !FLATTENING.includes(functionName)) return 2;
  return /^(?:template|included|read\d+|take\d+)$/.test(functionName) ? 1 : 0;
}

function renderFor(template, inputs) {
  for (const end = performance.now() + DURATION_MS; performance.now() < end;) {
    for (let count = 0; count < 64; count++) Buffer.byteLength(template.render(inputs[count % inputs.length]));
  }
}

async function sharesOf(page, session) {
  const [template, inputs] = [ours(page), copiesOf(page.data)];
  renderFor(template, inputs);
  await session.post("Profiler.start");
  renderFor(template, inputs);
  const { profile } = await session.post("Profiler.stop");
  const hits = PARTS.map(() => 0);
  for (const { callFrame, hitCount } of profile.nodes) {
    // The profiler's own start, and the engine's work outside any function.
    if (callFrame.url !== "node:inspector" && callFrame.functionName !== "(program)")
      hits[partOf(callFrame)] += hitCount;
  }
  const total = hits.reduce((sum, count) => sum + count);
  return hits.map((count) => count / total);
}

export async function run() {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.setSamplingInterval", { interval: 100 });
  const rows = [];
  for (const page of [...workloads(), ...ownPages()]) {
    rows.push([page.name, ...(await sharesOf(page, session)).map((share) => `${Math.round(share * 100)}%`)]);
  }
  session.disconnect();
  return { text: table(["Page", ...PARTS], rows) };
}
