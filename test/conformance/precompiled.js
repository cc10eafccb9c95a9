// Builds every case under each of its grammars, and renders it in a process that has neither `eval` nor this package.

import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { MapLoader } from "liquid-compiler";
import { build } from "liquid-compiler/build";
import { CLOCK, mismatch, readCases, report } from "./cases.js";

const TARGETS = ["sync", "async", "stream", "bytes"];
const GROUP_SIZE = 400;

/** The source of each partial that a case has, and `null` for each name that it may ask for and must not find. */
function claimsOf({ template, partials = {}, data = {} }) {
  const sources = [template, ...Object.values(partials)].join("\n");
  const text = /include|render/.test(sources) ? sources + JSON.stringify(data) : "";
  const names = [...text.matchAll(/(?=["']([^"']*)["'])/g)].map(([, name]) => [name.replace(/\.liquid$/, ""), null]);
  return new Map([...names, ...Object.entries(partials)]);
}

/** Cases share a build when their options are the same and their partials do not clash. */
function group(cases) {
  const groups = [];
  for (const [index, testCase] of cases.entries()) {
    const claims = [...claimsOf(testCase)];
    // No folder can hold a partial called "../a" or "a/../b", so these come from a loader.
    const loader = claims.some(([name]) => name.includes("../")) ? new MapLoader(testCase.partials ?? {}) : undefined;
    for (const grammar of testCase.grammars) {
      const recover = Boolean(testCase.recover);
      const fits = (other) =>
        other.grammar === grammar &&
        other.recover === recover &&
        other.loader === loader &&
        other.runs.length < GROUP_SIZE &&
        claims.every(([name, source]) => !other.claims.has(name) || other.claims.get(name) === source);
      let chosen = groups.find(fits);
      if (!chosen) groups.push((chosen = { grammar, recover, loader, claims: new Map(), runs: [] }));
      for (const [name, source] of claims) chosen.claims.set(name, source);
      chosen.runs.push({ testCase, page: `case-${index}.liquid`, partials: loader ? {} : testCase.partials });
    }
  }
  return groups;
}

function filesOf({ testCase, page, partials = {} }) {
  const files = Object.entries(partials).map(([name, source]) => [`${name}.liquid`, source]);
  return new Map([[page, testCase.template], ...files]);
}

/** Gives each run that a build error concerns that error as its outcome, and builds the others. */
async function buildGroup({ grammar, recover, loader }, runs, root, output) {
  rmSync(root, { recursive: true, force: true });
  for (const [name, source] of new Map(runs.flatMap((run) => [...filesOf(run)]))) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    // The mark keeps a source that begins with U+FEFF or holds NULs from being read as anything else.
    writeFileSync(join(root, name), `\ufeff${source}`);
  }
  try {
    await build({
      ...output,
      ...(recover && { tolerance: "warn", onError: () => "[error]" }),
      root,
      config: false,
      grammar,
      loader,
      strictFilters: false,
    });
    return runs;
  } catch (failure) {
    if (!failure.errors) throw failure;
    for (const run of runs) {
      const files = filesOf(run);
      const error = failure.errors.find(({ templateName }) => files.has(templateName));
      if (error) run.outcome = { error, stage: "parse" };
    }
    const rest = runs.filter((run) => !run.outcome);
    if (rest.length === runs.length) throw failure;
    return rest.length > 0 ? buildGroup({ grammar, recover, loader }, rest, root, output) : [];
  }
}

/**
 * A minified build has a runtime of its own. Most cases hold under both grammars, so they get one build of each kind.
 * The targets and formats take turns, but few minified bundles are ES modules, because Terser is slow on those.
 */
function outputOf({ grammar }, index) {
  const minify = grammar === "legacy";
  const isEsm = minify ? index % 25 === 0 : index % 4 < 2;
  return { target: TARGETS[index % TARGETS.length], format: isEsm ? "esm" : "cjs", minify };
}

async function runAll(cases, folder) {
  const groups = group(cases);
  const jobs = [];
  const built = [];
  for (const [index, each] of groups.entries()) {
    const output = outputOf(each, index);
    const { target, format, minify } = output;
    const entry = `./${index}/${minify ? `bundle.${format === "esm" ? "mjs" : "cjs"}` : "index.js"}`;
    const place = minify ? { bundle: join(folder, entry) } : { out: join(folder, `${index}`) };
    for (const run of each.runs) run.label = `${each.grammar}, ${target}, ${format}`;
    for (const run of await buildGroup(each, each.runs, join(folder, "templates"), { ...output, ...place })) {
      built.push(run);
      jobs.push({ entry, page: run.page, data: run.testCase.data ?? {} });
    }
  }

  writeFileSync(join(folder, "jobs.json"), JSON.stringify({ clock: CLOCK, jobs }));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const file of ["cases.js", "precompiled-host.js"])
    copyFileSync(new URL(file, import.meta.url), join(folder, file));
  // The data needs `float()`, which an application would get from its own copy of the runtime.
  const runtime = fileURLToPath(new URL("../../dist/runtime/index.js", import.meta.url));
  buildSync({ entryPoints: [runtime], bundle: true, format: "esm", outfile: join(folder, "values.js") });
  const printed = execFileSync(process.execPath, ["--disallow-code-generation-from-strings", "precompiled-host.js"], {
    cwd: folder,
    maxBuffer: Infinity,
  });
  for (const [index, outcome] of JSON.parse(printed).entries()) built[index].outcome = outcome;
  return groups.flatMap(({ runs }) => runs);
}

const cases = readCases();
const folder = mkdtempSync(join(tmpdir(), "liquid-conformance-"));
try {
  const failures = new Map();
  for (const { testCase, outcome, label } of await runAll(cases, folder)) {
    const fault = mismatch(testCase, outcome);
    if (fault) failures.set(testCase, `${testCase.name}\n  ${JSON.stringify(testCase.template)}\n  ${label}: ${fault}`);
  }
  report("precompiled conformance", cases.length, [...failures.values()]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
