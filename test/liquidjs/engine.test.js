import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { Liquid } from "liquid-compiler/liquidjs";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderOf, writeFiles } from "../adapters/files.js";
import { agree, faultOf, textOf, untilCompiled } from "./both.js";

const SITE = {
  "views/page.liquid": "{% layout 'frame' %}{% block main %}{% include 'card' %}{% render 'deep/a' %}{% endblock %}",
  "views/card.liquid": "wrong folder",
  "parts/card.liquid": "[{{ name }}{{ site }}]",
  "parts/frame.liquid": "wrong folder",
  "parts/deep/a.liquid": "({{ name }}{{ site }}{% include './b' %}{% include '../card' %})",
  "parts/deep/b.liquid": "b",
  "frames/frame.liquid": "<{% block main %}{% endblock %}>",
};

function siteOptions(folder) {
  const [root, partials, layouts] = ["views", "parts", "frames"].map((name) => join(folder, name));
  return { root, partials, layouts, extname: ".liquid", globals: { site: "!" } };
}

agree("every way to render a source", async ({ Liquid }) => {
  const engine = new Liquid();
  const [source, data] = ["{{ a | divided_by: 2 }} {{ list.length }} é🍋", { a: 3, list: [1, 2] }];
  const parsed = engine.parse(source);
  return [
    engine.renderSync(parsed, data),
    await engine.render(parsed, data),
    engine.parseAndRenderSync(source, data),
    await engine.parseAndRender(source, data),
    await textOf(engine.renderToNodeStream(parsed, data)),
    await engine.parseAndRender("{{ 1 }}{{ a }}"),
    engine.parseAndRenderSync("{{ a }}", null),
    engine.parseAndRenderSync(""),
    engine.parseAndRenderSync(5),
  ];
});

agree("every way to render a file, with its own folders for partials and layouts", async ({ Liquid, LookupType }) => {
  const folder = folderOf(SITE);
  const engine = new Liquid(siteOptions(folder));
  const data = { name: "n" };
  return [
    engine.renderFileSync("page", data),
    await engine.renderFile("page.liquid", data),
    await engine.renderFile(join(folder, "views/page"), data),
    engine.renderSync(engine.parseFileSync("page"), data),
    await engine.render(await engine.parseFile("card", LookupType.Partials), data),
    await engine.renderFile("card", data, { lookupType: "partials" }),
    await textOf(await engine.renderFileToNodeStream("page", data)),
    await untilCompiled(() => engine.renderFileSync("page", data)),
  ];
});

agree("a stream sends its text before it waits, and ends with the render's error", async ({ Liquid }) => {
  const engine = new Liquid({ strictVariables: true });
  const late = Promise.withResolvers?.() ?? {};
  late.promise ??= new Promise((resolve) => (late.resolve = resolve));
  const stream = engine.renderToNodeStream(engine.parse("head {{ late }}"), { late: late.promise });
  stream.once("data", () => late.resolve("tail"));
  const failing = engine.renderToNodeStream(engine.parse("a{{ gone }}"));
  const fault = faultOf(() => textOf(failing));
  return [await textOf(stream), (await fault).message];
});

agree("options for one render", async ({ Liquid }) => {
  const engine = new Liquid({ globals: { g: 1, h: 2 }, templates: { p: "{{ g }}{{ h }}" } });
  const parsed = engine.parse("{{ g }}{% render 'p' %}{{ o.name }}");
  const o = new (class {
    get name() {
      return "inherited";
    }
  })();
  return [
    engine.renderSync(parsed, { o }, { globals: { g: 3 } }),
    engine.renderSync(parsed, { o }, { ownPropertyOnly: false }),
    (await faultOf(() => engine.render(parsed, { o }, { strictVariables: true }))).message,
    engine.renderSync(parsed, { o }),
    (await faultOf(() => engine.parseAndRender("{{ (1..99) | join }}", {}, { memoryLimit: 9 }))).name,
  ];
});

agree("with the cache off an edit shows, and with it on it does not until the cache is cleared", ({ Liquid }) => {
  const folder = folderOf({ page: "a{% include 'part' %}", part: "1" });
  const engines = [false, true, 1].map((cache) => new Liquid({ root: folder, cache }));
  const renderAll = () => engines.map((engine) => engine.renderFileSync("page"));
  const results = [renderAll(), renderAll()];
  writeFiles(folder, { page: "b{% include 'part' %}", part: "2" });
  results.push(renderAll());
  engines[1].options.cache.clear();
  return [...results, renderAll()];
});

