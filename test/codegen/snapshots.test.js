// One small template for each construct, beside the code that it compiles to, so that a change in codegen is reviewed as
// a diff. `npx vitest run test/codegen --update` writes the snapshots anew.

import { expect, test } from "vitest";
import { compile, printCode } from "../../dist/codegen/compile.js";
import { Configuration } from "../../dist/environment/options/configuration.js";
import { openSource, parse } from "../../dist/parser/parser.js";
import { originOf } from "../../dist/source/source.js";

const ROW = "<b>{{ name }}</b>{% for n in counts %}{{ n }},{% endfor %}{% render 'end' %}";

/** A source, then the options of its environment, then what differs from a synchronous page that is made for speed. */
const CASES = {
  output: ["Hi {{ name }}!"],
  path: ["{{ user.tags[0] }} {{ user.tags.size }} {{ user[key] }}"],
  filters: ["{{ title | upcase | truncate: 20 }} {{ 'a' | append: 'b' }}"],
  "assign-and-capture": ["{% assign n = 1 %}{% capture label %}No. {{ n }}{% endcapture %}{{ label }}"],
  if: ["a{% if n > 1 and ok %}b{% elsif n == 0 %}c{% else %}d{% endif %}e"],
  case: ["{% case size %}{% when 'S', 'M' %}small{% when 'L' %}large{% else %}other{% endcase %}"],
  for: ["<ul>{% for item in items %}<li>{{ forloop.index }}. {{ item }}</li>{% else %}none{% endfor %}</ul>"],
  "for-with-jumps": ["{% for n in (1..9) reversed limit: 5 %}{% if n == 2 %}{% break %}{% endif %}{{ n }}{% endfor %}"],
  tablerow: ["{% tablerow n in (1..4) cols: 2 %}{{ n }}{% endtablerow %}"],
  "cycle-and-counters": ["{% cycle 'odd', 'even' %}{% increment n %}{% ifchanged %}a{% endifchanged %}"],
  render: ["{% render 'card', size: 2 %}{% render 'row' for rows as row %}"],
  include: ["{% assign n = 1 %}{% include 'card', size: n %}"],
  included: ["{{ name }}{% assign n = 1 %}{% break %}", {}, { scopeMode: "shared" }],
  extends: ["{% extends 'base' %}{% block main %}Hi{% endblock %}", { extra: true }],
  macro: ["{% macro hello name %}Hi {{ name }}{% endmacro %}{% call hello 'Ada' %}", { extra: true }],
  autoescape: ["<p>{{ text }} {{ '<' }}</p>", { autoescape: true }],
  limits: ["{% for n in counts %}{{ n | upcase }},{% endfor %}", { limits: "untrusted" }],
  tolerance: ["a{{ n | divided_by: 0 }}b", { tolerance: "warn" }],
  "strict-undefined": ["{{ user.name }}", { undefined: "strict" }],
  "target-async": [ROW, {}, { target: "async" }],
  "target-bytes": [ROW, {}, { target: "bytes" }],
  "target-stream": [ROW, {}, { target: "stream" }],
  "goal-size": [ROW, {}, { goal: "size" }],
};

/** Accessors differ only in their key, so one snapshot shows them and the others leave them out. */
const SHOWS_ACCESSORS = "path";

test.each(Object.keys(CASES))("%s", async (name) => {
  const [source, options = {}, { scopeMode = "isolated", ...variant } = {}] = CASES[name];
  const { compiler } = new Configuration(options);
  const parsed = parse(openSource(source, originOf(name), compiler), compiler);
  expect(parsed.diagnostics).toEqual([]);
  const unit = compile(parsed, [scopeMode], compiler, {
    target: "sync",
    precompiled: false,
    goal: "speed",
    ...variant,
  });
  const shown = unit.declarations.filter((code) => name === SHOWS_ACCESSORS || !unit.accessors.includes(code));
  const settings = Object.entries({ ...options, ...CASES[name][2] }).map(([key, value]) => `${key}: ${value}\n`);
  await expect(`${settings.join("")}${source}\n\n${printCode(shown)}`).toMatchFileSnapshot(`snapshots/${name}.txt`);
});
