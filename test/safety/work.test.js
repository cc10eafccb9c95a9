// Guarantee 6: no filter and no operator does much work without charging it to the time limit. The render reads the
// clock whenever enough work has been charged, so a clock that counts its readings shows the charges. Operands that count
// how often they are touched show the work. No real time is measured.

import { Environment } from "liquid-compiler";
import * as dialects from "liquid-compiler/dialects";
import { describe, expect, test } from "vitest";
import { EXECUTIONS } from "../support/back-ends.js";

/** More items, keys or sixteens of characters than may be gone through between two readings of the clock. */
const SIZE = 1200;
const COPIES = 60;

let touches = 0;

const watched = (target) =>
  new Proxy(target, {
    get: (_, key) => (touches++, target[key]),
    ownKeys: () => ((touches += Object.keys(target).length), Reflect.ownKeys(target)),
  });
const longList = () => watched(Array.from({ length: SIZE }, (_, index) => index));
const wideHash = () => watched(Object.fromEntries(Array.from({ length: SIZE }, (_, index) => [`k${index}`, index])));
const longString = "ab".repeat(SIZE * 8);

/** Each level holds the next one twice, so a full walk would never end. */
function deepHash(depth = 40) {
  const inner = depth > 0 ? deepHash(depth - 1) : 1;
  return watched({ k: inner, other: inner });
}

/** A string cannot count its readers, but an instance that stands for one can. */
class LongText {
  toString() {
    touches += SIZE / 4;
    return longString;
  }
}

/** Two equal copies of each, so that a comparison cannot end at their identity. */
const operands = () => ({ list: longList(), text: new LongText(), wide: wideHash(), deep: deepHash() });
const [ones, twins] = [operands(), operands()];
const DATA = { ...ones, string: longString, twins, rows: {}, copies: {} };
for (const [name, twin] of Object.entries(twins)) {
  DATA.rows[name] = Array(COPIES).fill({ k: twin });
  DATA.copies[name] = Array(COPIES).fill(twin);
}

/** Renders with a clock that is past the deadline from a given reading on. */
function observe(template, lastReading) {
  const { now } = Date;
  const seen = { readings: 0, longestStretch: 0, limit: undefined, code: undefined };
  const endStretch = () => {
    seen.longestStretch = Math.max(seen.longestStretch, touches);
    touches = 0;
  };
  touches = 0;
  // The first reading sets the deadline.
  Date.now = () => (endStretch(), seen.readings++ < lastReading ? 0 : 1e9);
  try {
    template.render(DATA);
  } catch (error) {
    Object.assign(seen, { limit: error.limit, code: error.code });
  } finally {
    Date.now = now;
  }
  endStretch();
  return seen;
}

const assign = (expression) => `{% assign v = ${expression} %}`;
const condition = (expression) => `{% if ${expression} %}{% endif %}`;

/** One operand in each position of a filter, with small values in the others. */
const positions = (name, x) =>
  [`${x} | ${name}`, `${x} | ${name}: 1`, `${x} | ${name}: 1, 1`, `n | ${name}: ${x}`]
    .concat([`n | ${name}: ${x}, 1`, `n | ${name}: 1, ${x}`, `n | ${name}: 1, 1, ${x}`])
    .map(assign);

/** Many items that each hold an operand, against an equal one. */
const products = (name, x) =>
  [`copies.${x} | ${name}`, `copies.${x} | ${name}: ${x}`, `rows.${x} | ${name}: "k"`, `rows.${x} | ${name}: "k", ${x}`]
    .concat([`rows.${x} | ${name}: ${x}`, `list | ${name}: ${x}`])
    .map(assign);

const OPERATORS = ["==", "!=", "<", "<=", ">", ">=", "contains"];

const comparisons = (x) => [
  ...OPERATORS.flatMap((operator) =>
    [`twins.${x}`, `copies.${x}`, `rows.${x}`, "string", "1", "empty", "blank"].flatMap((other) => [
      condition(`${x} ${operator} ${other}`),
      condition(`${other} ${operator} ${x}`),
    ]),
  ),
  `{% case ${x} %}{% when twins.${x} %}{% endcase %}`,
  `{% cycle ${x}: 1 %}`,
  `{% for item in copies.${x} %}{{ item }}{{ item.size }}{{ item.first }}{{ wide[item] }}{% endfor %}`,
];

