import { expect, test } from "vitest";
import { compare, renderInDialect, renderInLiquidjs } from "./compare.js";

test("generated programs give what LiquidJS gives, interpreted and compiled", () => {
  const runs = 800;
  const { differences, failures } = compare({ runs, seed: 9 });
  expect(differences).toEqual([]);
  // Two errors agree, so they must stay rare.
  expect(failures).toBeLessThan(runs / 5);
});

const data = {
  posts: [{ data: { kind: "note", rank: 2 } }, { data: { kind: "essay", rank: 1 } }],
  page: { url: "/" },
  dir: "parts",
  list: [1, 2, 3, 4],
  nothing: null,
  unset: undefined,
  time: new Date("2024-07-05T14:07:09.012Z"),
};
const partials = {
  "parts/nav": "<nav>",
  row: "{% cycle 'odd', 'even' %}{% assign item = item | plus: 1 %}{{ item }}{{ dir }} ",
  base: "{{ title }}:{% block %}{% endblock %}:{% block foot %}foot{% endblock %}",
};

test.each([
  ["{{ posts.length }} {{ 3 | divided_by: 2 }} {{ 2.0 }}", {}, "2 1.5 2"],
  [
    "{{ posts | where: 'data.kind', 'note' | size }}{{ posts | sort: 'data.rank' | map: 'data.kind' }}",
    {},
    "1essaynote",
  ],
  ["{% assign home = page.url == '/' %}{{ home }}{% include '{{ dir }}/nav' %}", {}, "true<nav>"],
  ["{{ list | slice: '1' }} {{ list | slice: 1, '1' }} {{ dir | slice: '1', '2' }}", {}, "234 234 ar"],
  ["{{ nothing == unset }} {{ nil == unset }} {{ unset | json }} {{ nothing | json }}", {}, "false true  null"],
  ["{% assign dir = unset %}[{{ dir }}{{ dir | json }}]", {}, "[]"],
  ["{% render 'row' for list as item %}{{ dir }}", {}, "odd2 even3 odd4 even5 parts"],
  [
    "{% layout 'base', title: t %}{% assign t = 'T' %}x{% block foot %}{{ block.super }}!{% endblock %}",
    {},
    "T:x:foot!",
  ],
  ["{% assign n = 1 %}{% case n %}{% when 1, 1 %}a{% assign n = 2 %}{% when 2 %}b{% endcase %}", {}, "a"],
  ["{{ time | date: '%a %-d%q %B %H:%M:%S.%L %Z', 'Asia/Tokyo' }}", {}, "Fri 5th July 23:07:09.012 Asia/Tokyo"],
  ["{{ time | date: '%A %B' }}", { locale: "de", timezoneOffset: 0 }, "Freitag Juli"],
  ["{% for i in list limit=2 %}{{ i }}{% endfor %}", { keyValueSeparator: "=" }, "12"],
  ["{% if (dir | upcase) == 'PARTS' %}yes{% endif %}", { groupedExpressions: true }, "yes"],
  ["{{ 1 }}{{ 2 | raw }}", { outputEscape: (value) => `<${value}>` }, "<1>2"],
  [
    "{{ 4 divides 8 }} {{ 2 ** 3 }}",
    { operators: { divides: (a, b) => b % a === 0, "**": (a, b) => a ** b } },
    "true 8",
  ],
  ["{% capture n %}{{ 1 }}{% endcapture %}[{{ n == 1 }}]", { keepOutputType: true }, "[true]"],
  ["{{ dir | upcase | downcase }}", { memoryLimit: 10 }, "parts"],
  ["{{ dir | upcase | downcase | upcase }}", { memoryLimit: 10 }, "(an error)"],
  ["{{ (1..11) | size }}", { memoryLimit: 10 }, "(an error)"],
  ["12345", { parseLimit: 4 }, "(an error)"],
  ["{% assign x = list[9] %}{{ x }}", { strictVariables: true, lenientIf: true }, ""],
  ["{% assign x = list | find: 'size', 9 %}{{ x }}", { strictVariables: true }, "(an error)"],
])("%s %j", (template, options, expected) => {
  const program = { template, data, partials, options };
  const outputs = [
    renderInLiquidjs(program),
    renderInDialect(program, "interpret"),
    renderInDialect(program, "compile"),
  ];
  expect(outputs).toEqual([expected, expected, expected]);
});
