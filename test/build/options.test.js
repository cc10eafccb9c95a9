import { symlinkSync } from "node:fs";
import { Drop, Environment, float, safe } from "liquid-compiler";
import { FileSystemLoader } from "liquid-compiler/node";
import { build } from "liquid-compiler/build";
import { describe, expect, test } from "vitest";
import { project } from "./support.js";

const TEXT = '<"é">';
const GLOBALS = {
  when: new Date(0),
  two: float(2),
  big: 10n ** 20n,
  html: safe("<b>"),
  map: new Map([["k", new Set([1, -0.5])]]),
  bytes: new Uint8Array([104, 105]),
  ["__proto__"]: { list: [null, "<"] },
  own: {
    n: 4,
    twice() {
      return this.n * 2;
    },
  },
};

test.each([
  [
    { globals: GLOBALS, autoescape: true },
    "{{ when }} {{ two }} {{ big | plus: 1 }} {{ html }} {{ map.k | join }} {{ bytes }} {{ __proto__.list }} {{ own.twice }}",
    "1970-01-01 00:00:00 +0000 2.0 100000000000000000001 <b> 1 -0.5 hi &lt; 8",
  ],
  [{ autoescape: "json" }, "{{ text }}", String.raw`\u003c\"é\">`],
  [{ timeZone: "Asia/Kolkata", now: () => new Date(86_400_000) }, "{{ 'now' | date: '%F %H:%M' }}", "1970-01-02 05:30"],
  [
    { extra: true, locale: "de-DE" },
    "{{ 1234.5 | decimal }}{% macro m a %}{{ a }}{% endmacro %}{% call m 1 %}",
    "1.234,51",
  ],
  [
    { extra: true },
    "{% extends 'part' %}{% block b %}child {{ block.super }}{% endblock %}",
    "[child base]",
    "[{% block b %}base{% endblock %}]",
  ],
  [{ undefined: (path) => `<${path.toUpperCase()}>` }, "{{ a.b }}", "<A.B>"],
  [{ undefined: "debug" }, "{{ a }}", "[undefined: a]"],
  [{ undefined: "strict" }, "{{ a }}", "undefined-variable"],
  [
    { tolerance: "warn", onError: ({ code, line }) => `[${code} ${line}]` },
    "{{ 1 | nope }}\n{% bad %}{% render 'gone' %}{{ 1 | modulo: 0 }}.",
    "[undefined-filter 1]\n[unknown-tag 2][missing-partial 2][filter-error 2].",
  ],
  [{ tolerance: "lax" }, "a{% if %}b{% endif %}{% include 'gone' %}c", "ac"],
  [{ strictFilters: false }, "{{ text | nope }}", TEXT],
  [{ grammar: "legacy" }, "{{ text junk }}", TEXT],
  [
    { delimiters: { outputStart: "[[", outputEnd: "]]" }, templateComments: true },
    "[[ text ]]{# no #}{{ text }}",
    `${TEXT}{{ text }}`,
  ],
  [
    { syntax: { ternary: true, dynamicRender: true } },
    "{% assign p = 'part' if text else 'x' %}{% render p %}",
    "part",
  ],
  [{ suppressBlankBlocks: false, optimize: false }, "[{% if text %} {% endif %}]", "[ ]"],
  [
    { limits: { loopIterations: 5 } },
    "{% for i in (1..3) %}{% render 'part' %}{% endfor %}",
    "loopIterations",
    "{% for i in (1..3) %}{% endfor %}",
  ],
  [{ limits: { outputSize: 3 } }, "{{ text }}{{ text }}", "outputSize"],
  [{ limits: { valueSize: 4 } }, "{{ text | append: text }}", "valueSize"],
  [{ limits: "untrusted" }, "{{ (1..100001) | reverse | size }}", "valueSize"],
])("renders as an environment does with %o", async (options, source, expected, part = "part") => {
  const site = project({ "t/a.liquid": source, "t/part.liquid": part });
  const data = { text: TEXT };
  await site.build(options);
  const built = site.render("a", data);
  const template = new Environment({ ...options, loader: new FileSystemLoader(site.path("t")) }).getTemplate("a");
  const outcome = await template.renderAsync(data).catch((error) => ({ error }));
  const essence = (result) =>
    result.error ? ["name", "code", "detail", "line", "column"].map((key) => result.error[key]) : result;
  expect(built.error?.limit ?? built.error?.code ?? built).toBe(expected);
  expect(essence(built)).toEqual(essence(outcome));
});

