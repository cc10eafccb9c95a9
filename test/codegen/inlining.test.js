import { Environment, MapLoader } from "liquid-compiler";
import { expect, onTestFinished, test, vi } from "vitest";
import { compilingAfter } from "../support/back-ends.js";

/** A page that has been compiled after it used its partials, and the names in the code that was generated for it. */
async function busyPage(source, partials, options) {
  const env = new Environment({ loader: new MapLoader(partials), ...options });
  const page = env.fromString(source, { name: "page" });
  const parameters = [];
  const construct = (target, args) => (parameters.push(...args[0].split(",")), new target(...args));
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  onTestFinished(() => void vi.unstubAllGlobals());
  await compilingAfter(Infinity, () => [page.render({ n: 1 }), page.render({ n: 1 })]);
  await compilingAfter(0, () => page.render({ n: 1 }));
  return { env, page, isInlined: parameters.includes("inlinedPartial1") };
}

test("an inlined partial has variables, loops and cycles of its own", async () => {
  const row = "{{ a }}{{ i }}{% assign a = 'inner' %}{% cycle 'x', 'y' %}{% increment c %}{% break %}never";
  const source = "{% assign a = 'outer' %}{% for i in (1..2) %}<{% render 'row' %}>{% endfor %}{{ a }}";
  const { page, isInlined } = await busyPage(source, { row });
  expect([isInlined, page.render({ a: "data" })]).toEqual([true, "<datax0><datax0>outer"]);
});

test("an edit to an inlined partial is seen on the next render", async () => {
  const partials = { row: "old {{ n }}" };
  const { page, isInlined } = await busyPage("<{% render 'row' %}>", partials);
  expect([isInlined, page.render({ n: 1 })]).toEqual([true, "<old 1>"]);
  partials.row = "new {{ n }}";
  expect([page.render({ n: 2 }), page.render({ n: 3 })]).toEqual(["<new 2>", "<new 3>"]);
  delete partials.row;
  expect(() => page.render()).toThrow(expect.objectContaining({ name: "TemplateNotFoundError", column: 2 }));
});

test("an error in an inlined partial has the partial's place, and the caller in its trace", async () => {
  const { page, isInlined } = await busyPage("\n {% render 'row' %}", { row: "a\n\n{{ 1 | divided_by: n }}" });
  expect(isInlined).toBe(true);
  expect(() => page.render({ n: 0 })).toThrow(
    expect.objectContaining({ templateName: "row", line: 3, trace: [{ templateName: "page", line: 2, column: 2 }] }),
  );
});

test.each([
  ["a large partial", "{{ n }}".repeat(200)],
  ["one that has partials of its own", "{% render './other' %}"],
  ["one that shares its variables", "{{ self.n }}"],
])("%s is called", async (_, row) => {
  const { isInlined } = await busyPage("{% render 'row' %}", { row, other: "{{ self.n }}" });
  expect(isInlined).toBe(false);
});
