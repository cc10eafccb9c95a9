import assert from "node:assert/strict";
import { parse } from "acorn";
import fc from "fast-check";
import { Environment, LiquidError, MapLoader, UNTRUSTED_LIMITS } from "liquid-compiler";
import { agreed, everywhere, precompile, textOf } from "../support/everywhere.js";
import { TEST_TIMEOUT } from "../support/timeouts.js";
import { anyOptions, anySource, DATA, hostileText, PARTIALS, program } from "./arbitraries.js";
import { backEndsAgree, inliningAgrees } from "./back-ends.js";

const COMMON = { extra: true, now: () => new Date(0), onError: (error) => `[${error.code}]` };
const ALL_SYNTAX = {
  logicalNot: true,
  logicalParentheses: true,
  ternary: true,
  shorthandIndexes: true,
  keywordAssignment: true,
  stringSequences: true,
  dynamicRender: true,
};

function checkScript(code) {
  parse(code, { ecmaVersion: "latest" });
  assert.doesNotMatch(code, /<\/?script|<!--|[\u2028\u2029]/i);
}

function anyString({ runs, seed }) {
  const property = fc.asyncProperty(
    anySource,
    anyOptions,
    fc.boolean(),
    fc.nat(2),
    fc.boolean(),
    async (source, options, extended, target, isCompiled) => {
      const syntax = extended ? ALL_SYNTAX : {};
      const loader = new MapLoader(PARTIALS);
      const environment = new Environment({
        ...COMMON,
        ...options,
        syntax,
        templateComments: extended,
        loader,
        execution: isCompiled ? "compile" : "interpret",
        limits: { ...UNTRUSTED_LIMITS, time: TEST_TIMEOUT },
      });
      try {
        const template = environment.fromString(source);
        checkScript(template.code);
        const renders = [
          () => template.render(DATA),
          () => template.renderAsync(DATA),
          () => textOf(template.stream(DATA)),
        ];
        await renders[target]();
      } catch (error) {
        // The data never throws, so a wrapped exception would be the engine's own.
        if (!(error instanceof LiquidError) || error.code === "host-error" || !error.line) throw error;
      }
    },
  );
  return fc.assert(property, { numRuns: runs, seed });
}

/** A template that uses some text in every place that takes any, and what it has to print. */
function usingText(text) {
  const quotable = text.replace(/['{}%]/g, "");
  const plain = text.replaceAll("{", "");
  return {
    source: `.${plain}.{{ '${quotable}' }}{{ o['${quotable}'] }}{% cycle '${quotable}': 1 %}{% raw %}${plain}{% endraw %}`,
    data: { o: Object.fromEntries([[quotable, "found"]]) },
    expected: `.${plain}.${quotable}found1${plain}`,
  };
}

function textStaysData({ runs, seed }) {
  const property = fc.property(hostileText, hostileText, (text, name) => {
    const { source, data, expected } = usingText(text);
    const environment = new Environment({
      execution: "compile",
      loader: new MapLoader(new Map([[`p${name}`, source]])),
    });
    const template = environment.fromString(source, { name, path: name });
    checkScript(template.code);
    assert.equal(template.render(data), expected);
    assert.equal(environment.render("{% include name %}", { ...data, name: `p${name}` }), expected);
  });
  fc.assert(property, { numRuns: runs, seed });
}

/** A build takes as long as a hundred renders, so many inputs share one. */
async function inBatches(arbitrary, { runs, seed }, check) {
  const BATCH = 250;
  for (let done = 0; done < runs; done += BATCH) {
    await check(fc.sample(arbitrary, { numRuns: Math.min(BATCH, runs - done), seed: seed + done }), seed + done);
  }
}

function fileNamesStayData(size) {
  return inBatches(hostileText, size, async (texts, seed) => {
    const names = texts.map((text, index) => `${index}${text.replace(/[/\\\0]/g, "")}`);
    const uses = texts.map(usingText);
    const templates = Object.fromEntries(names.map((name, index) => [name, uses[index].source]));
    const { code, render } = await precompile(templates, { minify: seed % 500 >= 250, globals: { given: texts } });
    checkScript(code);
    for (const [index, name] of names.entries()) assert.equal(render(name, uses[index].data), uses[index].expected);
  });
}

function programsAgree(size) {
  return inBatches(program, size, async (sources, seed) => {
    const [options] = fc.sample(anyOptions, { numRuns: 1, seed });
    const ways = await everywhere({ ...PARTIALS, ...sources }, { ...COMMON, ...options });
    for (const [index, source] of sources.entries()) {
      const outcome = await agreed(ways, `${index}`, DATA).catch((error) =>
        assert.fail(`${source}\n${JSON.stringify(options)}\n${error.message}`),
      );
      assert.doesNotMatch(outcome, /host-error|^(?:Type|Range|Reference|Syntax)Error/, source);
    }
  });
}

/** `share` is each property's part of a long run. */
export const PROPERTIES = [
  { name: "any string compiles to valid JavaScript or gives a LiquidError", check: anyString, share: 0.5 },
  { name: "any text or name comes out as data", check: textStaysData, share: 0.22 },
  { name: "any file name or option comes out of a build as data", check: fileNamesStayData, share: 0.03 },
  {
    name: "programs give the same output in every target, optimised or not, in process or precompiled",
    check: programsAgree,
    share: 0.05,
  },
  { name: "the back ends agree in output, errors, places and calls", check: backEndsAgree, share: 0.2 },
  { name: "an inlined partial does what a called one does", check: inliningAgrees, share: 0.1 },
];
