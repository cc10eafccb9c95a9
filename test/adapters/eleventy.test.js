import { cpSync } from "node:fs";
import { RenderPlugin } from "@11ty/eleventy";
import { MapLoader } from "liquid-compiler";
import { expect, onTestFinished, test } from "vitest";
import example from "../../examples/eleventy/site.js";
import { writeFiles } from "./files.js";
import { compare, enter, faultOf, open, pagesOf } from "./sites.js";

test("the example site equals that of Eleventy's own engine", async () => {
  const input = enter({});
  cpSync(new URL("../../examples/eleventy/src", import.meta.url), input, { recursive: true });
  const pages = await compare(input, example);
  expect(Object.keys(pages).sort()).toEqual([
    "/",
    "/brewing/how-hot/",
    "/brewing/water-first/",
    "/page/2/",
    "/tools/clay-pots/",
    "/topics/",
  ]);
  expect(pages["/"]).toContain('<a href="/" aria-current="page">Home</a>');
  expect(pages["/brewing/how-hot/"]).toContain(
    "<figure>70 80 90 100 <figcaption>Degrees Celsius</figcaption></figure>",
  );
});

test("the plugin renders Liquid, Markdown, HTML, layouts and permalinks", async () => {
  const half = "{{ 5 | divided_by: 2 }}";
  const input = enter({
    "a.liquid": `---\npermalink: "/a${half}/"\nlayout: frame.liquid\n---\n${half}`,
    "b.md": `---\npermalink: "/b${half}/"\n---\n${half}`,
    "c.html": half,
    "_includes/frame.liquid": `${half}:{{ content }}`,
  });
  expect(await pagesOf(open(input, undefined, {}))).toEqual({ "/a2/": "2:2", "/b2/": "<p>2</p>\n", "/c/": "2" });
});

test("partials and the defaults behave as Eleventy's do", async () => {
  const pages = await compare(
    enter({
      "_data/list.json": "[1, 2]",
      "_includes/list.liquid": "[{{ list | join: '+' }}]",
      "_includes/parts/list.liquid": "({{ list | size }}{% include './leaf' %})",
      "_includes/parts/leaf.liquid": "leaf",
      "_includes/frame.liquid": "<{% block %}{% endblock %}>",
      "_includes/near.liquid": "far",
      "deep/near.liquid": "near",
      "deep/a.liquid": "{% include './near' %} {% include './list.liquid' %} {% include '../deep/near' %}",
      "b.liquid": "{% include 'list' %}{% include 'list', list: 3 %}{% include 'parts/list' %}",
      "c.liquid": "{% layout 'frame' %}{% if not x %} {% endif %}{% assign n = 'parts/leaf' %}{% render n %}",
      "d.liquid": "---\npermalink: false\n---\n{{ 1 }}",
    }),
  );
  expect(pages).toMatchObject({ "/deep/a/": "near [1+2] near", "/b/": "[1+2][3](2leaf)", "/c/": "< leaf>" });
});

const early = {
  "a.liquid": "{% for p in collections.all %}{% if p.url == '/z/' %}{{ p.templateContent }}{% endif %}{% endfor %}",
  "b.liquid": "{{ collections.all | last_content }}",
  "c.md":
    "{% wrap %}{% assign z = collections.all | where: 'url', '/z/' %}{% render 'content', p: z[0] %}{% endwrap %}",
  "_includes/content.liquid": "{{ p.content }}",
  "z.liquid": "{% slow %}",
};

function readsEarly(config) {
  config.addFilter("last_content", (pages) => pages.find(({ url }) => url === "/z/").templateContent);
  config.addPairedShortcode("wrap", (content) => `(${content})`);
  config.addShortcode("slow", () => new Promise((resolve) => setImmediate(resolve, "Z")));
}

test.each(["strict", "warn", "lax"])(
  "an early read of templateContent is retried under tolerance %s",
  async (tolerance) => {
    const pages = await pagesOf(open(enter(early), readsEarly, { tolerance }));
    expect(pages).toEqual({ "/a/": "Z", "/b/": "Z", "/c/": "<p>(Z)</p>\n", "/z/": "Z" });
  },
);

test("computed data is worked out in order, through filters too", async () => {
  const matter = `eleventyComputed:\n  permalink: "/{{ slug | slugify }}/"\n  slug: "{{ name | upcase }} b"\n  name: "{{ 'a' }}"\n  n: 1`;
  const pages = await compare(
    enter({
      "a.liquid": `---\n${matter}\n---\n{{ slug }}{{ n }}`,
      "b.md": `---\n${matter.replace(" b", " c")}\n---\n`,
    }),
  );
  expect(pages).toEqual({ "/a-b/": "A b1", "/a-c/": "" });
});

test("a polluted Object.prototype does not hide the order of computed data", async () => {
  const matter = `eleventyComputed:\n  title: "{{ name | slugify }}"\n  name: "{{ 'A' }} b"`;
  // Eleventy itself cannot start with this key planted, so it comes with the first template.
  const setup = () => Object.defineProperty(Object.prototype, "eleventy", { writable: true, configurable: true });
  onTestFinished(() => void delete Object.prototype.eleventy);
  const site = open(enter({ "a.liquid": `---\n${matter}\n---\n{{ title }}` }), undefined, { setup });
  expect(await pagesOf(site)).toEqual({ "/a/": "a-b" });
});

