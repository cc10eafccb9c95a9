import { Environment, MapLoader } from "liquid-compiler";
import { expect } from "vitest";
import { BACK_ENDS } from "./back-ends.js";

// Each function here renders in several targets, in each back end, and checks that all of them agree.
//
// `data` may be a function that makes the data, for iterators and other things that can be used once.
// `options` are the environment's, and also `partials` (sources by name), `setup(env)`, `source` (the options of
// `fromString`) and `render` (the options of the render).

const TARGETS = {
  sync: (template, data, options) => template.render(data, options),
  async: (template, data, options) => template.renderAsync(data, options),
  bytes: (template, data, options) => Buffer.from(template.renderBytes(data, options)).toString(),
  stream: async (template, data, options) => (await chunksOf(template.stream(data, options))).join(""),
};

/** The output in every target. */
export const render = (source, data, options) => outputIn(Object.keys(TARGETS), source, data, options);

/** The output in the two targets that can wait. */
export const renderAsync = (source, data, options) => outputIn(["async", "stream"], source, data, options);

/** The error with which every target fails. */
export const failure = (source, data, options) => errorIn(Object.keys(TARGETS), source, data, options);

/** The error with which the two targets that can wait fail. */
export const failureAsync = (source, data, options) => errorIn(["async", "stream"], source, data, options);

/** Reads a stream to its end, and gives each chunk as text. */
export async function chunksOf(stream) {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const chunks = [];
  for await (const chunk of stream) chunks.push(decoder.decode(chunk));
  return chunks;
}

async function outputIn(...args) {
  const { output, error } = await agreedOutcome(...args);
  if (error) throw error;
  return output;
}

async function errorIn(...args) {
  const { output, error } = await agreedOutcome(...args);
  if (!error) expect.fail(`expected an error, but the output was ${JSON.stringify(output)}`);
  return error;
}

async function agreedOutcome(targets, text, data, { partials, setup, source, render, ...options } = {}) {
  let first;
  for (const { kind, options: backEnd, within } of BACK_ENDS) {
    for (const target of targets) {
      const env = new Environment({ loader: partials && new MapLoader(partials), ...backEnd, ...options });
      setup?.(env);
      const outcome = {};
      try {
        const template = env.fromString(text, source);
        outcome.output = await within(() =>
          TARGETS[target](template, typeof data === "function" ? data() : data, render),
        );
      } catch (error) {
        outcome.error = error;
      }
      first ??= outcome;
      expect(summary(outcome), `${target}, ${kind}, differs from ${targets[0]}`).toEqual(summary(first));
    }
  }
  return first;
}

function summary({ output, error }) {
  return error ? { name: error.name, message: error.message, trace: error.trace } : output;
}
