// Runs cases with Jekyll's results in the dialect: in each back end and target, and precompiled.

import { readFileSync } from "node:fs";
import { Environment, float, LiquidError, MapLoader } from "liquid-compiler";
import { jekyll } from "liquid-compiler/dialects";
import { BACK_ENDS } from "../support/back-ends.js";
import { precompile, textOf } from "../support/everywhere.js";
import { report, revive } from "./cases.js";

const TARGETS = {
  sync: (template, data) => template.render(data),
  async: (template, data) => template.renderAsync(data),
  bytes: (template, data) => Buffer.from(template.renderBytes(data)).toString(),
  stream: (template, data) => textOf(template.stream(data)),
};

async function faultOf(testCase, render) {
  try {
    const output = await render(revive(testCase.data ?? {}, float));
    if (output === testCase.output) return undefined;
    return `expected ${testCase.error ? "an error" : JSON.stringify(testCase.output)}, got ${JSON.stringify(output)}`;
  } catch (error) {
    const isOurs = (error.errors ?? [error]).every((each) => each instanceof LiquidError && each.code !== "host-error");
    return testCase.error && isOurs ? undefined : error.stack;
  }
}

async function inProcess(testCase) {
  for (const { kind, options, within } of BACK_ENDS) {
    const environment = new Environment({
      dialect: jekyll(),
      loader: new MapLoader(testCase.partials ?? {}),
      ...options,
    });
    for (const [target, render] of Object.entries(TARGETS)) {
      const fault = await faultOf(testCase, (data) =>
        within(() => render(environment.fromString(testCase.template), data)),
      );
      if (fault) return `${kind}, ${target}: ${fault}`;
    }
  }
  return undefined;
}

/** Cases share a build if they have the same partials, and do not make it fail. */
async function precompiled(cases) {
  const groups = new Map();
  for (const [index, testCase] of cases.entries()) {
    const key = testCase.error ? index : JSON.stringify(testCase.partials);
    groups.set(key, [...(groups.get(key) ?? []), testCase]);
  }
  const faults = new Map();
  for (const group of groups.values()) {
    const includes = Object.entries(group[0].partials ?? {}).map(([name, source]) => [`_includes/${name}`, source]);
    const files = Object.fromEntries([...includes, ...group.map(({ template }, index) => [`case-${index}`, template])]);
    for (const output of group[0].error ? [{}] : [{ target: "async" }, { minify: true }]) {
      const building = precompile(files, { dialect: "jekyll", ...output });
      for (const [index, testCase] of group.entries()) {
        const fault = await faultOf(testCase, async (data) => (await building).render(`case-${index}`, data));
        if (fault) faults.set(testCase, fault);
      }
    }
  }
  return faults;
}

const failures = (faults) =>
  [...faults].filter(([, fault]) => fault).map(([{ template }, fault]) => `${JSON.stringify(template)}\n  ${fault}`);

const files = process.argv.length > 2 ? process.argv.slice(2) : [new URL("jekyll.json", import.meta.url)];
const cases = files.flatMap((file) => JSON.parse(readFileSync(file, "utf8")));
const faults = new Map();
for (const testCase of cases) faults.set(testCase, await inProcess(testCase));
report("Jekyll conformance", cases.length, failures(faults));
report("precompiled Jekyll conformance", cases.length, failures(await precompiled(cases)));