const SETUPS = [
  ["interpreted", { extra: true, execution: "interpret" }],
  ["compiled", { extra: true, execution: "compile" }],
  ["autoescape", { extra: true, execution: "interpret", autoescape: true }],
  ...Object.entries(dialects).map(([name, make]) => [name, { dialect: make(), execution: "interpret" }]),
];

describe.each(SETUPS)("6: work is charged to the time limit: %s", (_, options) => {
  const env = new Environment({ ...options, limits: { time: 1000 }, cacheSize: 0 });
  const filters = [...env.filters.keys()];

  /** Leaves out the calls that fail before they do anything, as with the wrong number of arguments. */
  function* observeAll(sources, lastReading) {
    for (const source of sources) {
      const seen = observe(env.fromString(source), lastReading);
      if (seen.code !== "filter-arguments" && seen.code !== "needs-host") yield { source, ...seen };
    }
  }

  test("a long list or a long string, in any position of any filter, makes the render read the clock", () => {
    // Joining two strings takes the same time whatever their length.
    const isFree = ({ source }) => /\| (append|prepend)\b/.test(source) && source.includes("string");
    const sources = filters.flatMap((name) => [...positions(name, "list"), ...positions(name, "string")]);
    const outcomes = [...observeAll(sources, 1)];
    const stopped = outcomes.filter(({ limit }) => limit === "time");
    expect(stopped.length).toBeGreaterThan(filters.length * 2);
    expect(outcomes.filter((each) => each.limit !== "time" && !isFree(each)).map(({ source }) => source)).toEqual([]);
  });

  test("no filter or operator goes through its operands more than a few times between two readings", () => {
    const sources = Object.keys(ones).flatMap((x) => [
      ...filters.flatMap((name) => [...(x === "list" ? [] : positions(name, x)), ...products(name, x)]),
      ...comparisons(x),
    ]);
    const outcomes = [...observeAll(sources, 4)];
    expect(outcomes.filter(({ longestStretch }) => longestStretch > SIZE).length).toBeGreaterThan(10);
    const uncharged = outcomes.filter(({ longestStretch }) => longestStretch > SIZE * 12);
    expect(uncharged.map(({ source, longestStretch }) => `${source} ${longestStretch}`)).toEqual([]);
  });
});

describe.each(EXECUTIONS)("the work that is charged grows in step with the data, under execution: %s", (execution) => {
  const readings = (source, data) => {
    const { now } = Date;
    let count = 0;
    Date.now = () => (count++, 0);
    try {
      return [new Environment({ execution, limits: { time: 1 } }).render(source, data), count];
    } finally {
      Date.now = now;
    }
  };
  const nested = (depth, value) => (depth ? { k: nested(depth - 1, value) } : value);

  test.each([4, 9, 30])("uniq, on hashes that differ only at depth %i", (depth) => {
    const rows = (count) => Array.from({ length: count }, (_, index) => nested(depth, index >> 1));
    const [[few, small], [many, large]] = [200, 800].map((count) =>
      readings("{{ a | uniq | size }}", { a: rows(count) }),
    );
    expect([few, many]).toEqual(["100", "400"]);
    expect(large / small).toBeLessThan(5);
  });

  test("a comparison goes through each shared branch once", () => {
    const tree = (depth) => (depth ? Array(2).fill(tree(depth - 1)) : 1);
    const [output, count] = readings("{% if a == b %}equal{% endif %}", { a: tree(20), b: tree(20) });
    expect(output).toBe("equal");
    expect(count).toBeLessThan(10);
  });

  test("a long argument is charged for each item", () => {
    const [, count] = readings("{{ a | where: s | size }}", { a: Array(100).fill("a"), s: longString });
    expect(count).toBeGreaterThan(100);
  });
});
