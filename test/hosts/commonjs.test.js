import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import * as imported from "liquid-compiler";
import * as importedDialects from "liquid-compiler/dialects";
import * as importedLiquidJs from "liquid-compiler/liquidjs";
import * as importedNode from "liquid-compiler/node";
import { describe, expect, test, vi } from "vitest";
import { project } from "../build/support.js";
import { LIBRARY_ENTRIES } from "../package/entries.js";
import { stopClock } from "../support/clock.js";
import { startTool } from "./support.js";

const require = createRequire(import.meta.url);
const ESM = { ...imported, ...importedDialects, ...importedNode, compatible: importedLiquidJs };
const CJS = {
  ...require("liquid-compiler"),
  ...require("liquid-compiler/dialects"),
  ...require("liquid-compiler/node"),
  compatible: require("liquid-compiler/liquidjs"),
};
const REQUIRE_ALL = LIBRARY_ENTRIES.map((entry) => `require("${entry}");`).join("");

test("Node requires the library with --no-experimental-require-module, as on AWS Lambda", () => {
  const site = project({
    "main.cjs": `${REQUIRE_ALL}
      const env = new (require("liquid-compiler").Environment)();
      env.addTag("twice", { compile: ({ args }) => args[0] + " * 2" });
      console.log(env.render("{% twice 21 %} {{ 'a' | upcase }}"));`,
  }).install();
  expect(site.node("--no-experimental-require-module", "main.cjs")).toMatchObject({ stdout: "42 A\n", stderr: "" });
});

test("an application that is bundled for Node takes along the libraries that are loaded on demand", () => {
  const site = project({
    "t/a.liquid": "---\na: 21\n---\n{% twice a %}",
    "main.js": `import { Environment } from "liquid-compiler";
      import { FileSystemLoader } from "liquid-compiler/node";
      const env = new Environment({ loader: new FileSystemLoader("t", { frontMatter: true }) });
      env.addTag("twice", { compile: ({ args }) => args[0] + " * 2" });
      console.log(env.getTemplate("a").render());`,
  }).install();
  // With conditions of its own, esbuild does not take the files that are meant for bundlers.
  const options = {
    absWorkingDir: site.path(),
    entryPoints: ["main.js"],
    bundle: true,
    platform: "node",
    logLevel: "error",
  };
  buildSync({ ...options, outfile: "plain.cjs" });
  buildSync({ ...options, outfile: "conditions.cjs", conditions: [] });
  site.remove("node_modules");
  for (const file of ["plain.cjs", "conditions.cjs"])
    expect(site.node(file)).toMatchObject({ stdout: "42\n", stderr: "" });
});

test.each(["node", "jsdom"])("Jest runs it in its %s environment", async (environment) => {
  const testEnvironment = require.resolve(`jest-environment-${environment}`);
  const site = project({
    "jest.config.json": JSON.stringify({ testEnvironment, transform: {}, cacheDirectory: "<rootDir>/cache" }),
    "t/page.liquid": "é {% render 'part', a: a %}",
    "t/part.liquid": "{{ a | base64_encode }} {{ a | base64_encode | base64_decode | url_encode }}",
    "liquid.test.js": `${REQUIRE_ALL}
      const { Drop, Environment, LiquidSyntaxError, TemplateNotFoundError } = require("liquid-compiler");
      const { FileSystemLoader } = require("liquid-compiler/node");
      const env = new Environment({ loader: new FileSystemLoader(require("node:url").pathToFileURL(__dirname + "/t")) });
      const PAGE = "é w6U= %C3%A5";

      test("renders, also when compiled", () => {
        for (let round = 0; round < 500; round++) expect(env.getTemplate("page").render({ a: "å" })).toBe(PAGE);
        expect(env.getTemplate("page").code).toContain("function");
      });
      test("waits", async () => {
        env.addFilter("read", (file) => require("node:fs/promises").readFile(__dirname + file, "utf8"));
        expect(await env.renderAsync("{{ '/t/page.liquid' | read | slice: 0 }}")).toBe("é");
        expect(await (await env.getTemplateAsync("page")).renderAsync({ a: Promise.resolve("å") })).toBe(PAGE);
      });
      test("streams", async () => {
        const chunks = [];
        for await (const chunk of env.getTemplate("page").stream({ a: "å" })) chunks.push(chunk);
        expect(Buffer.concat(chunks).toString()).toBe(PAGE);
      });
      test("has the Liquid class", async () => {
        const { Liquid } = require("liquid-compiler/liquidjs");
        const engine = new Liquid({ root: __dirname + "/t", extname: ".liquid" });
        expect(await engine.renderFile("page", { a: "å" })).toBe(PAGE);
      });
      test("has drops, dates and errors", () => {
        class Cup extends Drop { get size() { return 3; } }
        expect(env.render("{{ cup.size }} {{ day | date: '%F' }}", { cup: new Cup(), day: new Date(0) })).toBe("3 1970-01-01");
        expect(() => env.render("{% if %}")).toThrow(LiquidSyntaxError);
        expect(() => env.getTemplate("gone")).toThrow(TemplateNotFoundError);
      });`,
  }).install();
  const jest = startTool(site, "jest/bin/jest.js", "--runInBand", "--no-watchman", "--no-color");
  await jest.prints(/^Tests:.*total/m);
  expect(jest.output).toMatch(/^Tests: +5 passed, 5 total/m);
});

