import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const COPIES = 8;
const WARM_UP_MS = 300;
const ROUND_MS = 25;
const ROUNDS = 15;

/** Distinct objects with the same content, so that nothing can be remembered by identity. */
export function copiesOf(data) {
  const json = JSON.stringify(data);
  return Array.from({ length: COPIES }, () => JSON.parse(json));
}

setFlagsFromString("--expose-gc");
// In Bun, `gc` always collects the whole heap.
const collect = process.versions.bun ? (await import("bun:jsc")).edenGC : runInNewContext("gc");

/** Otherwise a contender pays for moving what the one before it left alive. An object is moved twice. */
function emptyYoungGeneration() {
  collect({ type: "minor" });
  collect({ type: "minor" });
}

// Each contender gets a loop of its own, so that they do not share, and spoil, the engine's type feedback.
let loops = 0;
function loopFor({ isAsync }) {
  const body = `let bytes = 0; // ${loops++}
    for (let i = 0; i < count; i++) bytes += byteLength(${isAsync ? "await " : ""}render(inputs[i % inputs.length]));
    return bytes;`;
  const Constructor = isAsync ? (async () => {}).constructor : Function;
  return new Constructor("render", "inputs", "count", "byteLength", body);
}

/**
 * Microseconds for a render by each contender, `{ render, inputs, isAsync }`. They take turns, so that a change in the
 * machine's load reaches all alike, and the median round counts. `Buffer.byteLength` flattens every result.
 * A `scale` below 1 shortens the warm-up and the rounds, and a contender can give its own `warmUp` in milliseconds.
 */
export async function race(contenders, { scale = 1 } = {}) {
  const runners = [];
  for (const [name, contender] of Object.entries(contenders)) {
    const loop = loopFor(contender);
    const time = async (count) => {
      emptyYoungGeneration();
      const start = performance.now();
      await loop(contender.render, contender.inputs, count, Buffer.byteLength);
      return performance.now() - start;
    };
    let count = 1;
    for (let spent = 0; spent < (contender.warmUp ?? WARM_UP_MS * scale);) {
      const elapsed = await time(count);
      spent += elapsed;
      count = Math.max(1, Math.min(count * 4, Math.round((count * ROUND_MS * scale) / elapsed)));
    }
    runners.push({ name, time, count, samples: [] });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { time, count, samples } of runners) samples.push(((await time(count)) * 1000) / count);
  }
  // A shared machine changes speed from second to second, so each round is first scaled to the pace of the median one.
  const paces = Array.from({ length: ROUNDS }, (_, round) =>
    geometricMean(runners.map(({ samples }) => samples[round])),
  );
  const steady = (samples) => median(samples.map((time, round) => time / paces[round])) * median(paces);
  return Object.fromEntries(runners.map(({ name, samples }) => [name, steady(samples)]));
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function milliseconds(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

export function checkOutput(label, actual, expected) {
  if (actual === expected) return;
  let index = 0;
  while (actual[index] === expected[index]) index++;
  const near = (text) => JSON.stringify(text.slice(Math.max(index - 30, 0), index + 30));
  throw new Error(`${label}: wrong output at ${index}: ${near(actual)}, expected ${near(expected)}`);
}
