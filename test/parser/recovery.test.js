import { Environment, LiquidSyntaxError } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { render } from "../support/render.js";

const open = (options) => new Environment(options).addBlock("box", { clauses: ["lid"], render: (tag) => tag.body() });
const audit = (source, options, where) => open(options).audit(source, where).diagnostics;

const faults = (source, options) => audit(source, options).map(({ code, markup }) => `${code} ${markup}`);

describe("one mistake is one diagnostic", () => {
  test.each([
    ["{{ a | }}", "syntax-error |"],
    ["{{ a }", "syntax-error {{"],
    ["{{ a } b {{ c }}", "syntax-error {{"],
    ["{{ a %}{% if b %}x{% endif %}", "syntax-error {{"],
    ["{{ 'a }}{{ b }}", "syntax-error 'a"],
    ["{{ a | append: {{ b }} }}", "syntax-error {"],
    ["{% %}", "syntax-error {% %}"],
    ["{% if a == %}x{% else %}y{% endif %}", "syntax-error =="],
    ["{% if {{ a }} %}x{% endif %}", "syntax-error {"],
    ["{% if a }x{% else %}y{% endif %}", "syntax-error {%"],
    ["{% if a %}x{% endif }{% if b %}y{% endif %}", "syntax-error {%"],
    ["{% # note\n<p>{% if a %}x{% endif %}", "syntax-error {%"],
    ["{% liquid echo a\n<p>\n</p>{% if a %}x{% endif %}", "syntax-error {%"],
    ["{% for a of b %}{% break %}{% else %}x{% endfor %}", "syntax-error of"],
    ["{% case a %}{% when 1 2 %}x{% when 3 %}y{% endcase %}", "syntax-error 2"],
    ["{% if a %}x{% elseif b %}y{% else %}z{% endif %}", "unknown-tag elseif"],
    ["{% iff a %}x{% else %}y{% endif %}", "unknown-tag iff"],
    ["{% foritem in a %}x{% endfor %}", "unknown-tag foritem"],
    ["{% if a %}x{% endiff %}", "unknown-tag endiff"],
    ["{% if a %}x{% end %}", "unknown-tag end"],
    ["{% if a %}x{% endwhile %}", "unknown-tag endwhile"],
    ["{% form a %}x{% else %}y{% endform %}", "unknown-tag form"],
    ["{% coment %}x{% endcomment %}", "unknown-tag coment"],
    ["{% if a %}{% for b in c %}x{% endif %}", "unclosed-tag {% for b in c %}"],
    ["{% for a in b %}{% if c %}x{% endfor %}{% endif %}", "unclosed-tag {% if c %}"],
    ["{% case a %}{% when 1 %}{% if b %}x{% when 2 %}y{% endcase %}", "unclosed-tag {% if b %}"],
    ["{% if a %}x{% endfor %}", "unclosed-tag {% if a %}"],
    ["{% for a in b %}{% if c %}x{% endfor %}y{% endfor %}", "unclosed-tag {% if c %}"],
    ["{% liquid\nif a\necho b\nendbox\n%}", "unclosed-tag if a"],
    ["{% box %}x{% lid %}y", "unclosed-tag {% box %}"],
    ["{% raw %}{{ | }}", "unclosed-tag {% raw %}"],
    ["{% liquid\nif a\necho b\n%}", "unclosed-tag if a"],
    ["{% if a %}x{% endfor %}y{% endif %}", "unexpected-tag {% endfor %}"],
    ["{% if a %}x{% endif %}{% endif %}", "unexpected-tag {% endif %}"],
    ["{% if a %}{% for b in c %}x{% elsif d %}{% endfor %}{% endif %}", "unexpected-tag {% elsif d %}"],
    ["{% when 1 %}x{% when 2 %}y{% endcase %}", "unexpected-tag {% when 1 %}"],
    ["{% lid %}", "unexpected-tag {% lid %}"],
  ])("%j", (source, expected) => {
    expect(faults(source)).toEqual([expected]);
    expect(() => open().fromString(source)).toThrow(
      expect.objectContaining({ name: LiquidSyntaxError.name, code: expected.split(" ")[0] }),
    );
  });

  test("a tag that swallows the next is found in the legacy grammar too", () => {
    expect(faults("{% if a }x{% endif %}", { grammar: "legacy" })).toEqual(["syntax-error {%"]);
  });

  test("a comment that holds a delimiter is not blamed for another fault", () => {
    expect(faults("{% # {% if a %}{{ b | }}")).toEqual(["syntax-error |"]);
  });
});

