import { Environment, LiquidSyntaxError } from "liquid-compiler";
import { describe, expect, test } from "vitest";

/** An expression with its structure made plain. */
function show(node) {
  const list = ({ args, keywords }) => [
    ...args.map(show),
    ...keywords.map(({ name, value }) => `${name}=${show(value)}`),
  ];
  const part = (key) => (typeof key === "string" ? `.${key}` : `[${show(key)}]`);
  switch (node?.type) {
    case undefined:
      return "-";
    case "Literal":
      return JSON.stringify(node.value);
    case "Number":
      return `${node.value}${node.isFloat ? "f" : ""}`;
    case "Emptiness":
      return node.keyword;
    case "Range":
      return `(${show(node.first)}..${show(node.last)})`;
    case "Path":
      return `$${[node.root, ...node.segments].map(part).join("").replace(/^\./, "")}`;
    case "Pipeline":
      return node.filters.reduce(
        (input, call) => `${call.name}(${[input, ...list(call)].join(", ")})`,
        show(node.input),
      );
    case "Comparison":
      return `(${show(node.left)} ${node.operator} ${show(node.right)})`;
    case "Logical":
      return `(${node.operands
        .map((operand, index) => `${show(operand)} ${node.operators[index] ?? ""}`)
        .join(" ")
        .trim()})`;
    case "Not":
      return `!${show(node.operand)}`;
    case "Ternary":
      return `(${show(node.condition)} ? ${show(node.consequent)} : ${show(node.alternative)})`;
  }
}

const first = (source, options) => new Environment(options).parse(source).body[0];
const output = (markup, options) => show(first(`{{ ${markup} }}`, options).expression);
const condition = (markup, options) => show(first(`{% if ${markup} %}{% endif %}`, options).branches[0].condition);

describe.each(["strict", "legacy"])("the %s grammar", (grammar) => {
  test.each([
    ["", "null"],
    ["nil", "null"],
    ["true", "true"],
    ["empty", "empty"],
    ["2.0", "2f"],
    ["-7", "-7"],
    ["9007199254740993", "9007199254740993"],
    ["'a|b'", '"a|b"'],
    ["(1..n.size)", "(1..$n.size)"],
    ["a.b-c[0]['d e'][f.g].h?", '$a.b-c[0]["d e"][$f.g].h?'],
    ["['a'].b", '$["a"].b'],
    ["true.a", "$true.a"],
    ["顧客.名前\u00a0|\u00a0f", "f($顧客.名前)"],
    ["a | f: 1, k: b, 2 | g", "g(f($a, 1, 2, k=$b))"],
    ["a | f: k: 1, k: 2", "f($a, k=2)"],
  ])("{{ %s }}", (markup, expected) => expect(output(markup, { grammar })).toBe(expected));

  test.each([
    ["a", "$a"],
    ["a <> 1", "($a <> 1)"],
    ["a contains 'or'", '($a contains "or")'],
    ["android or a.b[c[0]] >= 2 and order", "($android or ($a.b[$c[0]] >= 2) and $order)"],
  ])("if %s", (markup, expected) => expect(condition(markup, { grammar })).toBe(expected));

  test("the headers of tags", () => {
    expect(first("{% for a in b.c reversed limit: 2, offset: continue %}{% endfor %}", { grammar })).toMatchObject({
      variable: { name: "a" },
      loopName: "a-b.c",
      reversed: true,
      resumes: true,
      limit: { value: 2 },
      offset: null,
    });
    expect(first("{% tablerow a in b cols: 3 %}{% endtablerow %}", { grammar }).columns.value).toBe(3);
    expect(first("{% cycle g: 1, 2 %}", { grammar })).toMatchObject({ group: { root: "g" }, values: { length: 2 } });
    expect(first("{% case a %}{% when 1, 2 or b %}{% endcase %}", { grammar }).branches[0].values.map(show)).toEqual([
      "1",
      "2",
      "$b",
    ]);
    expect(first("{% render 'p' for a as b, k: 1 %}", { grammar })).toMatchObject({
      isolated: true,
      loops: true,
      alias: "b",
      keywords: [{ name: "k" }],
    });
  });

  test("every node knows its source", () => {
    const source = "🍋\r\n{% assign x = a.b | f: 1 %}";
    const node = new Environment({ grammar }).parse(source).body[1];
    const { input, filters } = node.expression;
    const text = ({ start, end }) => source.slice(start.offset, end.offset);
    expect([node.target, input, filters[0], filters[0].args[0]].map(text)).toEqual(["x", "a.b", "f: 1", "1"]);
    expect(input.start).toEqual({ line: 2, column: 15, offset: 18 });
  });
});

