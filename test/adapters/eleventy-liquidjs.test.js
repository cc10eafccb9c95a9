import { cpSync } from "node:fs";
import Eleventy, { RenderPlugin } from "@11ty/eleventy";
import syntaxHighlight from "@11ty/eleventy-plugin-syntaxhighlight";
import { liquidjs } from "liquid-compiler/dialects";
import liquid from "liquid-compiler/eleventy";
import { Liquid } from "liquid-compiler/liquidjs";
import * as original from "liquidjs";
import { expect, onTestFinished, test, vi } from "vitest";
import example from "../../examples/eleventy/site.js";
import { compare, enter, faultOf, open, pagesOf } from "./sites.js";

const DIALECT = { dialect: "liquidjs" };

function copyOf(folder) {
  const input = enter({});
  cpSync(new URL(folder, import.meta.url), input, { recursive: true });
  return input;
}

function blog(config) {
  config.addPlugin(syntaxHighlight);
  config.addPlugin(RenderPlugin);
  config.addPlugin((ready) => ready.addBundle("css"));
  config.addFilter("absolute", async (url, base) => new URL(url, base).href);
  config.addShortcode("link", function (url, label) {
    return `<a href="${url}"${url === this.page.url ? " aria-current" : ""}>${label}</a>`;
  });
  config.addPairedShortcode("note", async (body, ...args) => `<aside data-args="${args}">${body}</aside>`);
  config.addLiquidTag("stamp", (engine) => ({
    parse({ tokenizer }) {
      this.word = tokenizer.readValue();
      this.options = new original.Hash(tokenizer.remaining());
    },
    *render(context) {
      const word = yield engine.evalValue(this.word.getText(), context);
      return (yield this.options.render(context)).twice ? `${word} ${word}` : word;
    },
  }));
}

test("the plugin puts its own engine in LiquidJS's place", async () => {
  const engines = [];
  const site = open(
    enter({ "a.md": "{{ 1 }}" }),
    (config) => config.amendLibrary("liquid", (engine) => engines.push(engine)),
    DIALECT,
  );
  expect(await pagesOf(site)).toEqual({ "/a/": "<p>1</p>\n" });
  expect(engines).toEqual([expect.any(Liquid)]);
});

test("the example site is the same as with Eleventy's own engine", async () => {
  const pages = await compare(copyOf("../../examples/eleventy/src"), example, DIALECT);
  expect(Object.keys(pages)).toHaveLength(6);
});

test.each(["legacy", "builtin"])(
  "so is a blog with highlighting, bundles and %s shortcode arguments",
  async (parsing) => {
    vi.stubEnv("TZ", "America/New_York");
    onTestFinished(() => vi.unstubAllEnvs());
    const configure = (config) => (blog(config), config.setLiquidParameterParsing(parsing));
    const pages = await compare(copyOf("../fixtures/blog"), configure, DIALECT);
    expect(Object.keys(pages)).toHaveLength(8);
    expect(pages["/"]).toContain("Notes and Code &");
    expect(pages["/posts/code/"]).toContain('<span class="token keyword">const</span>');
    expect(pages["/posts/notes/"]).toContain("January 20th, 2024");
  },
);

test("setLiquidOptions and amendLibrary are followed, also from a later plugin", async () => {
  const input = enter({
    "a.liquid":
      "{% include nav.html item='x' %}\n{% if '' %}no{% endif %}{{ 0 | date: '%H' | twice }}{{ g }}{{ 1 | nope }}",
    "_includes/nav.html": "<{{ include.item }}>",
  });
  const options = { jekyllInclude: true, jsTruthy: true, timezoneOffset: -90, trimTagRight: true, globals: { g: "g" } };
  const configure = (config) =>
    config.addPlugin((later) => {
      later.setLiquidOptions(options);
      later.amendLibrary("liquid", (engine) => {
        engine.registerFilter("twice", (text) => text + text);
        engine.options.strictFilters = false;
      });
    });
  expect(await compare(input, configure, DIALECT)).toEqual({ "/a/": "<x>0101g1" });
});

