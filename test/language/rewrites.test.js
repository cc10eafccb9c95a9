import fc from "fast-check";
import { Environment, safe } from "liquid-compiler";
import { describe, expect, test } from "vitest";

const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((chosen) => chosen.join(""));

const PIECES = ["a", "b", "-", "--", " ", "  ", "\n", "\0", "\u00a0", "é", "😀", "&", "<p>", "word "];
const MARKUP = [...PIECES, "</p>", "<a href='x y'>", "some more text ", "\r", "\n".repeat(40), "\ud83d", "\ude00"];
const BLOCKS = ["<", ">", "<!--", "-->", "<script>", "</script>"];

/** Short and long text, safe or not, and values that are no text. One of them cannot be printed. */
function valuesOf(pieces) {
  const text = fc.oneof(textOf(pieces, 4), textOf(pieces, 30), textOf(pieces, 400));
  const cyclic = [];
  cyclic.push(cyclic);
  return fc.oneof(
    { arbitrary: text, weight: 8 },
    { arbitrary: text.map(safe), weight: 2 },
    { arbitrary: fc.constantFrom(undefined, null, 1001, ["a b", "-"], { a: "-" }, cyclic), weight: 1 },
  );
}

const parts = valuesOf(PIECES);
const html = fc.oneof(valuesOf(MARKUP), valuesOf([...MARKUP, ...MARKUP, ...BLOCKS]));
const tag = fc.constantFrom("a", "A", "b", "B", "", "É", "é", "😀", "Long Name");
const lists = fc.oneof(fc.array(tag), fc.array(fc.oneof(tag, tag.map(safe), fc.constantFrom(null, 1, ["a"]))), parts);
const separators = fc.constantFrom("", " ", "-", "--", "a-", " <p>", "&", safe("&"), "😀", null, 0);

const CHAINS = [
  ["split: s | first", "splitForFirst", parts],
  ["split: s | last", "splitForLast", parts],
  ["split: s | size", "splitForSize", parts],
  ['split: " " | join: " "', "splitForJoin", parts],
  ['split: " " | join', "splitForJoin", parts],
  ["strip_html | truncate: 2", "stripHtmlForTruncate", html],
  ["strip_html | truncate: 25, s", "stripHtmlForTruncate", html],
  ["strip_html | truncatewords: 1", "stripHtmlForWords", html],
  ["strip_html | truncatewords: 9, s", "stripHtmlForWords", html],
  ["strip_html | strip_newlines | truncate: 12", "stripHtmlForTruncate", html],
  ["strip_html | strip_newlines | truncatewords: 3", "stripHtmlForWords", html],
  ["sort | uniq", "sortForUniq", lists],
  ["sort_natural | uniq", "sortNaturalForUniq", lists],
];

const OPTIONS = [
  {},
  { autoescape: true },
  { autoescape: "json", undefined: "strict" },
  { limits: { valueSize: { characters: 20, items: 5 }, time: 600_000 } },
];

function outcome(template, data) {
  try {
    return template.render(data);
  } catch (error) {
    return { name: error.name, message: error.message, trace: error.trace };
  }
}

describe.each(CHAINS)("%s", (chain, standIn, inputs) => {
  // `json` tells nil from an empty string, and the plain output tells safe text from other text.
  const source = `{{ x | ${chain} }}¦{{ x | ${chain} | json }}`;

  test.each(OPTIONS)("gives what the plain filters give, under %j", (options) => {
    const [rewritten, plain] = [{ execution: "compile" }, { execution: "interpret" }].map((backEnd) =>
      new Environment({ extra: true, ...options, ...backEnd }).fromString(source),
    );
    expect(rewritten.code).toContain(standIn);
    fc.assert(
      fc.property(inputs, separators, (x, s) => {
        expect(outcome(rewritten, { x, s })).toEqual(outcome(plain, { x, s }));
      }),
      { numRuns: 250 },
    );
  });
});

test.each([
  ['split: " " | join: "-"', "<b>a-b</b>-c"],
  ['split: "a" | join: " "', "<b>  b</b> c"],
  ["strip_html | truncate: n", "a b c"],
  ['split: " " | reverse | first', "c"],
])("%s is not rewritten", (chain, output) => {
  const template = new Environment({ execution: "compile" }).fromString(`{{ x | ${chain} }}`);
  expect(template.code).not.toMatch(/(split|stripHtml)For/);
  expect(template.render({ x: "<b>a b</b> c", n: 5 })).toBe(output);
});

test("an application's own filter of the same name gets the whole list", () => {
  const env = new Environment({ execution: "compile" });
  env.addFilter("first", (items) => items.join("+"));
  expect(env.render('{{ x | split: "," | first }}', { x: "a,b,c" })).toBe("a+b+c");
});
