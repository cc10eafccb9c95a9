import liquidVite from "liquid-compiler/vite";
import * as vite from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BUNDLERS } from "./bundlers.js";
import { browserTest, PATIENCE, project } from "./support.js";

const FILES = {
  "package.json": '{ "type": "module" }',
  "src/main.js": `import card from "./views/card.liquid";
    import list from "./views/list.liquid";
    export const render = (name, data) => ({ card, list })[name](data);`,
  "src/views/card.liquid": "{{ title }}: {% render 'parts/price' %}",
  "src/views/list.liquid": "{% render 'parts/price' %}{% include 'style.css' %}",
  "src/views/style.css": "b{top:{{ n }}}",
  "src/views/parts/price.liquid": "costs\n{% render './unit' %}{% render 'end' %}",
  "src/views/parts/unit.liquid": "{{ n | times: 2 }}",
  "src/views/end.liquid": ".",
};
const DATA = { title: "<Mug>", n: 2, which: "parts/unit" };

describe.each(Object.entries(BUNDLERS))("%s", (_, bundle) => {
  test("gives a page its front matter", async () => {
    const site = project({ ...FILES, "src/views/card.liquid": "---\ntitle: Cup\n---\n{{ title }}{% render 'end' %}" });
    await bundle(site, { frontMatter: true });
    expect(site.render("card", {}, "out/main.mjs")).toBe("Cup.");
  });

  test("compiles an imported template and its partials, once each, with a source map", async () => {
    const site = project(FILES);
    await bundle(site);
    expect(["card", "list"].map((name) => site.render(name, DATA, "out/main.mjs"))).toEqual([
      "<Mug>: costs\n4.",
      "costs\n4.b{top:2}",
    ]);
    const code = site.read("out/main.mjs");
    expect(code.match(/costs/g)).toHaveLength(1);
    expect(code).not.toMatch(/strftime|base64|new Function/);
    const data = "{ get n() { throw new Error('no n'); } }";
    const { error } = site.evaluate(`(await import("./out/main.mjs")).render("card", ${data})`, [
      "--enable-source-maps",
    ]);
    expect(error.templateName).toBe("parts/unit.liquid");
    expect(error.stack).toMatch(/parts\/price\.liquid[^:]*:2:/);
  });

  test("takes a root, a target, the configuration file, filters and computed names", async () => {
    const site = project({
      ...FILES,
      "src/main.js": 'import page from "./page.liquid"; export const render = (name, data) => page(data);',
      "src/page.liquid": "{{ title | shout }} {% include which %} {% render './beside' %}{{ mark }}{% render 'end' %}",
      "src/beside.liquid": "beside",
      "filters.js": "export const shout = async (text) => text.toUpperCase();",
      "liquid.config.js": "export default { autoescape: true, filters: './filters.js', globals: { mark: 1n } };",
    });
    await bundle(site, { root: "src/views", target: "stream" });
    expect(site.render("", DATA, "out/main.mjs")).toBe("&lt;MUG&gt; 4 beside1.");
  });

  test("fails with the place of a missing partial", async () => {
    const site = project({ ...FILES, "src/views/end.liquid": "\n{% render 'gone' %}" });
    await expect(bundle(site)).rejects.toThrow(/end\.liquid:2:11\): there is no template "gone"/);
  });
});

test("a plugin rejects an unknown option", () => {
  expect(() => liquidVite({ roots: "x" })).toThrow(/unknown option "roots"/);
});

browserTest("in Vite's dev server, an edit to a partial or the configuration reaches the page", async (page) => {
  const site = project({
    ...FILES,
    "index.html": '<body><script type="module" src="/src/show.js"></script>',
    "src/show.js": `import page from "./views/page.liquid";
      import raw from "./views/end.liquid?raw";
      document.body.textContent = page({ n: 2, which: "late" }) + raw;`,
    "src/views/page.liquid": "{{ mark }}{% render 'parts/unit' %} {% include 'style.css' %} {% include which %}",
    "liquid.config.js": "export default { tolerance: 'lax' };",
  });
  const server = await vite.createServer({
    root: site.path(),
    configFile: false,
    logLevel: "silent",
    plugins: [liquidVite()],
    server: { host: "127.0.0.1", port: 0 },
  });
  onTestFinished(() => server.close());
  await server.listen();
  const shows = (text) => vi.waitFor(async () => expect(await page.textContent("body")).toBe(text), PATIENCE);
  const connected = page.waitForEvent("console", (message) => message.text().includes("connected"));
  await page.goto(server.resolvedUrls.local[0]);
  await connected;
  await shows("4 b{top:2} .");
  site.write({ "src/views/parts/unit.liquid": "{{ n | times: 3 }}" });
  await shows("6 b{top:2} .");
  site.write({ "src/views/style.css": "css" });
  await shows("6 css .");
  site.write({ "src/views/late.liquid": "late" });
  await shows("6 css late.");
  site.write({ "liquid.config.js": "export default { globals: { mark: '*' } };" });
  await shows("*6 css late.");
});
