import { Environment, MapLoader, TemplateNotFoundError } from "liquid-compiler";
import { expect, test } from "vitest";

function names(source, options) {
  const env = new Environment().addBlock("tabs", { clauses: ["tab"], render: () => "" });
  const found = Object.entries(env.analyzeTagsFromString(source, options));
  return Object.fromEntries(found.map(([key, tags]) => [key, Object.keys(tags).join(" ")]).filter(([, list]) => list));
}

test.each([
  ["{% if = %}{% else %}{% assign %}{% endif %}{{ | }}", { tags: "if assign" }],
  ["{% for a in b %}{% if c %}{% endfor %}", { tags: "for if", unclosedTags: "if" }],
  ["{% if a %}{% endfor %}", { tags: "if", unclosedTags: "if", unexpectedTags: "endfor" }],
  ["{% if a %}{% endiff %}", { tags: "if", unknownTags: "endiff", unclosedTags: "if" }],
  ["{% when 1 %}{% endcase %}", { unexpectedTags: "when endcase" }],
  ["{% form %}{% else %}{% endform %}", { tags: "form", unknownTags: "form", unexpectedTags: "else" }],
  ["{% tabs %}{% tab %}{% endtabs %}", { tags: "tabs" }],
  ["{% tab %}{% if a %}{% endif %}", { tags: "if", unexpectedTags: "tab" }],
  ["{% break %}", { tags: "break", unexpectedTags: "break" }],
  ["{% for a in b %}{% liquid continue %}{% endfor %}", { tags: "for liquid continue" }],
  ["{% liquid\nif a\nnope\n%}", { tags: "liquid if nope", unknownTags: "nope", unclosedTags: "if" }],
  ["{% raw %}{% nope %}{% endraw %}{% comment %}{% if %}{% endcomment %}", { tags: "raw comment" }],
  ["{% __proto__ %}", { tags: "__proto__", unknownTags: "__proto__" }],
])("%j", (source, expected) => expect(names(source)).toEqual(expected));

test("innerTags adds clauses, to registered blocks and to others", () => {
  const source = "{% tabs %}{% tab %}{% rest %}{% endtabs %}{% form %}{% else %}{% endform %}";
  const innerTags = { tabs: ["rest"], form: ["else"] };
  expect(names(source, { innerTags })).toEqual({ tags: "tabs form", unknownTags: "form" });
});

test("a named template is loaded, and each use is located", async () => {
  const env = new Environment({ loader: new MapLoader({ page: "{% if a %}\n  {% if b %}" }) });
  const places = [
    { templateName: "page", line: 1, column: 1 },
    { templateName: "page", line: 2, column: 3 },
  ];
  const expected = { tags: { if: places }, unknownTags: {}, unclosedTags: { if: places }, unexpectedTags: {} };
  expect(env.analyzeTags("page")).toEqual(expected);
  expect(await env.analyzeTagsAsync("page")).toEqual(expected);
  expect(() => env.analyzeTags("gone")).toThrow(TemplateNotFoundError);
});
