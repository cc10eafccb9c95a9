import { symlinkSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { PATIENCE, project } from "./support.js";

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