describe("what only the legacy grammar accepts", () => {
  test.each([
    ["a |", "$a"],
    ["a..b", "$a.b"],
    ["a.", "$a"],
    ["a | f: 1,, 2", "f($a, 1, 2)"],
    ["a | f, 1", "f($a, 1)"],
    ["1st", "$1st"],
  ])("{{ %s }} keeps its meaning there, so the error says so", (markup, expected) => {
    expect(output(markup, { grammar: "legacy" })).toBe(expected);
    expect(() => output(markup)).toThrow('only grammar: "legacy" accepts this');
  });

  test.each([
    ["a b c", "$a"],
    ["a || f", "f($a)"],
    ["a | f 1", "f($a)"],
    ["a | f: 1 2", "f($a, 1)"],
    ["1.2.3", "1.2f"],
    ["a + b", "$a"],
  ])("{{ %s }} loses a part there, so the error does not advise it", (markup, expected) => {
    expect(output(markup, { grammar: "legacy" })).toBe(expected);
    expect(() => output(markup)).toThrow(LiquidSyntaxError);
    expect(() => output(markup)).not.toThrow("legacy");
  });

  test("what neither accepts does not point to it", () => {
    expect(() => first("{% assign %}", { grammar: "legacy" })).toThrow(LiquidSyntaxError);
    expect(() => first("{% assign %}")).toThrow(/expected a variable name$/);
  });
});

describe("syntax switches", () => {
  test.each([
    ["logicalNot", condition, "not a == 1 and not not b", "(!($a == 1) and !!$b)"],
    ["logicalParentheses", condition, "(a or b) and (1..2) contains c", "(($a or $b) and ((1..2) contains $c))"],
    ["ternary", output, "a | f if c else b | g || h", "h(($c ? f($a) : g($b)))"],
    ["ternary", output, "a if c", "($c ? $a : -)"],
    ["shorthandIndexes", output, "a.0.1.b", "$a[0][1].b"],
    ["keywordAssignment", output, "a | f: k=1, j: 2", "f($a, k=1, j=2)"],
    ["dynamicRender", (markup, options) => show(first(`{% render ${markup} %}`, options).name), "a.b", "$a.b"],
  ])("%s", (name, read, markup, expected) => {
    for (const grammar of ["strict", "legacy"])
      expect(read(markup, { grammar, syntax: { [name]: true } })).toBe(expected);
    expect(() => read(markup)).toThrow(`(syntax.${name} would allow this)`);
  });

  test("a hint names every switch that is needed, in the legacy grammar too", () => {
    expect(() => condition("not (a or b)")).toThrow("syntax.logicalNot and syntax.logicalParentheses would allow");
    expect(() => first("{% render a %}", { grammar: "legacy" })).toThrow("syntax.dynamicRender would allow");
  });

  test('"not" stays the name of a variable', () => {
    expect(condition("not and not == 1", { syntax: { logicalNot: true } })).toBe("($not and ($not == 1))");
  });
});

describe("the tree that parse gives", () => {
  test("is the caller's own, though cached trees share their empty lists", () => {
    const env = new Environment();
    env.parse("{{ a }}").body[0].expression.segments.push("size");
    expect(env.parse("{{ b }}").body[0].expression.segments).toEqual([]);
    expect(env.render("{{ a }}", { a: "xyz" })).toBe("xyz");
  });

  test("has positions for its nodes, and leaves what a custom tag parsed alone", () => {
    const env = new Environment();
    env.addTag("clip", { parse: () => ({ start: 1, end: 2 }), render: () => "" });
    const [section] = env.parse("\n{% clip %}").body[1].sections;
    expect(section).toMatchObject({ parsed: { start: 1, end: 2 }, start: { line: 2, column: 1, offset: 1 } });
  });
});