test("filters and shortcodes get the page, and the context that plugins read", async () => {
  const input = enter({
    "a.liquid":
      "---\nx: { y: 1 }\n---\n{% assign v = 2 %}{{ 0 | probe }} {% probe %} {% types 1 'a', 1.5 true x.y gone %}",
  });
  const pages = await compare(input, (config) => {
    const describe = (self, context) =>
      [self.page.url, typeof self.eleventy.version, context.environments.x.y, context.get(["v"])].join();
    config.addFilter("probe", function () {
      return describe(this, this.context);
    });
    config.addShortcode("probe", function () {
      return describe(this, this.ctx);
    });
    config.addShortcode("types", (...args) => args.map((value) => typeof value).join());
    config.addFilter("not.liquid", () => "");
  });
  expect(pages["/a/"]).toBe("/a/,string,1,2 /a/,string,1,2 number,string,number,boolean,number,undefined");
});

test("the Render and Bundle plugins work", async () => {
  const source = `{% renderTemplate "liquid,md" %}# {{ page.url }}{% endrenderTemplate %}{{ "{{ 1 | plus: 1 }" | append: "}" | renderContent: "liquid" }}
    {% css %}a{}{% endcss %}<style>{% getBundle "css" %}</style>`;
  const pages = await compare(enter({ "a.liquid": source }), (config) => {
    config.addPlugin(RenderPlugin);
    config.addPlugin((ready) => ready.addBundle("css"));
  });
  expect(pages["/a/"]).toMatch(/^<h1>\/a\/<\/h1>\n2\s+<style>a\{\}<\/style>$/);
});

test("setLiquidOptions is followed", async () => {
  const input = enter({ "a.liquid": "[[ g ]]{% b %}[[ 0 | date: '%H' | unknown ]]" });
  const pages = await compare(input, (config) => {
    const delimiters = { outputDelimiterLeft: "[[", outputDelimiterRight: "]]" };
    config.setLiquidOptions({
      ...delimiters,
      globals: { g: "<" },
      outputEscape: "escape",
      timezoneOffset: -120,
      strictFilters: false,
    });
    config.addShortcode("b", () => "<b>");
  });
  expect(pages["/a/"]).toBe("&lt;<b>02");
});

test("options add to the defaults", async () => {
  const input = enter({ "a.liquid": "{{ 1 if not x else 2 }}{% mine %}{% render 'virtual' %}" });
  const options = {
    syntax: { ternary: true },
    loader: new MapLoader({ virtual: "v" }),
    setup: (env) => env.addTag("mine", () => "m"),
  };
  expect(await pagesOf(open(input, (config) => config.addLiquidTag("mine", () => ({})), options))).toEqual({
    "/a/": "1mv",
  });
});

test.each([
  ["\n{{ 1 | nope }}", undefined, {}, /a\.liquid:2:8\): unknown filter "nope"/],
  ["{% old %}", (config) => config.addLiquidTag("old", () => ({})), {}, /"old" was added with addLiquidTag/],
  ["a", (config) => config.setLiquidOptions({ jsTruthy: true }), {}, /setLiquidOptions sets "jsTruthy"/],
  ["a", undefined, { extras: true }, /unknown option "extras"/],
])("a fault in %j is explained", async (source, configure, options, message) => {
  expect(await faultOf(open(enter({ "a.liquid": source }), configure, options))).toMatch(message);
});

test("partials are reported as dependencies, and reloaded in the next build", async () => {
  const page = "{% assign n = 'outer' %}{% include n %}";
  const input = enter({
    "a.md": page,
    "b.liquid": page,
    "c.liquid": "{{ 1 }}",
    "_includes/outer.liquid": "{% render 'inner' %}",
    "_includes/inner.liquid": "old",
  });
  const eleventy = open(input, undefined, {});
  expect((await pagesOf(eleventy))["/b/"]).toBe("old");
  const usesInner = (name) =>
    eleventy.config.uses.isFileRelevantTo(`./${input}/${name}`, `./${input}/_includes/inner.liquid`);
  expect(["a.md", "b.liquid", "c.liquid"].map(usesInner)).toEqual([true, true, false]);

  writeFiles(input, { "_includes/inner.liquid": "newer" });
  await eleventy.restart();
  expect((await pagesOf(eleventy))["/b/"]).toBe("newer");
});

test("what the Render plugin reads is reported as a dependency of the page", async () => {
  const input = enter({
    "direct.liquid": "{% render 'inner' %}{% render 'plain' %}",
    "content.liquid": "---\ntext: \"{% render 'inner' %}\"\n---\n{{ text | renderContent: 'liquid' }}",
    "file.liquid": "{% renderFile outer %}{% renderFile plain %}",
    "_includes/outer.liquid": "{% render 'inner' %}",
    "_includes/inner.liquid": "i",
    "_includes/plain.liquid": "p",
  });
  const partial = (name) => `./${input}/_includes/${name}.liquid`;
  const configure = (config) => {
    config.addPlugin(RenderPlugin);
    for (const name of ["outer", "plain"]) config.addGlobalData(name, partial(name));
  };
  const eleventy = open(input, configure, {});
  expect((await pagesOf(eleventy))["/file/"]).toBe("ip");
  const usersOf = (name) =>
    ["content.liquid", "direct.liquid", "file.liquid"].filter((page) =>
      eleventy.config.uses.isFileRelevantTo(`./${input}/${page}`, partial(name)),
    );
  expect(usersOf("inner")).toEqual(["content.liquid", "direct.liquid", "file.liquid"]);
  expect(usersOf("outer")).toEqual(["file.liquid"]);
  expect(usersOf("plain")).toEqual(["direct.liquid", "file.liquid"]);
});
