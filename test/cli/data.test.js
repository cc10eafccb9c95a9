import fc from "fast-check";
import { Environment } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { parseData } from "../../dist/cli/data/parse.js";

const render = async (source, data, file) => new Environment().render(source, await parseData(data, file));

describe.each(["d.json", "d.yaml", "<stdin>"])("%s", (file) => {
  test.each([
    ["2", "2"],
    ["2.0", "2.0"],
    ["-2.50", "-2.5"],
    ["1e3", "1000.0"],
    ["0.99999999999999999999", "1.0"],
    ["12345678901234567890123", "12345678901234567890123"],
    ["[1, 2.0]", "12.0"],
    ['"2.0 \\u00e9\\n"', "2.0 é\n"],
  ])("keeps %s", async (value, expected) => expect(await render("{{ a }}", `{"a": ${value}}`, file)).toBe(expected));

  test.each(["1", "1.0"])("__proto__ is an ordinary key, beside %s", async (number) => {
    const data = `{"n": ${number}, "__proto__": {"a": 1}}`;
    expect(await render("[{{ a }}]{{ __proto__.a }}", data, file)).toBe("[]1");
  });

  test("numeric keys keep their order", async () => {
    const source = "{% for pair in a %}{{ pair[0] }} {% endfor %}{{ a['2023'] }}";
    expect(await render(source, '{"a": {"z": 0, "2024": 1, "2023": 2}}', file)).toBe("z 2024 2023 2");
  });
});

test("the exact reader agrees with JSON.parse", async () => {
  const plain = (value) =>
    JSON.parse(
      JSON.stringify(value, (_, item) =>
        item instanceof Map ? Object.fromEntries(item) : typeof item === "bigint" ? Number(item) : item,
      ),
    );
  const property = fc.asyncProperty(fc.json({ stringUnit: "binary" }), async (json) => {
    const document = `{"exact": 1.0, "value": ${json}}`;
    expect(plain(await parseData(document, "d.json"))).toEqual(plain(JSON.parse(document)));
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});

test("YAML has anchors and merges, and its dates and words stay text", async () => {
  const data = "base: &b {x: 1, y: 2}\nlist: [*b]\nc:\n  y: 3\n  <<: *b\nday: 2024-03-01\ncountry: NO\n1.10: v";
  const source = "{{ list[0].x }} {{ c.x }}{{ c.y }} {{ day }} {{ country }} {{ ['1.10'] }}";
  expect(await render(source, data, "d.yml")).toBe("1 13 2024-03-01 NO v");
  expect(await parseData("# nothing\n", "d.yml")).toEqual({});
});

test.each([
  ["d.json", '{\r\n"a": 1,\r\n}', '2:7): JSON allows no comma before "}"'],
  ["d.json", '{\n"a": 1\n"b": 2}', '3:1): expected "," or "}", found a string'],
  ["d.json", '{"a": NaN}', '1:7): expected a value, found "NaN"'],
  ["d.json", "{'a': 1}", "1:2): expected a key in double quotes"],
  ["d.json", '// note\n{"a": 1}', "1:1): expected a value, found a comment"],
  ["d.json", '{"a": "C:\\users"}', "1:10): this is no escape"],
  ["d.json", '{"a": "b\n}', '1:7): this string has no closing "'],
  ["d.json", '{"a": [1,\n\n', "1:10): expected a value, but the file ends"],
  ["d.json", "{} {}", "1:4): expected the end of the file"],
  ["d.json", "\n[1]", "2:1): the data has to be an object"],
  ["d.json", "[".repeat(100_000), "nested more than"],
  ["<stdin>", "", "1:1): it is empty"],
  ["d.yml", "a: 1\nb: [\n", "3:1)"],
  ["d.yml", "a: 1\na: 2", '2:1): the key "a" is given twice'],
  ["d.yml", "a: &x [*x]", '1:8): no anchor "x"'],
  ["d.yml", "a: {{ b }}", "1:5): a key has to be text"],
  ["d.yml", "a: !custom 1", "1:4)"],
  ["d.yml", "a: 1\n---\nb: 2", "2:1): the data has to be one YAML document"],
  ["d.yml", "[".repeat(20_000), "d.yml:1:"],
  ["d.yml", "just text", "1:1): the data has to be an object"],
])("bad data in %s names its place (%#)", async (file, data, message) => {
  await expect(parseData(data, file)).rejects.toThrow(`data (${file}:`);
  await expect(parseData(data, file)).rejects.toThrow(message);
});
