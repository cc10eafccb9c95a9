import fc from "fast-check";
import { Environment, MapLoader } from "liquid-compiler";
import { expect, test } from "vitest";
import { NAMES, settings, templates } from "./generate.js";

// `include` is not allowed below `render`, so the partials that include are themselves only included. The folder keeps
// the partials' names apart from the variables': `include "a"` renders once for each item if `a` is a list.
const PARTIALS = ["parts/p0", "parts/p1"];
const sources = fc.record({
  page: fc.tuple(templates(PARTIALS), templates(["shared"], ["include"]), templates([])).map((parts) => parts.join("")),
  shared: templates(PARTIALS),
  "parts/p0": templates(["parts/p1"], ["render"]),
  "parts/p1": templates([]),
});
const data = fc.dictionary(fc.constantFrom(...NAMES), fc.constantFrom(1, null, false, [], [{ x: 1 }, null], { x: 2 }));

const rootOf = (path) => path.split(/[.[]/)[0];

test("every variable that a render finds undefined has its root in the globals", { timeout: 0 }, () => {
  let checked = 0;
  const property = fc.property(sources, data, (templates, variables) => {
    const page = new Environment({ loader: new MapLoader(templates) }).getTemplate("page");
    const globals = Object.keys(page.analyze().globals).map(rootOf);
    const missing = Object.keys(page.analyzeWithContext(variables).undefinedVariables).map(rootOf);
    checked += missing.length;
    expect(missing.filter((root) => !globals.includes(root))).toEqual([]);
  });
  fc.assert(property, settings(1000));
  expect(checked).toBeGreaterThan(0);
});
