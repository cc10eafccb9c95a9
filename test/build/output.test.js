import { symlinkSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { MapLoader } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { PACKAGE, project } from "./support.js";

const SHOP = {
  "t/page.liquid":
    "{% render 'shop/cards/item', n: n %}|{% include which %}|{% include 'icon.svg' %}|{% render 'tree', n: 3 %}",
  "t/shop/cards/item.liquid": "{% render './price', n: n %} {% render '../logo' %} {% assign p = './price' %}",
  "t/shop/cards/price.liquid": "{{ n | times: 1.1 }}",
  "t/shop/logo.liquid": "logo",
  "t/shop/pick.liquid": "{% assign p = './logo' %}{% include p %}",
  "t/icon.svg": "<svg>{{ n }}</svg>",
  "t/tree.liquid": "{{ n }}{% if n > 0 %}{% assign m = n | minus: 1 %}{% render 'branch', n: m %}{% endif %}",
  "t/branch.liquid": "-{% render 'tree', n: n %}",
};
const DATA = { n: 3, which: "shop/pick" };
const PAGE = "3.3 logo |logo|<svg>3</svg>|3-2-1-0";

describe.each(["sync", "async", "stream"])("the %s target", (target) => {
  test.each(["esm", "cjs"])("renders static, relative, computed and recursive partials as %s", async (format) => {
    const bundle = format === "esm" ? "b.mjs" : "b.cjs";
    const site = project(SHOP);
    await site.build({ target, format, out: "out", bundle, minify: target === "async" });
    const kind = { sync: "String", async: "Promise", stream: "ReadableStream" }[target];
    // The page comes first, so the cycle through the table is entered from inside.
    const results = site.evaluate(`Promise.all([
      (await import("./out/page.liquid.js")).default(${JSON.stringify(DATA)}),
      (await import("./out/index.js")).render("page.liquid", ${JSON.stringify(DATA)}),
      (await import("./${bundle}")).render("page", ${JSON.stringify(DATA)}),
    ].map(async (result) => [result.constructor.name, await text(result)]))`);
    expect(results).toEqual(Array(3).fill([kind, PAGE]));
  });
});

test("a CommonJS template is the function, and has it as its default", async () => {
  const site = project({ "t/a.liquid": "{{ 1 }}", "package.json": '{ "type": "module" }' });
  await site.build({ format: "cjs" });
  expect(site.evaluate('[require("./out/a.liquid.js")(), require("./out/a.liquid.js").default()]')).toEqual(["1", "1"]);
});

test("a template can render itself, up to the depth limit", async () => {
  const site = project({ "t/a.liquid": "{% render 'a' %}" });
  await site.build({ limits: { contextDepth: 5 } });
  expect(site.render("a").error).toMatchObject({ name: "LimitError", limit: "contextDepth" });
});

test("an iife bundle sets one global, and holds the user's filters", async () => {
  const site = project({ "t/a.liquid": "{{ x | twice }}", "f.mjs": "export const twice = (x) => x + x;" });
  await site.build({ bundle: "b.js", format: "iife", globalName: "shop-views", filters: "f.mjs" });
  const global = {};
  runInNewContext(site.read("b.js"), global, { contextCodeGeneration: { strings: false } });
  expect(Object.keys(global)).toEqual(["shop-views"]);
  expect(global["shop-views"].render("a", { x: "ab" })).toBe("abab");
});

test("an unknown name is a TemplateNotFoundError, which the async target rejects with", async () => {
  const site = project({ "t/a.liquid": "{% include x %}" });
  await site.build({ target: "async" });
  const names = site.evaluate(`import("./out/index.js").then(({ render }) => Promise.all(
    [render("b"), render("__proto__"), render("a", { x: "constructor" })].map((result) => result.catch((error) => error.name))))`);
  expect(names).toEqual(Array(3).fill("TemplateNotFoundError"));
});

test("a render error names the template, the line, the column and the callers", async () => {
  const site = project({
    "t/a.liquid": "{% render 'cards/item' %}",
    "t/cards/item.liquid": "one\n  {{ 1 | divided_by: n }}",
  });
  await site.build({ minify: true });
  const { error } = site.render("a", { n: 0 });
  expect(error).toMatchObject({
    templateName: "cards/item.liquid",
    line: 2,
    trace: [{ templateName: "a.liquid", line: 1, column: 1 }],
  });
  expect(error.message).toContain(`(cards/item.liquid:2:${error.column}): `);
});

test("the output holds only what is in use, and only a computed name brings in all templates", async () => {
  const site = project({
    "t/a.liquid": "{{ x | upcase }}{% render 'b' %}{% include 'c' %}",
    "t/b.liquid": "b",
    "t/c.liquid": "c",
  });
  await site.build();
  const runtime = site.read("out/liquid-runtime.js");
  expect(runtime).toContain("function upcase");
  expect(runtime).not.toMatch(/strftime|base64|ReadableStream|new Function|\beval\b|\bimport\b/);
  expect(site.read("out/a.liquid.js").match(/(?<=from ).*;/g)).toEqual([
    '"./liquid-runtime.js";',
    '"./b.liquid.js";',
    '"./c.liquid.js";',
  ]);
  expect(site.read("out/b.liquid.js")).not.toContain("included");
  expect(site.read("out/c.liquid.js")).toContain("function included");
});

test.each(["esm", "cjs"])(
  "awkward text and names survive in %s, and are safe inside a script element",
  async (format) => {
    const text = "</script><!-- <SCRIPT> \u2028 `${x}` \\ \r\n";
    const name = "<!--/<" + "/script> 100% #1? é'";
    const site = project({
      [`t/${name}.liquid`]: `${text}{{ x | strip_html }}`,
      "t/a.liquid": `{% render "${name}" %}`,
    });
    for (const minify of [false, true]) {
      const bundle = `out/b.${format === "esm" ? "mjs" : "cjs"}`;
      await site.build({
        format,
        minify,
        out: "out",
        bundle,
        sourcemap: true,
        globals: { x: "<!-- c --><script>s</script>x" },
      });
      expect([site.render("a"), site.render(name, {}, bundle)]).toEqual([`${text}x`, `${text}x`]);
      for (const [file, code] of Object.entries(site.snapshot("out")))
        if (file.endsWith("js")) expect(code, file).not.toMatch(/<\/?script|<!--|\u2028/i);
    }
  },
);

test("output does not depend on where or when it is built", async () => {
  const files = { ...SHOP, "f.mjs": "export const f = (x) => x;", "t/f.liquid": "{{ x | f }}" };
  const sites = [project(files), project(Object.fromEntries(Object.entries(files).reverse()))];
  for (const site of sites)
    await site.build({ out: "out", bundle: "out/b.js", format: "iife", sourcemap: true, filters: "f.mjs" });
  expect(sites[0].snapshot("out")).toEqual(sites[1].snapshot("out"));
  expect(Object.values(sites[0].snapshot("out")).join()).not.toContain(PACKAGE.slice(1));
});

describe("source maps", () => {
  // Escaping the comments moves all that follows them on a minified line.
  const source = `${"<!--".repeat(40)}{{ a -}}\n{{ b -}}\n\n{{ product.price -}}\n{{ c }}last line{{ c -}}\n{{ d }}`;

  test.each([
    ["a module", {}, "out/cards/item.liquid.js"],
    ["a minified module", { minify: true, format: "cjs" }, "out/cards/item.liquid.js"],
    ["a bundle", { bundle: "out/b.mjs" }, "out/b.mjs"],
    ["a minified bundle", { bundle: "out/b.mjs", minify: true }, "out/b.mjs"],
  ])("lead from %s to the template's line", async (_, options, file) => {
    const site = project({ "t/cards/item.liquid": source });
    await site.build({ ...options, sourcemap: true });
    const entry = options.bundle ?? "out/index.js";
    const data = "{ product: { get price() { throw new Error('no price'); } } }";
    const { error } = site.evaluate(`(await import("./${entry}")).render("cards/item", ${data})`, [
      "--enable-source-maps",
    ]);
    expect(error.stack).toContain(`${site.path("t/cards/item.liquid")}:4:`);

    const lines = site.read(file).split("\n");
    const line = lines.findIndex((text) => text.includes("last line"));
    const map = new TraceMap(site.read(`${file}.map`));
    const position = originalPositionFor(map, { line: line + 1, column: lines[line].indexOf("last line") });
    expect(position).toMatchObject({ line: 5, column: 7 });
    expect(map.sourcesContent).toContain(source);
  });
});

test.each(["esm", "cjs"])("the declarations type %s output with no package installed", async (format) => {
  const site = project({
    "t/cards/item.liquid": "x",
    "use.mts": `import item from "./out/cards/item.liquid.js";
      import { render } from "./out/index.js";
      export const pages: Promise<string>[] = [item(), item({ a: 1 }, { timeZone: "UTC" }), render("cards/item", {})];
      // @ts-expect-error the target is async
      export const wrong: string = item();
      // @ts-expect-error no such option
      render("cards/item", {}, { zone: "UTC" });`,
  });
  await site.build({ format, target: "async" });
  expect(site.typecheck("use.mts", "nodenext")).toBe("");
});

describe("reading templates", () => {
  test("drops a byte-order mark, reads UTF-16, and takes an encoding", async () => {
    const site = project({
      "t/a.liquid": "\ufeffé{% render 'b' %}{% render 'c' %}",
      "t/b.liquid": Buffer.from("\ufeffü", "utf16le"),
      "t/c.liquid": Buffer.from([0x80]),
    });
    await expect(site.build()).rejects.toThrow(/c\.liquid is not valid UTF-8/);
    await site.build({ encoding: "windows-1252" });
    expect(site.render("a")).toBe("éü€");
  });

  test("follows links inside the root, and none that leave it", async () => {
    const site = project({ "t/real/a.liquid": "a", "outside/secret.liquid": "hush" });
    symlinkSync(site.path("t/real"), site.path("t/alias"));
    symlinkSync(site.path("t"), site.path("t/real/loop"));
    symlinkSync(site.path("outside"), site.path("t/away"));
    symlinkSync(site.path("outside/secret.liquid"), site.path("t/leak.liquid"));
    const { templates, warnings } = await site.build();
    expect(templates).toEqual(["alias/a.liquid", "real/a.liquid"]);
    expect(warnings).toHaveLength(2);

    site.write({ "t/b.liquid": "{% render 'leak' %}{% render '../outside/secret' %}{% render 'away/secret' %}" });
    const { errors } = await site.build().catch((error) => error);
    expect(errors.map(({ code }) => code)).toEqual(Array(3).fill("missing-partial"));
  });

  test("asks the loader for the partials that the folder does not have", async () => {
    const site = project({ "t/a.liquid": "{% render 'b' %}{% render 'ui/c' %}", "t/b.liquid": "folder " });
    await site.build({ loader: new MapLoader({ b: "loader", "ui/c": "{% render './d' %}", "ui/d": "d" }) });
    expect(site.render("a")).toBe("folder d");
  });
});
