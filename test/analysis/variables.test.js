import { Environment, LiquidSyntaxError, MapLoader, TemplateNotFoundError } from "liquid-compiler";
import { describe, expect, test } from "vitest";

const PARTIALS = {
  reads: "{{ a }}",
  sets: "{% assign a = 1 %}",
  loop: "{{ forloop.index }}{{ loop }}",
  tree: "{{ node.name }}{{ a }}{% for child in node.children %}{% include 'tree', node: child %}{% endfor %}",
  forest: "{{ node }}{% render 'forest' %}",
  ping: "{% if go %}{% include 'pong' %}{% endif %}{{ a }}",
  pong: "{% include 'ping', go: false %}",
  base: "{{ title }}{% for row in rows %}{% block row %}{% endblock %}{% endfor %}{% assign a = 1 %}",
  middle: "{% extends 'base' %}",
  "shop/item": "{% render './price' %}",
  "shop/price": "{{ cost }}",
  broken: "{{ | }}",
};

function template(source, options) {
  const env = new Environment({ loader: new MapLoader(PARTIALS), extra: true, ...options });
  env.addBlock("each", { reads: ["items"], binds: ["it"], assigns: ["count"], render: () => "" });
  return env.fromString(source, { name: "page" });
}

const keys = (record) => Object.keys(record).sort().join(" ");

describe("globals", () => {
  test.each([
    ["{{ a.b[0]['c'][d.e]['f g'] }}", 'a.b[0].c[d.e]["f g"] d.e'],
    ["{{ self.a }}{{ ['b'] }}{{ [c] }}", "a b c"],
    ["{% assign a = b %}{{ a }}", "b"],
    ["{% assign a = a | plus: 1 %}", "a"],
    ["{% capture a %}{{ a.x }}{% endcapture %}{{ a.y }}", "a.x"],
    ["{% increment a %}{{ a }}", ""],
    ["{% if c %}{% assign a = 1 %}{% endif %}{{ a }}", "a c"],
    ["{% if c %}{% assign a = 1 %}{% else %}{% assign a = 2 %}{% endif %}{{ a }}", "c"],
    ["{% case c %}{% when d %}{% assign a = 1 %}{% else %}{% assign a = 2 %}{% endcase %}{{ a }}", "c d"],
    ["{% for i in i limit: n %}{{ i.x }}{{ forloop.index }}{% else %}{{ i.y }}{% endfor %}", "i i.y n"],
    ["{% for i in (1..n) %}{% assign a = i %}{% endfor %}{{ a }}{{ forloop }}", "a forloop n"],
    ["{% tablerow i in l cols: n %}{{ i }}{{ tablerowloop.col }}{% endtablerow %}", "l n"],
    ["{% liquid\nassign a = 1\necho a | plus: b %}", "b"],
    ["{% assign a = 1 %}{% include 'reads' %}", ""],
    ["{% assign a = 1 %}{% render 'reads' %}", "a"],
    ["{% render 'reads', a: b %}{% render 'reads' with c as a %}", "b c"],
    ["{% render 'reads', a: 1 %}{% render 'reads' %}", "a"],
    ["{% include 'reads', a: 1 %}{{ a.x }}", "a.x"],
    ["{% include 'sets' %}{{ a }}", ""],
    ["{% render 'sets' %}{{ a }}", "a"],
    ["{% include 'sets' for l %}{{ a }}", "a l"],
    ["{% if c %}{% assign a = 1 %}{% include 'sets' %}{% endif %}{% include 'sets' %}{{ a }}", "c"],
    ["{% render 'loop' for l %}", "l"],
    ["{% for loop in l %}{% render 'loop' %}{% endfor %}", "forloop.index l loop"],
    ["{% include 'tree', node: root %}", "a root"],
    ["{% render 'forest', node: 1 %}", "node"],
    ["{% include 'ping', a: 1, go: true %}", ""],
    ["{% include 'ping', a: 1, go: true %}{% include 'pong' %}", "a"],
    ["{% render 'shop/item' %}", "cost"],
    ["{% with a: b %}{{ a }}{% endwith %}", "b"],
    ["{% assign a = 1 %}{% macro m p, q: d %}{{ p }}{{ args }}{{ a }}{% endmacro %}{% call m x %}", "a d x"],
    ["{% translate n: 1 %}{{ n }} {{ who }}{% endtranslate %}", "who"],
    ["{{ l | where_exp: 'i', 'i.x > least' }}", "l least"],
    ["{% layout 'base' %}{% assign title = 1 %}{{ a }}", "a rows"],
    ["{% extends 'middle' %}{% block row %}{{ row }}{{ block.super }}{{ b }}{% endblock %}", "b rows title"],
    ["{% extends 'base' %}{% assign b = c %}{% block row %}{{ b }}{% endblock %}", "b rows title"],
    ["{% each %}{{ it }}{% endeach %}{{ count }}{{ it.x }}", "it.x items"],
  ])("%j", (source, expected) => expect(keys(template(source).analyze().globals)).toBe(expected));
});