agree("a cache of the application's own", async ({ Liquid }) => {
  const stored = new Map();
  const cache = {
    read: async (key) => stored.get(key),
    write: async (key, value) => void stored.set(key, value),
    remove: async (key) => void stored.delete(key),
  };
  const templates = { "d/a": "{% include './b' %}{% render 'd/b' %}", "d/b": "1" };
  const engine = new Liquid({ cache, templates });
  const first = await engine.renderFile("d/a");
  templates["d/b"] = "2";
  stored.delete("partials:d/b");
  await faultOf(() => engine.renderFile("missing"));
  return [first, await engine.renderFile("d/a"), [...stored.keys()].sort()];
});

agree("a file system of the application's own", async ({ Liquid }) => {
  const files = {
    "r2/page.e": "{% layout 'l' %}{% include './x' %}",
    "ly/l.e": "L{% block %}{% endblock %}",
    last: "F",
  };
  const fs = {
    sep: "/",
    dirname: (path) => path.replace(/\/[^/]*$/, ""),
    resolve: (folder, name, extension) => `${folder}/${name}${extension}`,
    exists: async (path) => path in files,
    existsSync: (path) => path in files,
    readFile: async (path) => `${files[path]}a`,
    readFileSync: (path) => `${files[path]}s`,
    fallback: () => "last",
  };
  const engine = new Liquid({ fs, root: ["r1", "r2"], layouts: "ly", extname: ".e" });
  return [engine.renderFileSync("page"), await engine.renderFile("page")];
});

agree("no name and no link leads out of the folders", async ({ Liquid }) => {
  const folder = folderOf({ "views/a": "a", secret: "s", "views2/b": "b" });
  symlinkSync(join(folder, "secret"), join(folder, "views/link"));
  const engine = new Liquid({ root: join(folder, "views") });
  const names = ["../secret", join(folder, "secret"), "link", "../views2/b", "nothing"];
  const faults = await Promise.all(names.map((name) => faultOf(() => engine.renderFile(name))));
  const inside = await faultOf(() => engine.parseAndRender("{% include name %}", { name: "../secret" }));
  return [...faults, inside].map(({ code, message }) => [code, message.replaceAll(folder, "")]);
});

agree("engines that share sources never see each other's filters, tags, globals or partials", async ({ Liquid }) => {
  function engineFor(tenant) {
    const engine = new Liquid({ templates: { p: `p${tenant}{{ 1 | who }}` }, globals: { g: tenant }, cache: true });
    if (tenant !== "c") engine.registerFilter("who", () => tenant);
    engine.registerTag("me", { render: () => tenant });
    return engine;
  }
  const render = (tenant) => engineFor(tenant).parseAndRender("{{ 0 | who }}{% render 'p' %}{% me %}{{ g }}");
  return untilCompiled(async () => (await Promise.all(["a", "b", "c"].map(render))).join());
});

agree("changes to options, filters and tags are followed", async ({ Liquid }) => {
  const engine = new Liquid({ templates: { p: "p" } });
  const render = () => engine.parseAndRenderSync("{% if 0 %}t{% endif %}{{ 'a' | upcase | twice }}{{ g }}");
  const results = [render()];
  engine.options.jsTruthy = true;
  engine.options.globals.g = "g";
  engine.filters.twice = (text) => text + text;
  results.push(render());
  engine.unregisterFilter("upcase");
  results.push(render(), new Liquid().parseAndRenderSync("{{ 'a' | upcase }}{{ g }}", { g: "" }));
  delete engine.options.globals.g;
  delete engine.tags.include;
  return [...results, (await faultOf(() => engine.parseAndRender("{% include 'p' %}"))).message, "if" in engine.tags];
});

agree("a parsed template keeps the filters that it was parsed with", ({ Liquid }) => {
  const engine = new Liquid({ templates: { p: "{{ 1 | later }}" } });
  engine.registerFilter("f", () => "first");
  const parsed = engine.parse("{{ 1 | f }}{% include 'p' %}");
  engine.registerFilter("f", () => "second");
  engine.registerFilter("later", () => "later");
  return [engine.renderSync(parsed), engine.parseAndRenderSync("{{ 1 | f }}")];
});

agree("a parsed template is a list that can be read, cut and joined", ({ Liquid, Output, TokenKind }) => {
  const engine = new Liquid();
  const parsed = engine.parse("a {{- b.c | upcase }}{% if b %}{% assign z = 1 %}d{% endif %}");
  const outputs = parsed.filter((template) => template instanceof Output);
  const data = { b: { c: "c" } };
  const joined = engine.renderSync([...parsed, ...engine.parse("{{ z }}")], data);
  const facts = parsed.map(({ token }) => [TokenKind[token.kind], token.getText()]);
  parsed.shift();
  return [facts, outputs[0].value.initial.postfix[0].getText(), joined, engine.renderSync(parsed, data)];
});

