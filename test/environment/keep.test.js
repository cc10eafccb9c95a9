import { Environment } from "liquid-compiler";
import { expect, test } from "vitest";
import { agreed, everywhere } from "../support/everywhere.js";
import { renderAsync } from "../support/render.js";

const data = { name: "<Ada>", none: null, user: { id: 1 } };

const CASES = [
  ["{{ name }} {{later}}", "&lt;Ada&gt; {{later}}"],
  ['{{ later | default: "<x>"  | upcase }}', '{{ later | default: "<x>"  | upcase }}'],
  ["{{ user.id }} {{ user.later }} {{ later.a[0] }}", "1 {{ user.later }} {{ later.a[0] }}"],
  ["a {{- later -}} b", "a{{- later -}}b"],
  ["[{{ none }}] {{ none | default: 1 }}", "[] 1"],
  ["{{ user.id | append: later }}", "1"],
  ["{{ 'a' | append: later }} {{ 'a' | append: user.id }} {{ 'a' }}", "{{ 'a' | append: later }} a1 a"],
  ["{% echo later %}{% liquid\n echo later | size\n%}", "{% echo later %}{% echo later | size %}"],
  ["{% if later %}a{% endif %}{% for i in later %}b{% endfor %}{% assign c = later %}{{ c }}", ""],
  ["{% capture c %}{{ later }}{% endcapture %}{{ c }}", "{{ later }}"],
];

test('undefined: "keep" prints an output whose first variable is missing as it was written', async () => {
  const ways = await everywhere({ ...CASES.map(([source]) => source) }, { undefined: "keep", autoescape: true });
  for (const [index, [source, expected]] of CASES.entries()) {
    expect(await agreed(ways, `${index}`, data), source).toBe(expected);
  }
});

test("a second pass fills in what the first has kept", () => {
  const first = new Environment({ undefined: "keep" }).render("{{ a | upcase }} {{ b | upcase }}", { a: "x" });
  expect(new Environment().render(first, { b: "y" })).toBe("X Y");
});

test("the variable is waited for, and read once", async () => {
  function counted() {
    let reads = 0;
    return { user: { id: async () => ++reads } };
  }
  expect(await renderAsync("{{ user.id | plus: 10 }} {{ user.id }}", counted, { undefined: "keep" })).toBe("11 2");
});