describe("the user's filters and tags", () => {
  const FILES = {
    "t/deep/a.liquid":
      "{{ 'a' | shout }} {{ x | add-one }} {{ 1 | who }} {% loud %}b{% endloud %} {% part %} {% year %}",
    "t/b.liquid": "[{{ v }}]",
    "lib/filters.mjs": `export const shout = (text) => text + "!";
      const addOne = async (n) => n + 1;
      export { addOne as "add-one" };
      export const who = Object.assign(function () { return this.get("x"); }, { withContext: true });`,
    "lib/tags.cjs": `exports.loud = { block: true, render: (tag) => tag.body().toUpperCase() };
      exports.part = (tag) => tag.renderTemplate("../b", { v: 7 });
      exports.year = { compile: () => "2000 + 24" };`,
  };
  const OPTIONS = { filters: "lib/filters.mjs", tags: "lib/tags.cjs", target: "async" };

  test.each(["esm", "cjs"])("stay imports in %s, also when the output is behind a link", async (format) => {
    const site = project({ ...FILES, "far/away/.keep": "" });
    symlinkSync(site.path("far/away"), site.path("link"));
    const bundle = `link/b.${format === "esm" ? "mjs" : "cjs"}`;
    await site.build({ ...OPTIONS, format, out: "link/out", bundle });
    site.write({ "lib/filters.mjs": FILES["lib/filters.mjs"].replace('"!"', '"?"') });
    for (const entry of ["link/out/index.js", bundle])
      expect(site.render("deep/a", { x: 1 }, entry)).toBe("a? 2 1 B [7] 2024");
  });

  test("a computed expression for a filter is a build error", async () => {
    const site = project({ "t/a.liquid": "{{ list | where_exp: 'x', test }}" });
    await expect(site.build({ extra: true })).rejects.toThrow(/a\.liquid:1:27.*string literal/);
  });
});

describe("values that need their module", () => {
  test("come from a copy of the configuration file, which runs without this package", async () => {
    const site = project({
      "t/a.liquid": "{{ 'now' | date: '%Y' }} {{ shop.name }} {{ gone }} {{ 1 | modulo: 0 }}",
      "mark.mjs": "export const mark = '?';",
      "liquid.config.mjs": `import { Drop } from "liquid-compiler";
        import { defineConfig } from "liquid-compiler/build";
        import { FileSystemLoader } from "liquid-compiler/node";
        import { mark } from "./mark.mjs";
        const start = new Date("2031-06-01");
        class Shop extends Drop { get name() { return "Leaf"; } }
        export default defineConfig({
          loader: new FileSystemLoader("t"), globals: { shop: new Shop() }, now: () => start,
          tolerance: "warn", onError: () => mark + mark, undefined: () => mark,
        });`,
    }).install();
    await site.build({ config: "liquid.config.mjs", out: "out", bundle: "b.mjs" });
    for (const name of ["node_modules", "mark.mjs", "liquid.config.mjs"]) site.remove(name);
    expect([site.render("a"), site.render("a", {}, "b.mjs")]).toEqual(Array(2).fill("2031 Leaf ? ??"));
  });

  test("are an error when that file needs Node", async () => {
    const site = project({
      "t/a.liquid": "",
      "c.mjs": 'import { hostname } from "node:os"; export default { undefined: () => hostname() };',
    });
    await expect(site.build({ config: "c.mjs" })).rejects.toThrow(
      /option "undefined".*uses "hostname".*imports node:os/,
    );
  });

  const start = new Date();
  const cyclic = {};
  cyclic.self = cyclic;
  test.each([
    [{ now: () => start }, /option "now".*uses "start"/],
    [{ undefined: String }, /option "undefined".*built-in/],
    [{ globals: { shop: { drop: new (class extends Drop {})() } } }, /option "globals.shop.drop".*class instance/],
    [{ globals: cyclic }, /option "globals.self".*contains itself/],
  ])("are an error when they are given inline: %o", async (options, message) => {
    await expect(project({ "t/a.liquid": "" }).build(options)).rejects.toThrow(message);
  });
});

test.each([
  [{ out: "o" }, /needs "root"/],
  [{ root: "t" }, /needs "out".*or "bundle"/],
  [{ root: "t", out: "o", format: "iife" }, /needs "bundle"/],
  [{ root: "t", out: "o", format: "umd" }, /option "format"/],
  [{ root: "t", out: "o", minfy: true }, /unknown option "minfy".*minify/],
  [{ root: "no-such-folder", out: "o" }, /no folder of templates.*no-such-folder/],
  [{ root: "t", out: "o", config: "none.js" }, /no configuration file none\.js/],
])("rejects the options %o", async (options, message) => {
  const error = await build(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(message);
});