test("each record gives locations, in partials too", () => {
  const at = (line, column, templateName = "page") => ({ templateName, line, column });
  expect(template("{% assign b = a | plus: 1 %}\n{{ b }}{% render 'reads' %}").analyze()).toEqual({
    variables: { a: [at(1, 15), at(1, 4, "reads")], b: [at(2, 4)] },
    globals: { a: [at(1, 15), at(1, 4, "reads")] },
    locals: { b: [at(1, 11)] },
    filters: { plus: [at(1, 19)] },
    tags: { assign: [at(1, 1)], render: [at(2, 8)] },
    partials: { reads: [at(2, 8)] },
    unloadablePartials: {},
    failedVisits: {},
  });
});

test("a partial that is used twice is listed once", () => {
  expect(template("{% include 'reads' %}{% render 'reads' %}").analyze().globals.a).toHaveLength(1);
});

test("followPartials: false stays in the template", () => {
  const found = template("{% render 'reads' %}{% render 'gone' %}").analyze({ followPartials: false });
  expect([found.variables, found.partials, found.unloadablePartials].map(keys)).toEqual(["", "gone reads", ""]);
});

test("what cannot be followed is listed, or thrown", () => {
  const found = template("{% render 'gone' %}{% render 'broken' %}{% include a.b %}").analyze();
  expect(keys(found.unloadablePartials)).toBe("a.b broken gone");
  expect(() => template("{% render 'gone' %}").analyze({ raiseForFailures: true })).toThrow(TemplateNotFoundError);
  expect(() => template("{% render 'broken' %}").analyze({ raiseForFailures: true })).toThrow(LiquidSyntaxError);
  const { failedVisits } = template("{{ a | }}{% if %}x{% endif %}", { tolerance: "lax" }).analyze();
  expect(Object.keys(failedVisits)).toEqual(["{{ a | }}", "{% if %}"]);
});

test("analyzeAsync waits for the loader, and finds the same", async () => {
  const loader = { loadAsync: async (name) => (name in PARTIALS ? { source: PARTIALS[name] } : undefined) };
  const source = "{% render 'shop/item' %}{% include 'pong' %}{% render 'gone' %}";
  expect(await template(source, { loader }).analyzeAsync()).toEqual(template(source).analyze());
});

test("analyzeWithContext counts what one render does", async () => {
  const page = template(
    "{% for i in l %}{% assign t = i.x | upcase %}{% endfor %}{% if no %}{{ never }}{% endif %}{{ u.v }}{% render 'reads' %}",
  );
  const expected = {
    variables: { l: 1, "i.x": 2, no: 1, "u.v": 1, a: 1 },
    locals: { t: 2 },
    undefinedVariables: { "u.v": 1, a: 1 },
    filters: { upcase: 2 },
  };
  const l = [{ x: "a" }, {}];
  expect(page.analyzeWithContext({ l, no: null, u: {} })).toEqual(expected);
  expect(await page.analyzeWithContextAsync({ l: Promise.resolve(l), no: null, u: {} })).toEqual(expected);
});
