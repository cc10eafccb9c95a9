import { Environment } from "liquid-compiler";
import { expect, test } from "vitest";
import { fails, testCases } from "../support/cases.js";

const data = {
  fruit: ["fig", "kiwi", "lime"],
  none: [],
  stock: { fig: 2, kiwi: 0 },
  word: "plum",
  key: "word",
  two: 2,
};
const partials = {
  item: "<{{ item }}>",
  "cards/item": "[{{ item }}]",
  show: "({{ a }},{{ b }})",
  set: "{% assign a = 'set' %}",
  loop: "{{ forloop.index }}/{{ forloop.length }} ",
  stop: "{% break %}",
  count: "{% increment n %}{% cycle 'a', 'b' %}",
  nested: "{% include 'item' %}",
  down: "{{ n }}{% if n > 0 %}{% assign m = n | minus: 1 %}{% render 'down', n: m %}{% endif %}",
  forever: "{% render 'forever' %}",
};

const SYNTAX = fails("syntax-error");
const each = (markup, body = "{{ i }} ") => `{% for i in ${markup} %}${body}{% endfor %}`;
const row = (number, ...cells) =>
  `<tr class="row${number}">${number === 1 ? "\n" : ""}${cells.map((cell, index) => `<td class="col${index + 1}">${cell}</td>`).join("")}</tr>\n`;

