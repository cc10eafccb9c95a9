import { Environment, MapLoader } from "liquid-compiler";
import { liquidjs } from "liquid-compiler/dialects";
import { expect, test } from "vitest";

const loader = new MapLoader({ card: "{{ include.title }}{{ item }}{{ site.name }}{% assign seen = true %}" });
const environment = (options) => new Environment({ dialect: liquidjs(options), loader });
const faults = (source) =>
  environment()
    .audit(source)
    .diagnostics.map(({ code, markup }) => `${code} ${markup}`);

test("audit accepts what only LiquidJS has", () => {
  const source = `{{ posts.length }}{{ posts | sort: "data.rank" | where_exp: "p", "not p.draft" }}
    {% assign home = url == "/" %}{% include "{{ dir }}/nav" %}{% cycle 1, 2 %}{% increment n %}`;
  expect(faults(source)).toEqual([]);
});

test("audit places each fault", () => {
  const source = `{{ a | upcase x }}{{ a | append }}{{ a | nope }}{% include "gone" %}{% if a %}b{% else if c %}{% endif %}{{ "a }}`;
  expect(faults(source)).toEqual([
    "syntax-error x",
    "filter-arguments append",
    "undefined-filter nope",
    'missing-partial "gone"',
    "syntax-error if c",
    "syntax-error {{",
  ]);
});

test("analyze sees the variables inside comparisons, names and arguments", () => {
  const source = `{% assign home = page.url == base %}{% include "{{ dir }}/nav" %}{{ home | default: other, allow_false: flag }}
    {% for i in (1..count) offset: continue %}{% render "card" with i as item %}{% endfor %}`;
  const { globals, locals, partials } = environment().fromString(source).analyze();
  expect(Object.keys(globals).sort()).toEqual([
    "base",
    "count",
    "dir",
    "flag",
    "include.title",
    "other",
    "page.url",
    "site.name",
  ]);
  expect(Object.keys(locals)).toEqual(["home", "seen"]);
  expect(Object.keys(partials)).toEqual(["card"]);
});

test("under jekyllInclude, a partial's parameters are not the caller's to supply", () => {
  const template = environment({ jekyllInclude: true }).fromString("{% include card title=name %}{{ seen }}");
  expect(Object.keys(template.analyze().globals)).toEqual(["name", "item", "site.name"]);
});

test.each([
  ["{% if a = 1 %}{% endif %}", 'found "="; compare with "=="'],
  ["{% if a && b %}{% endif %}", 'found "&"; write "and"'],
  ["{% if (a or b) and c %}{% endif %}", "groupedExpressions"],
  ["{% include nav.html %}", "dynamicPartials: false"],
])("the error for %s gives the remedy", (source, advice) => {
  expect(() => environment().render(source)).toThrow(advice);
});