describe.each([
  ["the ES copy takes from the CommonJS copy", ESM, CJS],
  ["the CommonJS copy takes from the ES copy", CJS, ESM],
])("%s", (_, ours, theirs) => {
  test("drops, safe strings and floats", () => {
    class Cup extends theirs.Drop {
      get size() {
        return theirs.float(3);
      }
    }
    class Mug extends ours.Drop {}
    expect(theirs.Drop).not.toBe(ours.Drop);
    const data = { cup: new Cup(), html: theirs.safe("<b>"), map: theirs.keyedMap({ a: 1 }) };
    const env = new ours.Environment({ autoescape: true });
    expect(env.render("{{ cup.size }} {{ html }} {{ map.a }} {{ cup.constructor }}", data)).toBe("3.0 <b> 1 ");
    const isInstance = [ours.Drop, Cup, Mug].map((type) => data.cup instanceof type);
    expect(isInstance).toEqual([true, true, false]);
    expect([{}, null, "a", Cup, data.html].filter((value) => value instanceof ours.Drop)).toEqual([]);
  });

  test("errors", () => {
    const env = new ours.Environment({ tolerance: "lax" });
    env.addFilter("stop", () => {
      throw new theirs.LimitError("time", "stopped");
    });
    expect(() => env.render("{{ 1 | stop }}")).toThrow(ours.LimitError);
    expect(() => env.getTemplate("a")).toThrow(theirs.TemplateNotFoundError);
    expect(new theirs.FilterError("a")).toBeInstanceOf(ours.LiquidError);
    expect(new theirs.FilterError("a")).not.toBeInstanceOf(ours.LimitError);
  });

  test("loaders", async () => {
    const site = project({ "t/a.liquid": "a{% render 'b' %}" });
    const [files, map] = [new theirs.FileSystemLoader(site.path("t")), new theirs.MapLoader({ b: "b" })];
    const env = new ours.Environment({ loader: new ours.ChoiceLoader([files, new theirs.ChoiceLoader([map])]) });
    const load = vi.spyOn(files, "load");
    expect(env.getTemplate("a").render()).toBe("ab");
    expect(load.mock.calls.map(([name]) => name)).toEqual(["a", "b"]);
    const types = [ours.FileSystemLoader, ours.PackageLoader, ours.MapLoader];
    expect(types.map((type) => files instanceof type)).toEqual([true, false, false]);
    expect(types.map((type) => map instanceof type)).toEqual([false, false, true]);
  });

  test.each(["interpret", "compile"])("dialects, under execution: %s", async (execution) => {
    stopClock();
    const loader = new theirs.MapLoader({ card: "{{ a }}{{ b }}" });
    const open = (dialect) => new ours.Environment({ dialect, execution, loader, limits: "untrusted" });
    const page = open(theirs.liquidjs()).fromString(
      "{% for i in (1..2) %}{% include 'card', a: i, b: '€' %}{% endfor %}",
    );
    const outputs = [page.render(), await page.renderAsync(), page.renderBytes(), page.stream()];
    for (const output of outputs) expect(await new Response(output).text()).toBe("1€2€");
    const theme = open(theirs.shopifyTheme());
    expect(theme.render("{{ 1999 | money }}")).toBe("$19.99");
    expect(() => theme.render("{% section %}")).toThrow(ours.LiquidSyntaxError);
  });

  test("the drops and errors of the Liquid class", () => {
    class Price extends theirs.compatible.Drop {
      valueOf = () => 3;
      double = () => 6;
    }
    const { Drop, Liquid, LiquidError, RenderError } = ours.compatible;
    const render = (source) => new Liquid().parseAndRenderSync(source, { price: new Price() });
    expect(render("{{ price }} {{ price.double }} {% if price > 2 %}over{% endif %}")).toBe("3 6 over");
    expect([new Price() instanceof Drop, new Price() instanceof ours.Drop]).toEqual([true, false]);
    const parse = () => new theirs.compatible.Liquid().parse("{% nothing %}");
    expect(parse).toThrow(LiquidError);
    expect(parse).toThrow(ours.compatible.ParseError);
    expect(parse).not.toThrow(RenderError);
  });

  test("environments and templates", async () => {
    const site = project({
      "t/a.liquid": "{% for i in (1..2) %}{% render 'b' %}{% endfor %}",
      "t/b.liquid": "{{ 1 | up }}",
    });
    const env = new theirs.Environment();
    env.addFilter("up", (number) => number + 1);
    expect([env instanceof ours.Environment, env.fromString("") instanceof ours.Template]).toEqual([true, true]);
    const view = { root: site.path("t"), ext: ".liquid" };
    const page = await new Promise((resolve) =>
      ours.expressEngine(env).call(view, site.path("t/a.liquid"), {}, (error, text) => resolve(error ?? text)),
    );
    expect(page).toBe("22");
  });
});
