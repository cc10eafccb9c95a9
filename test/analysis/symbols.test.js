import { expect, test } from "vitest";
import { SymbolTable } from "../../dist/analysis/symbols.js";

test("the innermost binding wins, and ends with its block", () => {
  const table = new SymbolTable();
  table.withBindings(new Map(Object.entries({ a: 1, b: 1 })), () => {
    table.withBindings(new Map([["a", 2]]), () => expect([table.binding("a"), table.binding("b")]).toEqual([2, 1]));
    expect(table.binding("a")).toBe(1);
  });
  expect(table.binding("a")).toBeUndefined();
  expect(table.binding("constructor")).toBeUndefined();
});

test("what is assigned under a binding outlives it", () => {
  const table = new SymbolTable();
  table.withBindings(new Map([["a", 1]]), () => {
    table.markKnown("b");
    expect(table.names()).toEqual(["a", "b"]);
  });
  expect(table.names()).toEqual(["b"]);
});

test("code that may not run teaches nothing, and makes nothing forgotten", () => {
  const table = new SymbolTable();
  table.markKnown("a");
  table.maybe(() => {
    table.markKnown("a");
    table.markKnown("b");
    expect(table.isKnown("b")).toBe(true);
  });
  expect(table.names()).toEqual(["a"]);
});

test("after a choice, what every branch assigned is known", () => {
  const table = new SymbolTable();
  table.oneOf(["abc", "cb", "bdc"], (names) => {
    expect(table.names()).toEqual([]);
    for (const name of names) table.markKnown(name);
  });
  expect(table.names()).toEqual(["b", "c"]);
});

test("learnedBy gives only what is new", () => {
  const table = new SymbolTable();
  table.markKnown("a");
  expect(table.learnedBy(() => ["a", "b"].forEach((name) => table.markKnown(name)))).toEqual(["b"]);
});
