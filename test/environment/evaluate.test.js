import { Environment, float, LimitError, LiquidSyntaxError, safe } from "liquid-compiler";
import { expect, test } from "vitest";

const data = { user: { name: "Ada", age: 36, tags: ["a", "b"] }, two: float(2), html: safe("<b>"), none: null };

test.each([
  ["user.age >= 18", true],
  ["user.age > 40 or user.tags contains 'c'", false],
  ["none == blank", true],
  ["  user.name | upcase | append: ' = a or b'  ", "ADA = a or b"],
  ["user.tags | reverse", ["b", "a"]],
  ["user", data.user],
  ["(1..3)", [1, 2, 3]],
  ["two | times: 2", 4],
  ["html", "<b>"],
  ["none", null],
  ["missing", undefined],
])("%s gives %j", async (expression, expected) => {
  for (const grammar of ["strict", "legacy"]) {
    const env = new Environment({ grammar, autoescape: true });
    expect(env.evaluate(expression, data)).toStrictEqual(expected);
    expect(await env.evaluateAsync(expression, data)).toStrictEqual(expected);
  }
});

test("uses the environment's globals and filters, and the options of a render", () => {
  const env = new Environment({ globals: { when: 0 }, extra: true }).addFilter("twice", (text) => text + text);
  expect(env.evaluate("when | date: '%H' | twice", {}, { timeZone: "Asia/Tokyo" })).toBe("0909");
  expect(env.evaluate("list | where_exp: 'n', test", { list: [1, 2, 3], test: "n > 1" })).toEqual([2, 3]);
  env.addFilter("twice", () => "replaced");
  expect(env.evaluate("when | date: '%H' | twice")).toBe("replaced");
});

test("only evaluateAsync waits", async () => {
  const env = new Environment();
  const later = { a: Promise.resolve({ list: [Promise.resolve(1), 2] }) };
  expect(await env.evaluateAsync("a.list", later)).toEqual([1, 2]);
  expect(() => env.evaluate("a.list", later)).toThrow(expect.objectContaining({ code: "async-value" }));
});

test.each([
  ["a |", {}, LiquidSyntaxError, "(<expression>:1:3): expected a filter name"],
  ["1 }} {{ 2", {}, LiquidSyntaxError, "(<expression>:1:3)"],
  ["1 | divided_by: 0", { tolerance: "lax" }, Error, "(<expression>:1:5): cannot divide by zero"],
  ["1 == b.c", { undefined: "strict" }, Error, '(<expression>:1:6): "b.c" is undefined'],
  ["(1..1000000000)", { limits: "untrusted" }, LimitError, "valueSize"],
  [42, {}, TypeError, "an expression must be a string"],
])("%j fails in its place", async (expression, options, type, message) => {
  const env = new Environment(options);
  expect(() => env.evaluate(expression)).toThrow(type);
  await expect(env.evaluateAsync(expression)).rejects.toThrow(message);
});
