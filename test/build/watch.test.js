import { cpSync, symlinkSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { startTool } from "../hosts/support.js";
import { LIQUIDC, PATIENCE, project } from "./support.js";

/** `after(change)` gives the outcome of the build that the change brings about. */
async function watching(site, options) {
  const outcomes = [];
  const watcher = await site.build({ ...options, watch: true, onBuild: (outcome) => outcomes.push(outcome) });
  onTestFinished(() => watcher.close());
  async function after(change) {
    const { length } = outcomes;
    change();
    await vi.waitFor(() => expect(outcomes.length).toBeGreaterThan(length), PATIENCE);
    return outcomes.at(-1);
  }
  return { first: outcomes[0], after };
}

test("compiles what changed, follows new and removed files, and recovers from faults", async () => {
  const site = project({ "t/a.liquid": "[{% render 'b' %}]", "t/b.liquid": "b", "t/c.liquid": "c" });
  const { first, after } = await watching(site, { out: "t/out", bundle: "b.mjs" });
  const render = (name) => site.render(name, {}, "t/out/index.js");
  expect(first.compiled).toHaveLength(3);

  expect((await after(() => site.write({ "t/b.liquid": "{{ 'b' | append: x | upcase }}" }))).compiled).toEqual([
    "b.liquid",
  ]);
  expect([render("a"), site.render("a", {}, "b.mjs")]).toEqual(["[B]", "[B]"]);

  expect((await after(() => site.remove("t/b.liquid"))).message).toMatch(/a\.liquid:1:12.*no template "b"/);
  expect(render("a")).toBe("[B]");

  expect(
    (await after(() => site.write({ "t/b.liquid": "{% render 'new/d' %}", "t/new/d.liquid": "d" }))).templates,
  ).toContain("new/d.liquid");
  expect(render("a")).toBe("[d]");

  // `c` has not changed, but now needs a function for being included.
  expect((await after(() => site.write({ "t/a.liquid": "{% include 'c' %}" }))).compiled).toEqual([
    "a.liquid",
    "c.liquid",
  ]);
  expect(render("a")).toBe("c");
});

test("starts on a broken folder, and watches partials with other extensions", async () => {
  const site = project({ "t/a.liquid": "{% render 'i.svg' %}" });
  const { first, after } = await watching(site);
  expect(first).toBeInstanceOf(AggregateError);
  await after(() => site.write({ "t/i.svg": "one" }));
  expect(site.render("a")).toBe("one");
  await after(() => site.write({ "t/i.svg": "three" }));
  expect(site.render("a")).toBe("three");
});

test("reads the configuration and the filters again when they change", async () => {
  const filter = (mark) => `export const f = Object.assign((x) => x + "${mark}", { pure: true });`;
  const site = project({
    "t/a.liquid": "{{ '<' | f }}",
    "c.mjs": "export default { filters: './f.mjs' };",
    "f.mjs": filter("1"),
  });
  const { after } = await watching(site, { config: "c.mjs" });
  expect((await after(() => site.write({ "c.mjs": "export default {" }))).message).toContain("c.mjs");
  await after(() => site.write({ "c.mjs": "export default { filters: './f.mjs', autoescape: true };" }));
  expect(site.render("a")).toBe("&lt;1");
  await after(() => site.write({ "f.mjs": filter("22") }));
  expect(site.render("a")).toBe("&lt;22");
});

test("watches a root that is a link, and has a cycle of links in it", async () => {
  const site = project({ "real/a.liquid": "a" });
  symlinkSync(site.path("real"), site.path("t"));
  symlinkSync(site.path("real"), site.path("real/loop"));
  const { after } = await watching(site);
  expect((await after(() => site.write({ "real/a.liquid": "edited" }))).compiled).toEqual(["a.liquid"]);
  expect(site.render("a")).toBe("edited");
});

test("sees changes after the root or a folder has been replaced, and in a hidden folder", async () => {
  const files = {
    "t/a.liquid": "{% render 'parts/b' %}{% render '.hidden/c' %}",
    "t/parts/b.liquid": "b",
    "t/.hidden/c.liquid": "c",
  };
  const site = project({ ...files, "new/b.liquid": "new" });
  const { after } = await watching(site);

  expect((await after(() => site.remove("t"))).message).toMatch(/no folder of templates/);
  await after(() => site.write(files));
  await after(() => site.write({ "t/.hidden/c.liquid": "C" }));
  expect(site.render("a")).toBe("bC");
  await after(() => (site.remove("t/parts"), cpSync(site.path("new"), site.path("t/parts"), { recursive: true })));
  expect(site.render("a")).toBe("newC");
  await after(() => site.write({ "t/parts/b.liquid": "edited" }));
  expect(site.render("a")).toBe("editedC");
  await after(() => site.write({ "t/parts/b": "hides" }));
  expect(site.render("a")).toBe("hidesC");
});

test("liquidc build --watch follows a new configuration file and the modules that it imports", async () => {
  const site = project({ "package.json": '{ "type": "module" }', "t/a.liquid": "{{ a }}{{ b }}" });
  const command = startTool(site, LIQUIDC, "build", "t", "--out", "out", "--watch");
  await command.prints(/Watching/);
  async function after(files, pattern = /Built/) {
    command.output = "";
    site.write(files);
    await command.prints(pattern);
  }

  await after(
    { "liquid.config.js": 'import globals from "./lib/globals.js"; export default { globals };' },
    /could not load/,
  );
  await after({
    "lib/globals.js": 'import { a } from "./a.js"; import b from "./b.cjs"; export default { a, b };',
    "lib/a.js": "export const a = 1;",
    "lib/b.cjs": 'module.exports = require("./b.json");',
    "lib/b.json": "2",
  });
  expect(site.render("a")).toBe("12");
  await after({ "lib/a.js": "export const a = 3;" });
  expect(site.render("a")).toBe("32");
  await after({ "lib/b.json": "4" });
  expect(site.render("a")).toBe("34");
});

test("follows a theme's locale file when it comes and when it is edited, but not its own bundle", async () => {
  const site = project({
    "t/layout/theme.liquid": "",
    "t/snippets/a.liquid": "{{ 'hi' | t }}",
    "t/locales/de.json": "{}",
  });
  const { after } = await watching(site, { dialect: "shopify-theme", bundle: "t/assets/b.mjs" });
  for (const hi of ["Hello", "Hi"]) {
    await after(() => site.write({ "t/locales/en.default.json": JSON.stringify({ hi }) }));
    expect(site.render("snippets/a", {}, "t/assets/b.mjs")).toBe(hi);
  }
});
