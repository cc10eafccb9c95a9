import { Environment, MapLoader } from "liquid-compiler";
import { expect, test } from "vitest";
import { liquidc } from "../cli/liquidc.js";

const partials = {
  card: `{%- doc -%}
    Shows a card. Write to me@param.example.
    @param {string} title - The [main] heading
    @param {Number} [count]
    @param {boolean} [wide]
    @param {object} [settings]
    @param {product} [product]
    @param {string[]} [tags]
    @param { 'small' | "a}b" } [size]
    @param [untyped]
    @param {object[]} [slides]
    @example
    {% render 'card', other: 1 %}
  {%- enddoc -%}{{ title }}{{ undocumented }}`,
  item: "{% doc %}\r\n@param {string} item\r\n{% enddoc %}",
  described: "{% doc %}No parameters.{% enddoc %}",
  commented: "{% comment %}\n@param {string} a\n{% endcomment %}",
  broken: "{% doc %}@param {string} a{% enddoc %}{% if %}",
};

function warnings(source) {
  const { diagnostics } = new Environment({ loader: new MapLoader(partials) }).audit(source);
  for (const diagnostic of diagnostics)
    expect(diagnostic).toMatchObject({ code: "partial-arguments", severity: "warning" });
  return diagnostics.map(({ markup, message }) => `${markup} | ${message}`);
}

test.each([
  ["render 'card'", `'card' | "card" needs the argument "title"`],
  ["render 'broken'", `'broken' | "broken" needs the argument "a"`],
  ["render 'card', title: t, cuont: 1", 'cuont: 1 | "card" has no parameter "cuont"; did you mean "count"?'],
  ["render 'card' with x as thing, title: t", 'x | "card" has no parameter "thing"'],
  ["render 'card', title: 1", '1 | "card" takes {string} for "title", but this is a number'],
  ["render 'item' with true", 'true | "item" takes {string} for "item", but this is a boolean'],
  ["include 'card', count: '1'", `'1' | "card" takes {Number} for "count", but this is the string "1"`],
  ["include 'card', settings: 1", '1 | "card" takes {object} for "settings", but this is a number'],
  ["include 'card', tags: 'a'", `'a' | "card" takes {string[]} for "tags", but this is the string "a"`],
  ["include 'card', size: 'x'", `'x' | "card" takes {'small' | "a}b"} for "size", but this is the string "x"`],
])("warns of %s", (markup, warning) => expect(warnings(`{% ${markup} %}`)).toEqual([warning]));

test.each([
  "render 'card', title: 'a', count: 1.5, wide: 'yes', settings: (1..2), product: 'a', size: 'a}b', untyped: 1",
  "render 'card', title: nil, count: blank, size: empty, tags: list",
  "render 'card' with name as title, undocumented: 1",
  "render 'card' for (1..3) as title",
  "render 'card' with x, title: t",
  "render 'card', title: t, slides: '<b>'",
  "render 'item' for names",
  "include 'card'",
  "render 'described', a: 1",
  "render 'commented', b: 1",
])("does not warn of %s", (markup) => expect(warnings(`{% ${markup} %}`)).toEqual([]));

test("check warns in a theme, and still succeeds", async () => {
  const files = { "snippets/card.liquid": partials.card, "sections/a.liquid": "\n{% render 'card' %}" };
  const { status, stdout } = await liquidc("check . --dialect shopify-theme", { files });
  expect(stdout).toMatch(/a\.liquid:2:11[^]*needs the argument "title"[^]*1 warning/);
  expect(status).toBe(0);
});