const TAGS = {
  assign: [
    ["{% assign a = word | upcase %}{{ a }}", "PLUM"],
    ["{{ word }}{% assign word = nil %}[{{ word }}]", "plum[]"],
    ["{% for i in fruit %}{% assign a = i %}{% endfor %}{{ a }}", "lime"],
    ["{% for i in (1..2) %}{% assign i = 9 %}{{ i }}{% endfor %}{{ i }}", "129"],
    ["{% assign two = two | plus: 1 %}{% assign two = two | times: two %}{{ two }}", "9"],
    ["{% assign a %}", SYNTAX],
  ],
  break: [
    [each("fruit", "{{ i }}{% break %}!"), "fig"],
    [each("(1..2)", each("fruit", "{% break %}") + "{{ i }}"), "12"],
    [each("(1..3)", "{% capture c %}{{ i }}{% break %}!{% endcapture %}") + "{{ c }}", "1"],
    ["a{% break %}b", "a"],
  ],
  capture: [
    ["{% capture c %} {{ two }} {% endcapture %}[{{ c }}]{{ c.size }}", "[ 2 ]3"],
    ["{% capture word %}{{ word }}s{% endcapture %}{{ word }}", "plums"],
    ["{% capture c %}{% endcapture %}{% if c %}a string{% endif %}", "a string"],
    ["{% capture c %}", fails("unclosed-tag")],
  ],
  case: [
    ["{% case two %}{% when 1 %}a{% when 2 %}b{% else %}c{% endcase %}", "b"],
    ["{% case '2' %}{% when 2 %}a{% else %}b{% endcase %}", "b"],
    ["{% case two %}{% when 1, 2 %}a{% when 3 or 2.0 %}b{% endcase %}", "ab"],
    ["{% case two %}{% when 2, two %}a{% endcase %}", "aa"],
    ["{% case none %}ignored{% when empty %}a{% endcase %}", "a"],
    ["{% case gone %}{% when nil %}a{% endcase %}", "a"],
  ],
  comment: [
    ["a{% comment %}{{ word }}{% unknown %}{% endcomment %}b", "ab"],
    ["a{% comment %}{% comment %}{% endcomment %}x{% endcomment %}b", "ab"],
    ["{% comment %}", fails("unclosed-tag")],
  ],
  "#": [
    ["a{% # it's a note %}b", "ab"],
    ["a{%\n # one\n # two\n%}b", "ab"],
    ["{% # one\n two %}", SYNTAX],
  ],
  continue: [[each("(1..3)", "{% if i == 2 %}{% continue %}{% endif %}{{ i }}"), "13"]],
  cycle: [
    [each("(1..3)", "{% cycle 'a', two %}"), "a2a"],
    ["{% cycle 1, 2 %}{% cycle 1, 2 %}{% cycle 1, 3 %}", "121"],
    ["{% cycle 'x': 1, 2 %}{% cycle 'y': 1, 2 %}{% cycle 'x': 3, 4 %}", "114"],
    ["{% cycle word: 1, 2 %}{% cycle 'plum': 1, 2 %}", "12"],
    ["{% assign a = 'x' | split: ',' %}{% assign b = a | reverse %}{% cycle a: 1, 2 %}{% cycle b: 1, 2 %}", "12"],
    ["{% cycle %}", SYNTAX],
  ],
  decrement: [
    ["{% decrement n %}{% decrement n %} {{ n }}", "-1-2 -2"],
    ["{% increment n %}{% decrement n %}", "00"],
  ],
  doc: [
    ["a{% doc %}@param {string} {{ x {% enddoc %}b", "ab"],
    ["{% doc title %}{% enddoc %}", SYNTAX],
  ],
  echo: [
    ["{% echo word | upcase %}{% echo fruit %}", "PLUMfigkiwilime"],
    ["{% echo %}", ""],
  ],
  for: [
    [each("fruit reversed"), "lime kiwi fig "],
    [each("(1..9) limit: two offset: 3"), "4 5 "],
    [each("(1..9) reversed limit: 2"), "2 1 "],
    [each("(1..3) limit: '2'") + each("(1..3) limit: nil") + each("(1..3) limit: 0"), "1 2 1 2 3 "],
    [each("fruit limit: 1") + each("fruit offset: continue"), "fig kiwi lime "],
    [each("(-1..two)") + each("(2..1)"), "-1 0 1 2 "],
    [each("stock", "{{ i[0] }}={{ i[1] }} "), "fig=2 kiwi=0 "],
    [each("word") + each("''") + each("two") + each("gone"), "plum "],
    [each("none", "{{ i }}{% else %}nothing") + each("fruit offset: 3", "{% else %}!"), "nothing!"],
    [
      each(
        "(5..6)",
        "{{ forloop.index }}{{ forloop.index0 }}{{ forloop.rindex }}{{ forloop.rindex0 }}{{ forloop.length }} ",
      ),
      "10212 21102 ",
    ],
    [each("(1..2)", "{{ forloop.first }},{{ forloop.last }} "), "true,false false,true "],
    [each("(1..2)", each("fruit limit: 1", "{{ forloop.parentloop.index }}{{ forloop.name }} ")), "1i-fruit 2i-fruit "],
    [each("(1..2)", "{% assign loop = forloop %}{{ loop['index'] }}") + "[{{ i }}{{ forloop.index }}]", "12[]"],
    [each("fruit limit: 'x'"), fails("invalid-value")],
    ["{% for i fruit %}{% endfor %}", SYNTAX],
  ],
  if: [
    ["{% if two == 1 %}a{% elsif two == 2 %}b{% elsif true %}c{% else %}d{% endif %}", "b"],
    ["{% if false and false or true %}a{% else %}b{% endif %}", "b"],
    ["{% if true or false and false %}a{% endif %}", "a"],
    ["{% if two != 1 and two <> 3 and two >= 2 and two <= 2 and two < 3 and two > 1 %}a{% endif %}", "a"],
    ["{% if true %} \n {% assign a = 1 %} {% endif %}{{ a }}", "1"],
    ["{% if two > '1' %}a{% endif %}", fails("invalid-value")],
    ["{% if %}{% endif %}", SYNTAX],
    ["{% else %}", fails("unexpected-tag")],
  ],
  ifchanged: [
    [each("(1..5)", "{% ifchanged %}{{ i | divided_by: 2 }}{% endifchanged %}"), "012"],
    ["{% ifchanged %}a{% endifchanged %}{% ifchanged %}a{% endifchanged %}", "a"],
  ],
  include: [
    ["{% assign a = 1 %}{% include 'show', b: two %}[{{ b }}]", "(1,2)[]"],
    ["{% include 'set' %}{{ a }}", "set"],
    [
      "{% include 'item' with word %}{% include 'cards/item' with two %}{% include 'show' with 1 as b %}",
      "<plum>[2](,1)",
    ],
    ["{% include 'item' for fruit %}", "<fig><kiwi><lime>"],
    ["{% assign name = 'show' %}{% include name, a: 1 %}", "(1,)"],
    [each("(1..2)", "{% include 'loop' %}"), "1/2 2/2 "],
    [each("fruit", "{{ i }}{% include 'stop' %}!"), "fig"],
    ["{% include 'count' %}{% include 'count' %}", "0a1b"],
    ["{% include 'gone' %}", fails("missing-partial")],
    ["{% include two %}", fails("invalid-value")],
  ],
  increment: [
    ["{% increment n %}{% increment n %} {{ n }}", "01 2"],
    ["{% assign n = 7 %}{% increment n %}{{ n }}", "07"],
  ],
  liquid: [
    ["{% liquid\n  for i in fruit limit: 2\n    # a note\n\n    echo i | size\n  endfor\n%}", "34"],
    ["{% liquid\n  comment\n  echo 1\n  endcomment\n  liquid echo 2\n%}{% liquid %}", "2"],
    ["{% liquid if true %}{% endif %}", fails("unclosed-tag")],
  ],
  raw: [
    ["{% raw %}{{ word }} {% if {% endraw %}", "{{ word }} {% if "],
    ["{% raw %}", fails("unclosed-tag")],
  ],
  render: [
    ["{% assign a = 1 %}{% render 'show', b: two %}", "(,2)"],
    ["{% render 'set' %}[{{ a }}]", "[]"],
    [
      "{% render 'item' with fruit %}{% render 'cards/item' with two %}{% render 'show' with 1 as b, a: 0 %}",
      "<figkiwilime>[2](0,1)",
    ],
    ["{% render 'item' for fruit %}{% render 'loop' for (1..2) %}", "<fig><kiwi><lime>1/2 2/2 "],
    [each("(1..2)", "{% render 'loop' %}{% render 'stop' %}{{ i }}"), "/ 1/ 2"],
    ["{% render 'count' %}{% render 'count' %}", "0a0a"],
    ["{% render 'down', n: 3 %}", "3210"],
    ["{% render 'forever' %}", fails("limit-exceeded")],
    ["{% render 'nested' %}", fails("include-in-render")],
    ["{% render word %}", SYNTAX],
  ],
  tablerow: [
    ["{% tablerow i in fruit %}{{ i }}{% endtablerow %}", row(1, "fig", "kiwi", "lime")],
    ["{% tablerow i in (1..9) cols: two limit: 3 offset: 1 %}{{ i }}{% endtablerow %}", row(1, 2, 3) + row(2, 4)],
    [
      "{% tablerow i in fruit cols: 2 %}{{ tablerowloop.row }}{{ tablerowloop.col }}{{ tablerowloop.col0 }}{{ tablerowloop.index }}{% endtablerow %}",
      row(1, "1101", "1212") + row(2, "2103"),
    ],
    [
      "{% tablerow i in (1..2) cols: 2 %}{{ tablerowloop.col_first }},{{ tablerowloop.col_last }}{% endtablerow %}",
      row(1, "true,false", "false,true"),
    ],
    ["{% tablerow i in fruit %}{{ i }}{% break %}{% endtablerow %}", row(1, "fig")],
    ["{% tablerow i in none %}{% endtablerow %}{% tablerow i in gone %}{% endtablerow %}", row(1)],
  ],
  unless: [
    ["{% unless gone %}a{% endunless %}{% unless two %}b{% endunless %}", "a"],
    ["{% unless two %}a{% elsif two == 2 %}b{% else %}c{% endunless %}", "b"],
    ["{% unless false or true %}a{% else %}b{% endunless %}", "b"],
  ],
};