test("the wrong end tag still ends its block, so the blocks around it stay whole", () => {
  const found = audit("{% if a %}{% unless b %}x{% endif %}{% else %}y{% endif %}");
  expect(found.map(({ message }) => message)).toEqual(['"unless" has no "endunless"']);
  expect(found[0].related).toEqual([
    {
      message: 'expected "endunless" in place of "endif"',
      range: { start: { line: 1, column: 26, offset: 25 }, end: { line: 1, column: 37, offset: 36 } },
    },
  ]);
});

test("a block and its wrong end tag are one broken node", async () => {
  const source = "{% if a %}x{% endfor %}y";
  expect(new Environment().audit(source).ast.body).toMatchObject([
    { type: "Broken", end: { offset: 23 } },
    { type: "Text" },
  ]);
  expect(await render(source, {}, { tolerance: "warn", onError: ({ code }) => `[${code}]` })).toBe("[unclosed-tag]y");
});

test.each([
  ["{% if a }x{% endfor %}", ["syntax-error {%", "unexpected-tag {% endfor %}"]],
  ["{% if a == %}x{% endfor %}", ["unclosed-tag {% if a == %}", "syntax-error =="]],
  ["{% if a %}{% echo b %}{% endecho %}", ["unclosed-tag {% if a %}", "unknown-tag endecho"]],
])("a wrong end tag hides no other mistake in %j", (source, expected) => expect(faults(source)).toEqual(expected));

test("one pass reports every fault, in source order, inside broken blocks too", () => {
  const source = "{% if a = 1 %}{{ b | nope }}{% elsif %}{% x %}{% endif %}{% endfor %}{% for a in b %}{{ . }}";
  expect(faults(source)).toEqual([
    "syntax-error =",
    "undefined-filter nope",
    "syntax-error {% elsif %}",
    "unknown-tag x",
    "unexpected-tag {% endfor %}",
    "unclosed-tag {% for a in b %}",
    "syntax-error .",
  ]);
});

test("an unclosed tag says where its end was expected", () => {
  const [inner] = audit("{% if a %}\n{% for b in c %}x\n{% endif %}");
  expect(inner.related).toEqual([
    {
      message: 'expected "endfor" before this',
      range: { start: { line: 3, column: 1, offset: 29 }, end: { line: 3, column: 12, offset: 40 } },
    },
  ]);
  expect(audit("{% if a %}x")[0].related[0].range.start.offset).toBe(11);
});

test.each([
  ["CR LF", "a\r\n\r\n{{ b ^ }}", {}, {}, 3, 6],
  ["tabs", "\t\t{{\tb ^ }}", {}, {}, 1, 8],
  ["emoji", "🍋🍐{{ '🍋' ^ }}", {}, {}, 1, 10],
  ["delimiters", "<<<- b ^ >>>", { delimiters: { outputStart: "<<<", outputEnd: ">>>" } }, {}, 1, 8],
  ["a line offset", "a\n{{ b ^ }}", {}, { line: 40 }, 41, 6],
  ["a liquid tag", "🍋{% liquid\r\n\techo 1\r\n\r\n\tif a\r\n\t\techo '🍋' ^\r\n\tendif %}", {}, {}, 5, 12],
  ["an item expression", "{{ a | where_exp: 'i', 'i ^' }}", { extra: true }, {}, 1, 27],
])("a range is right with %s", (_, source, options, where, line, column) => {
  const offset = source.indexOf("^");
  expect(audit(source, options, where).map(({ range }) => range)).toEqual([
    { start: { line, column, offset }, end: { line, column: column + 1, offset: offset + 1 } },
  ]);
});

