import { symlinkSync } from "node:fs";
import { FileSystemLoader } from "liquid-compiler/node";
import liquidVite from "liquid-compiler/vite";
import * as vite from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { BUNDLERS } from "../build/bundlers.js";
import { PATIENCE, project } from "../build/support.js";

const app = (page, files) =>
  project({
    "package.json": '{ "sideEffects": false }',
    "src/main.js": `export { default } from "../${page}";`,
    ...files,
  });

async function rendered(site, data) {
  const url = `data:text/javascript;base64,${Buffer.from(site.read("out/main.mjs")).toString("base64")}`;
  return (await import(url)).default(data);
}

const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, text]));

const THEME = {
  "sections/hero.liquid": "{{ 'hello' | t }} {% render 'price' %}",
  "snippets/price.liquid": "{{ 150 | money }} {{ 'tax' | t }} {{ 'dot.svg' | inline_asset_content }}",
  "assets/dot.svg": "<svg/>",
  "locales/en.default.json": '{ "hello": "Héllo", "tax": "with tax" }',
};

const SITE = {
  "_config.yml": "baseurl: /blog",
  "pages/about.liquid": "---\ntitle: T\n---\n{{ page.title }} {% include a.html n=1 %} {% include {{ name }} %}",
  "_includes/a.html": "{{ include.n }}{{ '/x' | relative_url }}",
  "_includes/b.html": "b{% include a.html n=2 %}",
};

describe.each(Object.entries(BUNDLERS))("%s", (_, bundle) => {
  test("takes the LiquidJS dialect by name, with front matter and bytes", async () => {
    const site = app("src/page.liquid", {
      "src/page.liquid":
        "---\ntitle: é\n---\n{% layout 'base' %}{% block b %}{{ 7 | divided_by: 2 }}{% include name %}{% endblock %}",
      "src/base.liquid": "{{ title }}[{% block b %}{% endblock %}]",
      "src/part.liquid": "---\ntitle: no\n---\n{{ title }}",
    });
    await bundle(site, { dialect: "liquidjs", frontMatter: true, target: "bytes" });
    expect(await rendered(site, { name: "part" })).toEqual(new TextEncoder().encode("é[3.5é]"));
  });

  test.each(["", "theme/"])("finds the theme of a section in ./%s", async (folder) => {
    const site = app(`${folder}sections/hero.liquid`, inFolder(folder, THEME));
    await bundle(site, { dialect: "shopify-theme", target: "bytes" });
    expect(new TextDecoder().decode(await rendered(site))).toBe("Héllo $1.50 with tax <svg/>");
  });

  test.each(["", "docs/"])(
    "finds the Jekyll site of a page in ./%s, and its includes by computed names",
    async (folder) => {
      const site = app(`${folder}pages/about.liquid`, inFolder(folder, SITE));
      await bundle(site, { dialect: "jekyll" });
      expect(await rendered(site, { name: "b.html" })).toBe("T 1/blog/x b2/blog/x");
    },
  );

  test("a partial behind a symbolic link keeps the page's root", async () => {
    const site = app("src/page.liquid", {
      "src/page.liquid": "{% render 'current/card' %} {% include name %}",
      "src/logo.liquid": "right",
      "src/skins/logo.liquid": "wrong",
      "src/skins/blue/card.liquid": "{% render 'logo' %}",
    });
    symlinkSync(site.path("src/skins/blue"), site.path("src/current"), "junction");
    await bundle(site);
    expect(await rendered(site, { name: "current/card" })).toBe("right right");
  });
});

/** Gives a dev server, and a function that renders with its modules as they are then. */
async function serve(site, plugin) {
  const server = await vite.createServer({
    root: site.path(),
    configFile: false,
    logLevel: "silent",
    plugins: [plugin],
    server: { middlewareMode: true, ws: false },
  });
  onTestFinished(() => server.close());
  return { server, render: async () => (await server.ssrLoadModule("/src/main.js")).default() };
}

test("a dev server without environments, as in Vite 5, follows a new configuration", async () => {
  const site = app("src/page.liquid", { "src/page.liquid": "{{ '<' }}" });
  const plugin = liquidVite();
  const configureServer = ({ config, environments: { ssr } }) =>
    plugin.configureServer({ config, moduleGraph: ssr.moduleGraph, hot: ssr.hot });
  const { render } = await serve(site, { ...plugin, configureServer });
  expect(await render()).toBe("<");
  site.write({ "liquid.config.js": "module.exports = { autoescape: true };" });
  await vi.waitFor(async () => expect(await render()).toBe("&lt;"), PATIENCE);
});

test("Vite's dev server follows an edit to a file that a loader has read", async () => {
  const site = app("src/page.liquid", { "src/page.liquid": "{% render 'logo' %}", "shared/logo.liquid": "old" });
  const { server, render } = await serve(site, liquidVite({ loader: new FileSystemLoader(site.path("shared")) }));
  expect(await render()).toBe("old");
  site.write({ "shared/logo.liquid": "new" });
  // Vite's watcher reports the edit before the plugin's own next check.
  server.watcher.emit("change", site.path("shared/logo.liquid"));
  await vi.waitFor(async () => expect(await render()).toBe("new"), PATIENCE);
});
