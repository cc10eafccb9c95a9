import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Environment, MapLoader } from "liquid-compiler";
import { build } from "liquid-compiler/build";
import { expect, test } from "vitest";
import { folderOf } from "../adapters/files.js";

const options = { extra: true, autoescape: true };
const standard = new Environment().filters;
const extras = [...new Environment(options).filters.keys()].filter((name) => !standard.has(name));

const CALLS = {
  group_by: "list | group_by: 'n' | json",
  hmac_sha256: "text | hmac_sha256: 'key'",
  index: "list | index: list[1]",
  ngettext: "text | ngettext: 'b', 2",
  npgettext: "text | npgettext: 'c', 'b', 2",
  pgettext: "text | pgettext: 'c'",
  pluralize: "text | pluralize: 'a', 'b'",
  push: "list | push: 1 | json",
  sample: "text | sample: 9 | sort | join",
  unit: "text | unit: 'meter'",
  unshift: "list | unshift: 1 | json",
};
const callOf = (name) =>
  CALLS[name] ?? (name.endsWith("_exp") ? `list | ${name}: 'i', 'i.n > 1' | json` : `text | ${name}`);

const templates = {
  "root.liquid": "<{% block a %}A{% endblock %}{% block b required %}{% endblock %}{% block %}{% endblock %}>",
  "parts/middle.liquid": "{% extends '../root' %}{% block b %}B{% endblock %}",
  "extends.liquid": "{% extends 'parts/middle' %}{% block a %}{{ block.super }}{{ mark }}{% endblock %}",
  "layout.liquid": "{% layout parent, k: 1 %}{{ mark }}{% block a %}{{ k }}{% endblock %}",
  "macro.liquid":
    "{% macro m a, b: mark %}{{ a }}{{ b }}{{ args }}{% endmacro %}{% with x: 1 %}{% call m x %}{% endwith %}",
  "translate.liquid": "{% translate count: 2 %}a{% plural %}{{ mark }}{% endtranslate %}",
  "filters.liquid": `${extras.map((name) => `{{ ${callOf(name)} }}`).join("\n")}{{ 0 | date: '%R', 'Asia/Tokyo' }}`,
};
const cycle = { "x.liquid": "{% extends 'y' %}", "y.liquid": "{% extends 'x' %}" };
const data = { text: "1234", mark: "&", list: [{ n: 1 }, { n: 2 }], parent: "parts/middle" };

async function bundle(files, more) {
  const root = folderOf(files);
  const file = join(folderOf({}), "bundle.mjs");
  await build({ root, bundle: file, config: false, ...options, ...more });
  return file;
}

test.each(["sync", "async", "stream"])("every extra works precompiled for the %s target", async (target) => {
  const { render } = await import(pathToFileURL(await bundle({ ...templates, ...cycle }, { target })));
  const output = async (name) => new Response(await render(name, data)).text();
  const env = new Environment({ ...options, loader: new MapLoader(templates) });
  expect(await output("extends")).toBe("<A&amp;B>");
  expect(await Promise.all(["layout", "macro", "translate"].map(output))).toEqual(["<1B&amp;>", "1&amp;", "&amp;"]);
  expect(await output("filters")).toBe(env.getTemplate("filters").render(data));
  await expect(output("x")).rejects.toMatchObject({ limit: "contextDepth", detail: expect.stringContaining("cycle") });
  await expect(output("root")).rejects.toMatchObject({ code: "required-block" });
});

test("a computed expression is an error in a build", async () => {
  const { errors } = await bundle({ "a.liquid": "{{ list | where_exp: 'i', e }}" }).catch((error) => error);
  expect(errors[0].message).toMatch(/a\.liquid:1:27.*has to be a string literal/);
});

test("a bundle holds only the extras that it uses", async () => {
  const codeOf = async (source, more) => readFileSync(await bundle({ "a.liquid": source }, more), "utf8");
  const plain = "{{ a | upcase }}{% for i in a %}{{ i }}{% endfor %}";
  expect((await codeOf(plain, { minify: true })).length).toBe(
    (await codeOf(plain, { minify: true, extra: false })).length,
  );
  const hashed = await codeOf("{{ a | sha256 }}");
  expect(hashed).toContain("function sha256");
  expect(hashed).not.toMatch(/hmacSha256|NumberFormat|slugify|serialize|iexcl|openBlock/);
});