test("under strictVariables, filters and shortcodes work in a partial that has no page", async () => {
  const input = enter({ "a.liquid": "{% render 'p' %}", "_includes/p.liquid": "{{ 'A b' | slugify }}{% one %}" });
  const configure = (config) => {
    config.setLiquidOptions({ strictVariables: true });
    config.addShortcode("one", () => "1");
  };
  expect(await compare(input, configure, DIALECT)).toEqual({ "/a/": "a-b1" });
});

test("an early read of templateContent is retried", async () => {
  const input = enter({
    "a.liquid": "{% for p in collections.z %}{{ p.templateContent }}{% endfor %}",
    "b.liquid": "{{ collections.z | map: 'content' }}",
    "c.liquid": "{% wrap %}{% render 'content', p: collections.z[0] %}{% endwrap %}",
    "d.liquid": "{% echo_it collections.z.first.content %}",
    "_includes/content.liquid": "{{ p.content }}",
    "z.liquid": "---\ntags: z\n---\n{% slow %}",
  });
  const configure = (config) => {
    config.addPairedShortcode("wrap", (content) => `(${content})`);
    config.addShortcode("echo_it", (content) => content);
    config.addShortcode("slow", () => new Promise((resolve) => setImmediate(resolve, "Z")));
  };
  expect(await pagesOf(open(input, configure, DIALECT))).toEqual({
    "/a/": "Z",
    "/b/": "Z",
    "/c/": "(Z)",
    "/d/": "Z",
    "/z/": "Z",
  });
});

test("the dialect may be a value, with the options that LiquidJS lacks beside it", async () => {
  const input = enter({ "a.liquid": "{% if 0 %}no{% endif %}{{ 0 | date: '%H' }}" });
  const options = { dialect: liquidjs({ jsTruthy: true }), timeZone: "Asia/Tokyo", execution: "compile" };
  expect(await pagesOf(open(input, undefined, options))).toEqual({ "/a/": "09" });
});

test("setLibrary may give a Liquid of this package", async () => {
  const configure = (config) => config.setLibrary("liquid", new Liquid({ globals: { g: "own" } }));
  expect(await pagesOf(open(enter({ "a.liquid": "{{ g }}" }), configure, DIALECT))).toEqual({ "/a/": "own" });
});

test.each([
  ["\n{{ 1 | nope }}", undefined, {}, /undefined filter: nope, file:.*a\.liquid, line:2/],
  ["a", (config) => config.setLibrary("liquid", new original.Liquid()), {}, /import its Liquid from/],
  ["a", undefined, { autoescape: true }, /"autoescape".*setLiquidOptions/],
  ["a", undefined, { setup() {} }, /"setup".*amendLibrary/],
  ["a", undefined, { dialect: "liquid.js" }, /"dialect" must be/],
])("a fault in %j is explained", async (source, configure, options, message) => {
  expect(await faultOf(open(enter({ "a.liquid": source }), configure, { ...DIALECT, ...options }))).toMatch(message);
});

test("with no dialect, the plugin keeps Shopify's rules and says once how to choose", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const input = enter({ "a.liquid": "{{ 3 | divided_by: 2 }}" });
  const build = async (...options) => {
    const config = (eleventyConfig) => void eleventyConfig.addPlugin(liquid, ...options);
    return (await pagesOf(new Eleventy(input, "_site", { config, configPath: false, quietMode: true })))["/a/"];
  };
  expect([await build(DIALECT), await build({ dialect: "shopify" })]).toEqual(["1.5", "1"]);
  expect(warn).not.toHaveBeenCalled();
  expect([await build(), await build({ extra: true })]).toEqual(["1", "1"]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^.*dialect: "liquidjs".*dialect: "shopify".*$/)]]);
});
