import { createHash, createHmac } from "node:crypto";
import fc from "fast-check";
import { Environment } from "liquid-compiler";
import { beforeAll, expect, test } from "vitest";
import { precompile } from "../support/everywhere.js";

// A minified build has no fast paths, so it is the reference for the package, which has them all.

const PIECES = [..."abe <>/&\"'\\\n\t\0é—😀\u2028\u00a0Σ!*", "\ud83d", "\ude00", "<p>", "</p> ", "  ", "&amp;"];
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((chosen) => chosen.join(""));

const texts = fc.oneof(
  textOf(PIECES, 10),
  textOf(PIECES, 600),
  textOf([..."ab <>\"'\n—", "<p>", "😀"], 600),
  textOf([..."ab  —"], 300),
  // Long text with at most one pair in it, and text that is longer than a piece of the bulk escaper.
  fc
    .tuple(fc.nat(300), fc.constantFrom("", "😀"), fc.nat(20))
    .map(([a, pair, b]) => "—".repeat(a) + pair + "x".repeat(b)),
  fc.tuple(fc.integer({ min: 8185, max: 8195 }), fc.constantFrom("<", "a")).map(([n, c]) => `${c.repeat(n)}😀<é>`),
);

const CALLS = [
  ..."escape escape_once json size last squish normalize_whitespace strip_html url_encode base64_encode sha256".split(
    " ",
  ),
  "base64_encode | base64_decode",
  "hmac_sha256: s",
  "replace: s, '$&'",
  "remove: s",
  "replace: ' ', s",
  "replace: 'a', s | replace: 'b', s",
  "split: s | json",
  "split: ' ' | json",
  "slice: n, 3",
  "truncate: n, s",
  "truncatewords: n",
];

const DATES = "{{ x | date: '%c %j %V %-d %_m %y %z %:z %Z' }}";
const templates = {
  ...Object.fromEntries(CALLS.map((call, index) => [`t${index}`, `{{ x | ${call} }}`])),
  dates: DATES,
  decode: "{{ x | base64_decode }}",
};
const env = new Environment({ extra: true });
let minified;

beforeAll(async () => {
  minified = (await precompile(templates, { extra: true, minify: true })).render;
});

test.each(CALLS.map((call, index) => [call, `t${index}`]))("%s is the same without the fast paths", (_, name) => {
  const template = env.fromString(templates[name]);
  fc.assert(
    fc.property(texts, textOf(PIECES, 3), fc.integer({ min: -40, max: 260 }), (x, s, n) => {
      expect(template.render({ x, s, n })).toBe(minified(name, { x, s, n }));
    }),
    { numRuns: 150 },
  );
});

test("a common spelling of a date is the same without the fast paths", () => {
  const template = env.fromString(DATES);
  const spellings = fc.tuple(
    fc.constantFrom("", "Tue, ", "Sunday, "),
    fc.constantFrom("March 5, 2024", "Sept 31 1999", "05 Mar 0024", "0 May 2024", "5 Mars 2024", "2024-02-30"),
    fc.constantFrom("", " 2:07", ", at 12:07 AM", " 12:07:09PM", " 24:00", " 23:59:60", " 14:61"),
    fc.constantFrom("", " GMT", " UTC", " +0530", " -0000", " +2500"),
  );
  fc.assert(
    fc.property(spellings, (parts) => {
      const data = { x: parts.join("") };
      expect(template.render(data)).toBe(minified("dates", data));
    }),
    { numRuns: 500 },
  );
});

test("base64_decode accepts the same text without the fast paths", () => {
  const template = env.fromString(templates.decode);
  const outcome = (render) => {
    try {
      return render();
    } catch (error) {
      return error.name;
    }
  };
  fc.assert(
    fc.property(textOf(["YWJj", "YQ==", "YR==", "YWI=", "YWJ=", "/w==", ..."YQ=-\n"], 3), (x) => {
      expect(outcome(() => template.render({ x }))).toBe(outcome(() => minified("decode", { x })));
    }),
    { numRuns: 400 },
  );
});

test("json reads back as the value, and has nothing that ends a script", () => {
  const template = env.fromString("{{ x | json: indent }}");
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: fc.constantFrom(...PIECES) }), fc.nat(2), (x, indent) => {
      const json = template.render({ x, indent });
      expect(json).not.toMatch(/[<>&'\u2028]/);
      expect(JSON.stringify(JSON.parse(json))).toBe(JSON.stringify(x));
      expect(json.split("\n").length).toBe(JSON.stringify(x, undefined, indent).split("\n").length);
    }),
  );
});

test("json waits for promises at any depth, in order", async () => {
  const later = (value) => Promise.resolve(value);
  const x = { a: later([1, later({ b: later(undefined) }), 2]), c: { toJSON: () => later([later("<")]) }, d: 3 };
  expect(await env.renderAsync("{{ x | json }}", { x })).toBe('{"a":[1,{"b":null},2],"c":["\\u003c"],"d":3}');
});

test("the portable hashes are Node's", () => {
  const [x, s] = ["é".repeat(100), "k".repeat(70)];
  expect(minified(`t${CALLS.indexOf("sha256")}`, { x })).toBe(createHash("sha256").update(x).digest("hex"));
  expect(minified(`t${CALLS.indexOf("hmac_sha256: s")}`, { x, s })).toBe(
    createHmac("sha256", s).update(x).digest("hex"),
  );
});
