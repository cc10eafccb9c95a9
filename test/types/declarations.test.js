import { join } from "node:path";
import { build } from "liquid-compiler/build";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { workloads } from "../../bench/support/pages.js";
import { BUILDS, PRELUDE } from "./cases.js";
import { TypeScriptProject } from "./program.js";

const WORKLOADS = workloads();

let project;
/** Calls by file, one to a line after the prelude. */
const calls = new Map();
let errors;

function addCall(file, title, code, isAccepted) {
  if (!calls.has(file)) calls.set(file, []);
  calls.get(file).push({ title, code, isAccepted });
}

for (const [name, { templates }] of Object.entries(BUILDS)) {
  for (const [template, { accepts = [], refuses = [] }] of Object.entries(templates)) {
    for (const data of [...accepts, ...refuses]) {
      const verdict = accepts.includes(data) ? "accepts" : "refuses";
      addCall(name, `${template} ${verdict} ${data}`, `render("${template}", ${data});`, verdict === "accepts");
    }
  }
}

for (const { name, data } of WORKLOADS) {
  // The data is held in a variable, where further keys are allowed, since some pages are given more than they read.
  const call = (given) => `{ const data = ${JSON.stringify(given)}; render("page", data); }`;
  const misspelt = Object.fromEntries(Object.entries(data).map(([key, value]) => [`${key}_`, value]));
  const emptied = JSON.parse(JSON.stringify(data, (key, value) => (Array.isArray(value) ? 1 : value)));
  addCall(name, "accepts its own data", call(data), true);
  addCall(name, "refuses misspelt keys", call(misspelt), false);
  addCall(name, "refuses numbers for its lists", call(emptied), false);
}

const USAGE = `
import { render, type TemplateData } from "./sync/out/index.js";
import object from "./sync/out/object.liquid.js";
import tested from "./sync/out/tested.liquid.js";
import { render as bundled } from "./bundle.mjs";
import required from "./cjs/object.liquid.js";
declare const computed: string;
const data: TemplateData["object"] = { user: { name: "a" } };
const texts: string[] = [render("object.liquid", data), render(computed, { a: 1 }), render(computed), tested()];
texts.push(object(data, { locale: "de" }), bundled("object", data), required(data));
// @ts-expect-error
object({ user: {} });
// @ts-expect-error
object();
// @ts-expect-error
render("object.liquid", {});
// @ts-expect-error
bundled("object", {});
// @ts-expect-error
required({});
`;

async function buildTyped(name, sources, options) {
  for (const [file, source] of Object.entries(sources))
    project.write(`${name}/views/${file.replace(/(\.liquid)?$/, ".liquid")}`, source);
  const [root, out] = ["views", "out"].map((folder) => join(project.root, name, folder));
  await build({ root, out, types: true, config: false, ...options });
  const lines = calls.get(name).map(({ code }) => code);
  const firstLine = `import { render } from "./${name}/out/index.js";${PRELUDE.replaceAll("\n", " ")}`;
  project.write(`${name}.ts`, [firstLine, ...lines].join("\n"));
}

beforeAll(async () => {
  project = new TypeScriptProject();
  for (const [name, { templates, options }] of Object.entries(BUILDS)) {
    const sources = Object.entries(templates).map(([template, { source }]) => [template, source]);
    await buildTyped(name, Object.fromEntries(sources), options);
  }
  for (const { name, template, partials } of WORKLOADS) await buildTyped(name, { ...partials, page: template });
  const options = { root: join(project.root, "sync/views"), types: true, config: false };
  await build({ ...options, bundle: join(project.root, "bundle.mjs") });
  await build({ ...options, out: join(project.root, "cjs"), format: "cjs" });
  project.write("usage.ts", USAGE);
  errors = project.errors();
});

afterAll(() => project.remove());

describe.each([...calls])("%s", (file, list) => {
  test.each(list.map((call, index) => ({ ...call, line: index + 2 })))("$title", ({ isAccepted, line }) => {
    const found = errors.filter((error) => error.file === `${file}.ts` && error.line === line);
    if (isAccepted) expect(found).toEqual([]);
    else expect(found[0]?.message).toMatch(/not assignable|is missing|known properties|^Expected .* arguments/);
  });
});

test("the declarations have no errors of their own, and serve modules, bundles and CommonJS", () => {
  const isInCall = ({ file, line }) => line > 1 && calls.has(file.replace(/\.ts$/, ""));
  expect(errors.filter((error) => !isInCall(error))).toEqual([]);
});
