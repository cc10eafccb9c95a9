// Runs LiquidJS's own cases in the dialect: in each back end and target, and precompiled.

import { Environment, LiquidError, MapLoader } from "liquid-compiler";
import { liquidjs } from "liquid-compiler/dialects";
import { BACK_ENDS } from "../support/back-ends.js";
import { precompile, textOf } from "../support/everywhere.js";
import { readShared, report } from "./cases.js";

const TARGETS = {
  sync: (template, data) => template.render(data),
  async: (template, data) => template.renderAsync(data),
  bytes: (template, data) => Buffer.from(template.renderBytes(data)).toString(),
  stream: (template, data) => textOf(template.stream(data)),
};

/** `catchAllErrors` changes only how errors are reported, which is the business of the `Liquid` class. */
function optionsOf({ options, partials = {} }) {
  const { globals, ...language } = options ?? {};
  delete language.catchAllErrors;
  return { dialect: liquidjs(language), globals, loader: new MapLoader(partials) };
}

async function faultOf(testCase, render) {
  try {
    const output = await render();
    if (output === testCase.output) return undefined;
    return `expected ${testCase.error ? "an error" : JSON.stringify(testCase.output)}, got ${JSON.stringify(output)}`;
  } catch (error) {
    const errors = error.errors ?? [error];
    const isOurs = errors.every((each) => each instanceof LiquidError && each.code !== "host-error");
    return testCase.error && isOurs ? undefined : error.stack;
  }
}

async function inProcess(testCase) {
  for (const { kind, options, within } of BACK_ENDS) {
    const environment = new Environment({ ...optionsOf(testCase), ...options });
    for (const [target, render] of Object.entries(TARGETS)) {
      const run = () => render(environment.fromString(testCase.template, { path: testCase.path }), testCase.data);
      const fault = await faultOf(testCase, () => within(run));
      if (fault) return `${kind}, ${target}: ${fault}`;
    }
  }
  return undefined;
}

/** Cases share a build if they have the same options, need no partials, and do not make it fail. */
function groupsOf(cases) {
  const groups = new Map();
  for (const [index, testCase] of cases.entries()) {
    const { options, partials, error, path = `case-${index}` } = testCase;
    const key = partials || error ? index : JSON.stringify(options);
    groups.set(key, [...(groups.get(key) ?? []), { testCase, page: path }]);
  }
  return [...groups.values()];
}

/** A build takes a partial from a loader only if some template spells out its name, so one template names them all. */
function mentionOf({ partials = {}, options = {} }) {
  const quote = options.dynamicPartials === false ? "" : '"';
  return Object.keys(partials)
    .map((name) => `{% include ${quote}${name}${quote} %}`)
    .join("");
}

async function precompiled(cases) {
  const faults = new Map();
  for (const [index, group] of groupsOf(cases).entries()) {
    const [{ testCase: first }] = group;
    const pages = Object.fromEntries(group.map(({ testCase, page }) => [page, testCase.template]));
    const output = { target: index % 3 === 2 ? "async" : "sync", minify: index % 8 === 0 };
    const building = precompile({ ...pages, mention: mentionOf(first) }, { ...optionsOf(first), ...output });
    for (const { testCase, page } of group) {
      faults.set(testCase, await faultOf(testCase, async () => (await building).render(page, testCase.data)));
    }
  }
  return faults;
}

const cases = readShared("dialects/liquidjs.json");
if (cases.length > 0) {
  const failures = (faults) =>
    [...faults]
      .filter(([, fault]) => fault)
      .map(([{ name, template }, fault]) => `${name}\n  ${JSON.stringify(template)}\n  ${fault}`);
  const faults = new Map();
  for (const testCase of cases) faults.set(testCase, await inProcess(testCase));
  report("LiquidJS conformance", cases.length, failures(faults));
  if (!process.argv.includes("--in-process")) {
    report("precompiled LiquidJS conformance", cases.length, failures(await precompiled(cases)));
  }
}