test.each([
  ["{% if a %}x{% elif b %}{% endif %}", 'did you mean "elsif"?'],
  ["{% asign a = 1 %}", 'did you mean "assign"?'],
  ["{% set a = 1 %}", 'did you mean "assign"?'],
  ["{% bxo %}", 'did you mean "box"?'],
  ["{{ a | upcsae }}", 'did you mean "upcase"?'],
  ["{{ a | length }}", 'did you mean "size"?'],
  ["{{ a | zzzzzz }}", /"zzzzzz"$/],
  ["{% for a in b limt: 1 %}x{% endfor %}", 'did you mean "limit"?'],
  ["{% extends 'a' %}", "extra: true"],
  ["{{ a | jsonify }}", "extra: true"],
  ["{% if a && b %}x{% endif %}", 'write "and"'],
  ["{% if a = b %}x{% endif %}", 'compare with "=="'],
  ["{% if a === b %}x{% endif %}", 'compare with "=="'],
  ["{% if a | size %}x{% endif %}", "filters work only in"],
  ["{{ “a” }}", "straight quotes"],
  ["{{ a | append 'b' }}", 'expected ":" after "append"'],
  ["{% liquid echo a\recho b %}", "not CR alone"],
])("the message for %j helps", (source, advice) => expect(audit(source)[0].message).toMatch(advice));

test("a broken node prints nothing, and the rest renders", async () => {
  const source =
    "a{{ | }}b{% nope %}c{% if = %}x{% endif %}d{% endfor %}{% liquid\necho 'e'\necho |\necho 'f' %}{% if a %}x";
  expect(await render(source, { a: true }, { tolerance: "lax" })).toBe("abcdef");
  const types = new Environment().audit("a{{ | }}{{ b }}").ast.body.map(({ type }) => type);
  expect(types).toEqual(["Text", "Broken", "Output"]);
});

test.each(["block a", "macro a", "box"])("a layout inside %s is found by the parser", (opening) => {
  const source = `{% ${opening} %}{% if a %}{% layout 'b' %}{% endif %}{% end${opening.split(" ")[0]} %}`;
  expect(faults(source, { extra: true })).toEqual(["unexpected-tag {% layout 'b' %}"]);
});

test.each([
  ["{% box %}{% block a %}{% layout 'b' %}{% endblock %}{% endbox %}", ["{% layout 'b' %}"]],
  ["{% block a %}{% box %}{% layout 'b' %}{% endbox %}{% endblock %}", ["{% layout 'b' %}"]],
  ["{% block a %}{% box %}{% extends 'b' %}{% endbox %}{% endblock %}", ["{% extends 'b' %}"]],
  ["{% macro a %}{% extends 'b' %}{% layout 'c' %}{% endmacro %}", ["{% extends 'b' %}", "{% layout 'c' %}"]],
  ["{% layout 'b' %}{% block a %}{% endblock %}{% box %}{% extends 'c' %}{% endbox %}", []],
])("each misplaced parent in %j is reported once", (source, tags) => {
  expect(faults(source, { extra: true })).toEqual(tags.map((tag) => `unexpected-tag ${tag}`));
});

describe("a second extends", () => {
  const options = { extra: true };

  test("is a syntax fault that points back at the first", () => {
    const source = "{% extends 'a' %}\n{% extends 'b' %}\n{% extends c %}";
    const related = [{ message: "the first is here", range: { start: { line: 1 } } }];
    expect(audit(source, options)).toMatchObject([
      { code: "unexpected-tag", markup: "{% extends 'b' %}", related },
      { code: "unexpected-tag", markup: "{% extends c %}", related },
    ]);
    expect(() => new Environment(options).fromString(source)).toThrow(
      expect.objectContaining({ name: "LiquidSyntaxError", code: "unexpected-tag", line: 2 }),
    );
  });

  test("is passed over under a tolerance", async () => {
    const lax = { ...options, tolerance: "lax", partials: { a: "A", b: "B" } };
    expect(await render("{% extends 'a' %}{% extends 'b' %}", {}, lax)).toBe("A");
  });

  test.each([
    "{% if c %}{% extends 'a' %}{% else %}{% extends 'b' %}{% endif %}",
    "{% if c %}{% extends 'a' %}{% endif %}{% extends 'b' %}",
    "{% layout 'a' %}{% extends 'b' %}",
  ])("is not found in %j", (source) => expect(faults(source, options)).toEqual([]));
});

test("what a parse hook throws is the cause", () => {
  const cause = new Error("needs a colour");
  const parse = () => {
    throw cause;
  };
  const env = new Environment().addTag("paint", { parse, render: () => "" });
  expect(() => env.fromString("{% paint it %}")).toThrow(expect.objectContaining({ cause, column: 10 }));
});
