// Each input here is large enough that work out of proportion to it would not finish, and recursion would overflow.

import { Environment, LimitError, LiquidSyntaxError, MapLoader } from "liquid-compiler";
import { describe, expect, test } from "vitest";

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe.each(["strict", "legacy"])("in the %s grammar", (grammar) => {
  const env = new Environment({ grammar, cacheSize: 0 });

  test.each([
    ["{{", 50_000],
    ["{%", 50_000],
    ["{{ '", 50_000],
    ["{% nope %}", 50_000],
    ["{% endif %}", 50_000],
    ["{% raw %}", 1],
    ["{% comment %}", 1],
    ["{% doc %}", 1],
  ])("%s, 50,000 times", (piece, faults) => {
    const source = piece.repeat(50_000);
    expect(env.audit(source).diagnostics).toHaveLength(faults);
    expect(() => env.fromString(source)).toThrow(expect.objectContaining({ name: "LiquidSyntaxError", line: 1 }));
  });

  test.each([
    ["filters", `{{ a${" | upcase".repeat(130_000)} }}`],
    ["operands", `{% if a${" and a".repeat(130_000)} %}x{% endif %}`],
    ["values", `{% cycle a${", 1".repeat(130_000)} %}`],
    ["segments", `{% if a${".b".repeat(130_000)} %}x{% endif %}`],
    ["branches", `{% if a %}x${"{% elsif a %}".repeat(20_000)}{% endif %}`],
  ])("a long chain of %s", (_, source) => {
    expect(env.audit(source).diagnostics).toEqual([]);
    expect(Object.keys(env.fromString(source).analyze().globals)).toHaveLength(1);
  });

  test("a name of millions of letters", () => {
    const name = "名".repeat(6_000_000);
    expect(env.parse(`{% assign ${name} = 1 %}`).body[0].target.name.length).toBe(name.length);
  });

  test.each([
    ["blocks", "{% if a %}".repeat(1_000_000)],
    ["liquid tags", `{% ${"liquid ".repeat(100_000)}%}`],
    ["brackets", `{% if ${"a[".repeat(100_000)}1${"]".repeat(100_000)} %}{% endif %}`],
    ["ranges", `{% if ${"(".repeat(100_000)}1${"..2)".repeat(100_000)} %}{% endif %}`],
  ])("deep %s are refused", (_, source) => {
    expect(() => env.fromString(source)).toThrow(LimitError);
    expect(env.audit(source).diagnostics).toMatchObject([
      { code: "limit-exceeded", message: expect.stringContaining("nestingDepth") },
    ]);
  });
});

test("the first fault is thrown although a flood follows it", () => {
  const source = `{% if = %}${"{{ | }}".repeat(1000)}{% endif %}`;
  expect(() => new Environment().fromString(source)).toThrow(expect.objectContaining({ markup: "=" }));
});

test("looking for a hint does not turn a syntax fault into a limit", () => {
  const source = `{{ @${"[".repeat(200)}${"]".repeat(200)} }}`;
  expect(() => new Environment().fromString(source)).toThrow(LiquidSyntaxError);
});

test("a source past sourceSize is one diagnostic", () => {
  const { diagnostics } = new Environment({ limits: { sourceSize: 5 } }).audit("123456", { line: 3 });
  expect(diagnostics).toMatchObject([{ code: "limit-exceeded", range: { start: { line: 3, offset: 0 } } }]);
});

test("a chain of 5,000 partials is analysed to its end", () => {
  const chain = numbered(5000, (index) => [`p${index}`, `{% include 'p${index + 1}' %}`]);
  const env = new Environment({ loader: new MapLoader(new Map([...chain, ["p5000", "{{ a }}{{ b }}"]])) });
  expect(Object.keys(env.fromString("{% include 'p0', a: 1 %}").analyze().globals)).toEqual(["b"]);
});

test("a wide partial that is included very often still has its globals listed", () => {
  const wide = numbered(5000, (index) => `{{ v${index} }}`).join("");
  const env = new Environment({ loader: new MapLoader({ wide, last: "{{ z }}" }) });
  const { globals } = env.fromString(`${"{% include 'wide' %}".repeat(20_000)}{% render 'last' %}`).analyze();
  expect(Object.keys(globals)).toHaveLength(5001);
});
