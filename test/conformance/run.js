// Runs every case under each of its grammars, in each back end, in each target.

import { Environment, float, MapLoader } from "liquid-compiler";
import { BACK_ENDS } from "../support/back-ends.js";
import { CLOCK, mismatch, readCases, report, revive } from "./cases.js";

const TARGETS = {
  sync: (template, data) => template.render(data),
  async: (template, data) => template.renderAsync(data),
  bytes: (template, data) => Buffer.from(template.renderBytes(data)).toString(),
  stream: async (template, data) => Buffer.from(await new Response(template.stream(data)).arrayBuffer()).toString(),
};

async function run(testCase, options, render) {
  const environment = new Environment({
    ...options,
    ...(testCase.recover && { tolerance: "warn", onError: () => "[error]" }),
    loader: new MapLoader(testCase.partials ?? {}),
    strictFilters: false,
    now: () => new Date(CLOCK),
  });
  let stage = "parse";
  try {
    const template = environment.fromString(testCase.template);
    stage = "render";
    return { output: await render(template, revive(testCase.data ?? {}, float)) };
  } catch (error) {
    return { error, stage };
  }
}

async function firstFault(testCase) {
  for (const grammar of testCase.grammars) {
    for (const { kind, options, within } of BACK_ENDS) {
      for (const [target, render] of Object.entries(TARGETS)) {
        const fault = mismatch(testCase, await within(() => run(testCase, { grammar, ...options }, render)));
        if (fault) return `${grammar}, ${target}, ${kind}: ${fault}`;
      }
    }
  }
  if (!testCase.strictRejects) return undefined;
  return mismatch({ error: "parse" }, await run({ ...testCase, recover: false }, { grammar: "strict" }, TARGETS.sync));
}

const cases = readCases();
const failures = [];
for (const testCase of cases) {
  const fault = await firstFault(testCase);
  if (fault) failures.push(`${testCase.name}\n  ${JSON.stringify(testCase.template)}\n  ${fault}`);
}
report("conformance", cases.length, failures);