agree("evalValue", async ({ Liquid, Context }) => {
  const engine = new Liquid({ globals: { g: 2 } });
  const data = { a: { b: [1, 2, 3] }, i: 1, late: Promise.resolve({ x: 5 }) };
  const sources = [
    "a.b[i] | times: g",
    "a.b.size > 2 and not gone",
    "(1..i)",
    "'a\\n'",
    "a.b | first",
    "a.b contains 2",
  ];
  return [
    ...[...sources, "gone", "a.b == empty", "'' == blank", "a", "-1.5"].map((source) =>
      engine.evalValueSync(source, data),
    ),
    await engine.evalValue("late.x | plus: late.x", data),
    await engine.evalValue("i", new Context(data)),
  ];
});

agree("plugins and subclasses", async ({ Liquid }) => {
  class Shouting extends Liquid {
    parse(source, file) {
      return super.parse(source.replace("hello", "HELLO"), file);
    }
  }
  const engine = new Shouting();
  engine.plugin(function (Class) {
    this.registerFilter("same", () => Class === Liquid);
  });
  return engine.parseAndRender("hello {{ 1 | same }}");
});

agree("keepOutputType", async ({ Liquid }) => {
  const engine = new Liquid({ keepOutputType: true });
  engine.registerTag("pair", { render: () => [1, 2] });
  const data = { n: 1.5, list: [1], o: { a: 1 } };
  const sources = [
    "{{ n }}",
    "{% pair %}",
    "{{ list }}",
    "{{ o }}",
    "{{ n }}{{ n }}",
    "{% if n %}{{ true }}{% endif %}",
  ];
  return [
    sources.map((source) => engine.parseAndRenderSync(source, data)),
    await engine.parseAndRender("{{ n }}", data),
  ];
});

agree("operators of the application's own", ({ Liquid, defaultOperators }) => {
  const engine = new Liquid({
    operators: { ...defaultOperators, startswith: (text, start) => text.startsWith(start) },
  });
  const condition = "a startswith 'x' and 2 > 1";
  return [
    engine.parseAndRenderSync(`{% if ${condition} %}yes{% endif %}`, { a: "xy" }),
    engine.evalValueSync(condition, { a: "y" }),
  ];
});

const ANALYZED = `{{ a.b[c.d]["e f"][0] }}{% assign q = r | plus: s %}{{ q }}
{% for i in l limit: n %}{{ i.x }}{{ forloop.index }}{% endfor %}{% if t > v %}{% capture u %}{% endcapture %}{% endif %}{{ u }}
{% render "p", x: w %}{% include "p", y: k %}{% increment count %}{{ a.b }}{{ a.b }}{% case m %}{% when o %}{{ i }}{% endcase %}`;

agree("the lists of variables", async ({ Liquid }) => {
  const engine = new Liquid({ templates: { p: "{{ x }}{{ y }}{{ q }}" } });
  const lists = ["variables", "fullVariables", "variableSegments"];
  const methods = [...lists, ...lists.map((name) => `global${name[0].toUpperCase()}${name.slice(1)}`)];
  return [
    methods.map((method) => engine[`${method}Sync`](ANALYZED)),
    await Promise.all(methods.map((method) => engine[method](engine.parse(ANALYZED), { partials: false }))),
  ];
});

agree("analyze gives the places of variables", async ({ Liquid, analyzeSync }) => {
  const engine = new Liquid({ templates: { p: "\n {{ z }}", frame: "{{ f }}{% block %}{% endblock %}" } });
  const source = "{% layout 'frame' %}{% assign q = a[b] %}\n{{ q }}{% include 'p' %}";
  const results = [await engine.parseAndAnalyze(source, "page"), analyzeSync(engine.parse(source))];
  return JSON.parse(JSON.stringify(results));
});

test("an option that LiquidJS does not have is named once, and a wrong one is refused", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  for (let count = 0; count < 2; count++) new Liquid({ strict_filters: true });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"strict_filters".*"strictFilters"/)]]);
  expect(() => new Liquid({ outputEscape: "html" })).toThrow(/"outputEscape"/);
  expect(() => new Liquid({ fs: {} })).toThrow(/"fs".*resolve/);
  expect(() => new Liquid().parseAndRenderSync("", {}, { templateLimit: 5 })).toThrow(/templateLimit.*renderLimit/);
  expect(() => new Liquid().renderSync("{{ a }}")).toThrow(/parseAndRender/);
});
