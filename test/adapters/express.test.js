import { once } from "node:events";
import { join } from "node:path";
import express from "express";
import { Environment, MapLoader } from "liquid-compiler";
import { expressEngine } from "liquid-compiler/node";
import { expect, onTestFinished, test } from "vitest";
import { app as example } from "../../examples/express/app.js";
import { folderOf, writeFiles } from "./files.js";

/** Gives a function that fetches a path from the app. */
async function serve(app) {
  const server = app.listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return async (path) => (await fetch(`http://127.0.0.1:${server.address().port}${path}`)).text();
}

/** An app that renders the view in `?view=`, with the JSON in `?data=`. */
async function site(views, engine = expressEngine(), configure = () => {}) {
  const app = express().engine("liquid", engine).set("view engine", "liquid").set("views", views);
  configure(app);
  app.get("/", ({ query }, response) =>
    response.render(query.view, JSON.parse(query.data), (error, html) =>
      response.send(html ?? `${error.name}: ${error.message}`),
    ),
  );
  const get = await serve(app);
  return (view, data = {}) => get(`/?${new URLSearchParams({ view, data: JSON.stringify(data) })}`);
}

test("the example renders, and escapes the query", async () => {
  const get = await serve(example);
  const page = await get("/?q=cup");
  expect(page).toContain("<title>Products - Tea things</title>");
  expect(page).toContain("<li>Cup &amp; saucer: $12.50</li>");
  expect(page).not.toContain("Kettle");
  expect(await get(`/?q=${encodeURIComponent('"><b>')}`)).toContain('value="&quot;&gt;&lt;b&gt;"');
});

test("views and partials come from every folder in views", async () => {
  const root = folderOf({
    "a/page.liquid": "a {% render 'shared' %} {% include 'deep/index' %}",
    "b/page.liquid": "b",
    "b/shared.liquid": "{{ local }}{{ x }}",
    "b/deep/index.liquid": "{% render './sibling' %}",
    "b/deep/sibling.liquid": "sibling",
  });
  const render = await site(
    [join(root, "a"), join(root, "b")],
    undefined,
    (app) => (app.locals.local = Promise.resolve("L")),
  );
  expect(await render("page", { x: 1 })).toBe("a L1 sibling");
  expect(await render("deep")).toBe("sibling");
  expect(await render(join(root, "b/page.liquid"))).toBe("b");
});

test.each([
  [false, "new new"],
  [true, "old old"],
])("with view cache %s, an edit gives %j", async (isCached, output) => {
  const root = folderOf({ "page.liquid": "old {% render 'part' %}", "part.liquid": "old" });
  const render = await site(root, undefined, (app) => app.set("view cache", isCached));
  expect(await render("page")).toBe("old old");
  writeFiles(root, { "page.liquid": "new {% render 'part' %}{{ }}", "part.liquid": "new{{ }}" });
  expect(await render("page")).toBe(output);
});

test("an environment keeps its loader, globals and later filters, and can serve two apps", async () => {
  const env = new Environment({ loader: new MapLoader({ own: "own" }), globals: { g: "G" } });
  const engine = expressEngine(env);
  const page = "{% render 'own' %} {% render 'name' %} {{ g | late }}";
  const [first, second] = await Promise.all(
    ["1", "2"].map((name) => site(folderOf({ "page.liquid": page, "name.liquid": name }), engine)),
  );
  expect(await first("page")).toContain("UnknownFilterError");
  env.addFilter("late", async (text) => `${text}!`);
  expect([await first("page"), await second("page")]).toEqual(["own 1 G!", "own 2 G!"]);
  expect(() => env.getTemplate("name")).toThrow("there is no template");
});

test("it serves another extension", async () => {
  const root = folderOf({ "page.html": "{% render 'a' %}{% render 'b' %}", "a.html": "a", "b.liquid": "b" });
  const render = await site(root, undefined, (app) => app.engine("html", expressEngine()));
  expect(await render("page.html")).toBe("ab");
});

test("data never becomes an option", async () => {
  const root = folderOf({
    "views/page.liquid": "{{ x }}{% if p %}{% include p %}{% endif %}",
    "secret.liquid": "secret",
  });
  const render = await site(join(root, "views"), expressEngine({ autoescape: true }));
  const options = { autoescape: false, root, views: root, delimiters: { outputStart: "x" } };
  const data = { ...options, settings: { ...options, "view options": options }, x: "<" };
  expect(await render("page", data)).toBe("&lt;");
  expect(await render("page", { ...data, p: "secret" })).toContain('there is no template "secret"');
  expect(await render("page", { p: "../secret" })).toContain("there is no template");
  expect(await render("../secret")).toContain("outside the folders");
});

test("errors reach Express with their place", async () => {
  const render = await site(folderOf({ "bad.liquid": "\n{% if %}" }));
  expect(await render("bad")).toMatch(/^LiquidSyntaxError: Liquid syntax error \(bad\.liquid:2:\d+\)/);
  expect(() => expressEngine({ autoescap: true })).toThrow('unknown option "autoescap"');
});