testCases(TAGS, data, { partials });

testCases(
  {
    output: [
      [
        `{{ 'a"' }}{{ "b'" }} {{ -1 }} {{ 1.50 }} {{ true }} {{ false }} [{{ nil }}{{ null }}{{ empty }}{{ blank }}{{ }}]`,
        `a"b' -1 1.5 true false []`,
      ],
      ["{{ '\\n' }} {{ (1..two) }}", "\\n 1..2"],
      [
        "{{ fruit[0] }} {{ fruit[-1] }} {{ fruit[two] }} {{ stock['fig'] }} {{ stock[fruit.first] }} [{{ fruit[3] }}{{ word[0] }}]",
        "fig lime lime 2 2 []",
      ],
      ["{{ [key] }} {{ ['two'] }} {{ self[key] }} {% assign a = 1 %}{{ self.a }}", "plum 2 plum 1"],
      ["{{ word", SYNTAX],
      ["{{ word word }}", SYNTAX],
    ],
    "whitespace control": [
      ["a \n {{- 1 -}} \n b", "a1b"],
      ["a {{- 1 }} b {{ 2 -}} c", "a1 b 2c"],
      ["a\n{%- if true -%}\n b \n{%- endif -%}\nc", "abc"],
      ["{{ ' ' }}{{- ' ' -}}\u00a0", "  \u00a0"],
    ],
  },
  data,
);

test("every standard tag has cases", () => {
  expect(Object.keys(TAGS).sort()).toEqual([...new Environment().tags.keys()].sort());
});
