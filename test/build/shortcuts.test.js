import fc from "fast-check";
import { Environment } from "liquid-compiler";
import { expect, test } from "vitest";
import { precompile } from "../support/everywhere.js";

// A minified build has none of the runtime's shortcuts, so it shows what each of them has to give.

const textOf = (...units) =>
  fc.array(fc.constantFrom(...units), { maxLength: 70, size: "max" }).map((parts) => parts.join(""));
const twoDigits = (most) => fc.nat(most).map((value) => String(value).padStart(2, "0"));

const clock = fc
  .tuple(
    fc.constantFrom("T", " "),
    twoDigits(25),
    twoDigits(61),
    twoDigits(61),
    fc.constantFrom("", ".123", ".000", ".5"),
    fc.constantFrom("", "Z", "+01:00", "-09:30", "+25:00", "-00:00"),
  )
  .map(([mark, hour, minute, second, fraction, zone]) => `${mark}${hour}:${minute}:${second}${fraction}${zone}`);
const isoDate = fc
  .tuple(fc.constantFrom("2024", "1969", "0099"), twoDigits(13), twoDigits(32), fc.option(clock))
  .map(([year, month, day, time]) => `${year}-${month}-${day}${time ?? ""}`);
const number = fc.oneof(
  fc.double(),
  fc.maxSafeInteger(),
  fc.integer({ min: -9, max: 9 }),
  fc.integer().map((cents) => cents / 100),
  fc.constantFrom(21474836.48, 42949672.97),
);
const list = fc.oneof(
  fc.array(fc.string()),
  fc.array(
    fc.oneof(
      fc.string(),
      fc.integer(),
      fc.constantFrom(null, undefined, [1, [2]], () => 3),
    ),
  ),
);

test.each([
  ["{{ a | truncatewords: b }}|{{ a | strip_newlines }}", textOf("a", "bb", " ", " ", "\n", "\r\n", "\t"), fc.nat(30)],
  [
    "{{ a | escape }}|{{ a | size }}|{{ a | truncate: b }}|{{ a | downcase }}|{{ a | capitalize }}|{{ a | slice: 0, b }}|{{ a | slice: 2, b }}",
    fc.tuple(textOf("a", "bcd"), fc.constantFrom(..."ΣAÉ1<>&'\"😀𠀀"), textOf("a")).map((parts) => parts.join("")),
    fc.nat(40),
  ],
  [
    "{{ a | strip_html }}",
    fc
      .array(
        fc.constantFrom("a", "<", ">", "<b>", "<span>", "<script>", "</script>", "<style", "</style>", "<!--", "-->"),
      )
      .map((parts) => parts.join("")),
    fc.constant(0),
  ],
  ["{{ a | date: '%F %T.%L %z %s' }}", isoDate, fc.constant(0)],
  ["{{ a }} {{ '' | append: a }} {{ a | modulo: b }}", number, number],
  [
    "{{ a | join: '-' }}|{{ a | reverse | size }}|{{ a.first }}|{{ a[b] }}|{% for x in a limit: b offset: 1 %}{{ x }},{% endfor %}",
    list,
    fc.integer({ min: -4, max: 6 }),
  ],
])("shortcuts change nothing in %s", async (source, first, second) => {
  const options = { timeZone: "Europe/Berlin", tolerance: "lax" };
  const template = new Environment(options).fromString(source);
  const minified = await precompile({ page: source }, { ...options, minify: true });
  const property = fc.property(first, second, (a, b) => {
    expect(template.render({ a, b })).toBe(minified.render("page", { a, b }));
  });
  fc.assert(property, { numRuns: 2000, seed: 1 });
});
