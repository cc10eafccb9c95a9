// The two back ends were written apart, so each checks the other: output, errors, places, and calls into the host's code.

import assert from "node:assert/strict";
import fc from "fast-check";
import { Drop, Environment, MapLoader } from "liquid-compiler";
import { compilingAfter } from "../support/back-ends.js";
import { anyOptions, DATA, hostProgram, PARTIALS } from "./arbitraries.js";

const TARGETS = {
  sync: (template, data) => template.render(data),
  async: (template, data) => template.renderAsync(data),
  bytes: (template, data) => Buffer.from(template.renderBytes(data)).toString(),
  async stream(template, data, log) {
    const chunks = [];
    try {
      for await (const chunk of template.stream(data)) chunks.push(chunk);
    } finally {
      log.push(`sent ${Buffer.concat(chunks)}`);
    }
  },
};

const tightLimits = fc.record(
  {
    outputSize: fc.nat(40),
    loopIterations: fc.nat(8),
    localNamespace: fc.nat(30),
    contextDepth: fc.integer({ min: 1, max: 4 }),
    valueSize: fc.integer({ min: 4, max: 40 }),
  },
  { requiredKeys: [] },
);

const options = fc
  .tuple(anyOptions, fc.option(tightLimits, { freq: 2 }), fc.constantFrom(null, null, null, "strict", "keep", "supply"))
  .map(([usual, limits, missing]) => ({
    ...usual,
    ...(limits && { limits }),
    ...(missing && { undefined: missing }),
  }));

/** Data whose every read is logged. With `waits`, some of it is promises and async iterators. */
function watchedData(log, waits) {
  const give = (name, value) => (log.push(name), waits && name.length % 2 ? Promise.resolve(value) : value);
  const watch = (object, prefix) => {
    const descriptors = Object.entries(object).map(([key, value]) => [
      key,
      { enumerable: true, get: () => give(prefix + key, value) },
    ]);
    return Object.defineProperties({}, Object.fromEntries(descriptors));
  };
  class Flag extends Drop {
    toLiquidValue() {
      log.push("toLiquidValue");
      return 1;
    }
  }
  function* syncRows() {
    for (const id of [1, 2, 3]) yield (log.push(`row ${id}`), { id });
  }
  async function* asyncRows() {
    yield* syncRows();
  }
  const cursor = () => (waits ? asyncRows() : syncRows());
  const broken = () => assert.fail("the host failed");
  class Root extends Drop {
    liquidMethodMissing(name) {
      log.push(`missing ${name}`);
    }
  }
  const data = watch({ ...DATA, hash: watch(DATA.hash, "hash."), flag: new Flag(), cursor, broken }, "");
  return Object.setPrototypeOf(data, Root.prototype);
}

function open(given, partials, log, waits) {
  const later = (value) => (waits ? Promise.resolve(value) : value);
  const environment = new Environment({
    ...given,
    undefined: given.undefined === "supply" ? (path) => (log.push(`supply ${path}`), later(path)) : given.undefined,
    extra: true,
    syntax: { ternary: true, logicalNot: true },
    now: () => new Date(0),
    onError: (error) => (log.push(describe(error)), `[${error.code}]`),
    loader: new MapLoader({ ...PARTIALS, ...partials }),
  });
  return environment
    .addFilter("note", (input, ...args) => (log.push(`note ${typeof input} ${args.length}`), later(input)))
    .addBlock(
      "twice",
      (tag) => (log.push(`twice ${tag.args.length}`), waits ? twiceAsync(tag) : tag.body() + tag.body()),
    )
    .addBlock("wrap", { compile: ({ body, args }) => `"(" + ${body} + typeof ${args[0]} + ")"` });
}

async function twiceAsync(tag) {
  return (await tag.bodyAsync()) + (await tag.bodyAsync());
}

function describe({ name, message, markup, trace }) {
  return JSON.stringify({ name, message, markup, trace });
}

/** What happens in some renders, one after another. A partial is inlined only once an earlier render has loaded it. */
async function observe(source, partials, given, target, renders) {
  const log = [];
  const waits = target === "async" || target === "stream";
  const environment = open(given, partials, log, waits);
  for (let count = 0; count < renders; count++) {
    try {
      log.push(`gave ${await TARGETS[target](environment.fromString(source), watchedData(log, waits), log)}`);
    } catch (error) {
      log.push(`threw ${describe(error)}`);
    }
  }
  return log;
}

export function backEndsAgree({ runs, seed }) {
  const property = fc.asyncProperty(
    hostProgram,
    hostProgram.map((parent) => ({ parent: parent.replace(/{% (?:extends|layout) 'parent'[^%]*%}/g, "") })),
    options,
    fc.constantFrom(...Object.keys(TARGETS)),
    fc.nat(24),
    fc.constantFrom(1, 1, 4),
    async (source, partials, given, target, nodes, renders) => {
      const run = (execution) => observe(source, partials, { ...given, execution }, target, renders);
      const compiled = await run("compile");
      assert.deepEqual(await compilingAfter(Infinity, () => run("auto")), compiled, "interpreted");
      assert.deepEqual(await compilingAfter(nodes, () => run("auto")), compiled, "switching in mid-render");
    },
  );
  return fc.assert(property, { numRuns: runs, seed, includeErrorInReport: true });
}

const INLINING_CALLERS = [
  "<{% render 'small' %}>",
  "{% assign a = 1 %}<{% render 'small', a: 2, list: list %}|{% render 'small' with hash as b %}>{{ a }}",
  "{% for i in (1..2) %}<{% if i == 2 %}two{% endif %}{% render 'small' for list as a %}>{% endfor %}",
  "{% capture c %}<{% render 'small' %}>{% endcapture %}{{ c | size }}",
];

/** A partial is inlined only into a template that has used it before, so the last of several renders counts. */
export function inliningAgrees({ runs, seed }) {
  const property = fc.asyncProperty(
    fc.constantFrom(...INLINING_CALLERS),
    hostProgram,
    options,
    fc.constantFrom(...Object.keys(TARGETS)),
    async (source, small, given, target) => {
      const log = [];
      const waits = target === "async" || target === "stream";
      const template = open(given, { small }, log, waits).fromString(source);
      async function renderOnce() {
        log.length = 0;
        try {
          log.push(`gave ${await TARGETS[target](template, watchedData(log, waits), log)}`);
        } catch (error) {
          log.push(`threw ${describe(error)}`);
        }
        return [...log];
      }
      await compilingAfter(Infinity, renderOnce);
      const interpreted = await compilingAfter(Infinity, renderOnce);
      assert.deepEqual(await compilingAfter(0, renderOnce), interpreted);
    },
  );
  return fc.assert(property, { numRuns: runs, seed, includeErrorInReport: true });
}
