import { Environment } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { dataTypeOf } from "../../dist/analysis/types/index.js";

const language = new Environment({ extra: true }).engine.configuration.compiler;
const typeOf = (source, partials = {}) => dataTypeOf(source, language, (name) => partials[name]);
const repeat = (count, part) => Array.from({ length: count }, (_, index) => part(index));

test("gives the type as text", () => {
  const source = "{{ title | default: 'Team' }}{% render 'row' for people as person %}";
  expect(typeOf(source, { "row.liquid": "{{ person.name }}" })).toBe(`type Data = Exactly<{
  title?: unknown;
  people: List<Hash<{
    name: unknown;
  }>>;
}>;
`);
});

test("a syntax fault or a missing partial allows further variables", () => {
  expect(typeOf("{{ a }}{{ b | }}")).toMatch(/^type Data = AtLeast<\{\n {2}a: unknown;\n\}>/);
  expect(typeOf("{{ a }}{% render 'gone' %}")).toMatch(/^type Data = AtLeast</);
});

// Without their bounds, these would exhaust the stack or the memory, or never end.
describe("ends, and keeps what follows, for", () => {
  const chain = (length, body) => Object.fromEntries(repeat(length, (index) => [`p${index}`, body(`p${index + 1}`)]));
  const nested = (inner) => "{% if a %}".repeat(50) + inner + "{% endif %}".repeat(50);
  const all = repeat(12, (index) => `{% render 'p${index}', x: x.f${index} %}`).join("");

  test.each([
    [
      "partials that double",
      "{% render 'p0' %}",
      chain(40, (next) => `{% render '${next}', x: x.a %}{% render '${next}', x: x.b %}`),
    ],
    ["partials that all call one another", "{% render 'p0' %}", chain(12, () => all)],
    ["a long chain of nested partials", "{% render 'p0' %}", chain(2000, (next) => nested(`{% render '${next}' %}`))],
    [
      "a layout that extends itself",
      "{% include 'p0' %}",
      { p0: "{% extends 'p0' %}{% block a %}{{ block.super }}{% endblock %}" },
    ],
    ["a macro that calls itself", "{% macro m, x %}{% call m, x.a %}{% call m, x.b %}{% endmacro %}{% call m, y %}"],
    [
      "a long name in many calls",
      repeat(2000, (index) => `{% render 'p', x: v${index} %}`).join(""),
      { p: `{{ x.${"a".repeat(20_000)} }}` },
    ],
    ["a long path", `{{ a${".b.first".repeat(5000)} }}`],
    ["a variable that descends", "{% assign a = a.b %}".repeat(5000)],
    ["groups of groups", `{% assign a = a${" | group_by: 'items' | push: a".repeat(2000)} %}`],
    [
      "a value with many sources",
      repeat(5000, (index) => `{% if c %}{% assign x = v${index} %}{% endif %}{{ x.a }}`).join(""),
    ],
  ])("%s", (_, source, partials) => {
    const type = typeOf(`${source}{{ last }}`, partials);
    expect(type).toMatch(/\n {2}last\??: unknown;\n/);
    expect(type.length).toBeLessThan(5_000_000);
  });
});
