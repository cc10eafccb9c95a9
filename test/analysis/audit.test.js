import { Environment, MapLoader } from "liquid-compiler";
import { expect, test } from "vitest";

const loader = new MapLoader({ "shop/price": "x", card: "{{ | }}" });
const faults = (source, options, where) =>
  new Environment({ loader, ...options })
    .audit(source, where)
    .diagnostics.map(({ severity, code, markup }) => `${severity} ${code} ${markup}`);

test("a diagnostic is plain data", () => {
  expect(new Environment().audit("a\n{{ b | upcsae }}", { name: "cart" }).diagnostics).toStrictEqual([
    {
      code: "undefined-filter",
      severity: "error",
      message: 'unknown filter "upcsae"; did you mean "upcase"?',
      templateName: "cart",
      range: { start: { line: 2, column: 8, offset: 9 }, end: { line: 2, column: 14, offset: 15 } },
      markup: "upcsae",
      related: [],
    },
  ]);
});

test.each([
  ["{{ a | append }}{{ a | upcase: 1 }}", ["error filter-arguments append", "error filter-arguments upcase: 1"]],
  ["{{ a | slice: 1 | slice: 1, 2 | default: 1, allow_false: true }}", []],
  ["{% liquid\nassign a = b | nope: 1 %}", ["error undefined-filter nope"]],
  ["{% render 'gone' %}{% include 'gone' %}", ["error missing-partial 'gone'", "error missing-partial 'gone'"]],
  ["{% render 'card' %}{% include name %}", []],
  ["{% if a %}{% else %}\n{% endif %}", ["warning empty-block {% if a %}"]],
  ["{% for a in b %}{% endfor %}", ["warning empty-block {% for a in b %}"]],
  ["{% if a %}{% else %}x{% endif %}{% if a %}\u00a0{% endif %}{% capture a %}{% endcapture %}", []],
  ["{% if a %}x{% else if b %}y{% endif %}", ["warning ignored-condition else if"]],
  ["{% comment %}{{ a | nope }}{% endcomment %}{% raw %}{% nope %}{% endraw %}", []],
])("%j", (source, expected) => expect(faults(source)).toEqual(expected));

test("options change what is a fault", () => {
  expect(faults("{{ a | nope }}", { strictFilters: false })).toEqual(["warning undefined-filter nope"]);
  expect(faults("{% if a %} {% endif %}", { suppressBlankBlocks: false })).toEqual([]);
  expect(faults("{% render 'gone' %}", { loader: undefined })).toEqual([]);
  expect(faults("{{ | }}", { tolerance: "lax" })).toEqual(["error syntax-error |"]);
});

test("layouts, item expressions and relative names are checked", () => {
  expect(faults("{% extends 'gone' %}", { extra: true })).toEqual(["error missing-partial 'gone'"]);
  expect(faults("{{ a | group_by_exp: 'i', 'i | nope' }}", { extra: true })).toEqual(["error undefined-filter nope"]);
  expect(faults("{% render './price' %}", {}, { name: "shop/item" })).toEqual([]);
  expect(faults("{% render './price' %}", {}, { name: "item" })).toEqual(["error missing-partial './price'"]);
});

test("the filters are those of the environment", () => {
  const env = new Environment().addFilter("shout", String);
  env.removeFilter("upcase");
  expect(env.audit("{{ a | shout: 1, 2 | upcase | shuot }}").diagnostics.map(({ message }) => message)).toEqual([
    'unknown filter "upcase"',
    'unknown filter "shuot"; did you mean "shout"?',
  ]);
});

test("a compile hook that fails is found", () => {
  const env = new Environment().addTag("sum", { compile: ({ args }) => args.join(" + ") });
  expect(env.audit("{% sum 1, 2 %}{% sum %}").diagnostics).toMatchObject([{ code: "host-error", markup: "{% sum %}" }]);
});
