// Valid templates for the property tests. They draw on few names, so that scopes collide.

import fc from "fast-check";

export const NAMES = ["a", "b", "c", "p0", "p1"];

export function settings(quickRuns) {
  return { numRuns: Number(process.env.FUZZ_RUNS ?? quickRuns), seed: Number(process.env.FUZZ_SEED ?? 5) };
}

/** A template literal whose holes are arbitraries. */
function text(strings, ...holes) {
  return fc.tuple(...holes).map((values) => String.raw({ raw: strings }, ...values));
}

const optional = (arbitrary) => fc.oneof(fc.constant(""), arbitrary);
const name = fc.constantFrom(...NAMES);
const path = fc.oneof(
  name,
  name,
  text`${name}${fc.constantFrom(".x", "[0]", "['y'].size")}`,
  fc.constant("forloop.index"),
);
const value = fc.oneof(path, path, fc.constantFrom("1", "2.5", "'🍋'", "nil", "true", "(1..2)"));
const filtered = text`${value}${optional(fc.oneof(text` | default: ${value}`, fc.constant(" | upcase | size")))}`;
const condition = fc.oneof(value, text`${value} ${fc.constantFrom("==", "!=", "and", "or")} ${value}`);

/** `partials` are the names that the template may use, and `tags` the ways in which it may. */
export function templates(partials, tags = ["include", "render"]) {
  const argument = text` ${fc.constantFrom("with", "for")} ${path}${optional(text` as ${name}`)}`;
  const leaves = [
    fc.constantFrom("x", " ", "\r\n", "\t🍋", "{% break %}", "{% continue %}", "{% # c %}"),
    fc.constantFrom("{% raw %}{{ r }}{% endraw %}", "{% comment %}{% if %}{% endcomment %}"),
    text`{{ ${filtered} }}`,
    text`{{- ${filtered} -}}`,
    text`{% assign ${name} = ${filtered} %}`,
    text`{% increment ${name} %}`,
    text`{% cycle ${value}, ${value} %}`,
    text`{% liquid\n if ${condition}\r\n assign ${name} = ${value}\n endif\n echo ${filtered}\n%}`,
  ];
  if (partials.length > 0) {
    const call = text`{% ${fc.constantFrom(...tags)} '${fc.constantFrom(...partials)}'${optional(argument)}${optional(text`, ${name}: ${value}`)} %}`;
    leaves.push(call, call, call);
  }

  function body(depth) {
    if (depth === 0) return fc.array(fc.oneof(...leaves), { maxLength: 3 }).map((nodes) => nodes.join(""));
    const inner = body(depth - 1);
    const otherwise = optional(text`{% else %}${inner}`);
    const block = fc.oneof(
      text`{% if ${condition} %}${inner}${optional(text`{% elsif ${condition} %}${inner}`)}${otherwise}{% endif %}`,
      text`{% unless ${condition} %}${inner}${otherwise}{% endunless %}`,
      text`{% case ${value} %}{% when ${value}, ${value} %}${inner}${otherwise}{% endcase %}`,
      text`{% for ${name} in ${value} %}${inner}${otherwise}{% endfor %}`,
      text`{% tablerow ${name} in ${value} %}${inner}{% endtablerow %}`,
      text`{% capture ${name} %}${inner}{% endcapture %}`,
    );
    return fc
      .array(fc.oneof(block, ...leaves.slice(-3), fc.oneof(...leaves)), { maxLength: 5 })
      .map((nodes) => nodes.join(""));
  }

  return body(2);
}
