import fc from "fast-check";
import { Environment } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { parseData } from "../../dist/cli/data.js";
import { liquidc, prints } from "./liquidc.js";

const render = async (source, data, file) => new Environment().render(source, parseData(data, file));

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
    expect(plain(parseData(document, "d.json"))).toEqual(plain(JSON.parse(document)));
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});

test("YAML has anchors and merges, and its dates and words stay text", async () => {
  const data = "base: &b {x: 1, y: 2}\nlist: [*b]\nc:\n  y: 3\n  <<: *b\nday: 2024-03-01\ncountry: NO\n1.10: v";
  const source = "{{ list[0].x }} {{ c.x }}{{ c.y }} {{ day }} {{ country }} {{ ['1.10'] }}";
  expect(await render(source, data, "d.yml")).toBe("1 13 2024-03-01 NO v");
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
  ["d.yml", "a:\u00a01\nb: 2", "1:3): YAML does not read a no-break space (U+00A0) as a space"],
  ["d.yml", "a:\n  b:\u202fc", "2:5): YAML does not read a narrow no-break space (U+202F)"],
  ["d.yml", "a: 1\nb\u00a0: 2", "2:2): YAML does not read a no-break space"],
  ["d.yml", "a:\n\u00a0\u00a0b: 2", "2:1): YAML does not read a no-break space"],
  ["d.yml", "a:\n  -\u00a0b", "2:4): YAML does not read a no-break space"],
  ["d.yml", "a: 1\n\u200bb: 2", "2:1): YAML does not read a zero-width space (U+200B) as a space; delete it"],
  ["d.yml", "```yaml\na: 1\n```", "1:1): this line is a Markdown code fence"],
  ["d.json", 'The data:\n```json\n{"a": 1}\n```', "2:1): this line is a Markdown code fence"],
  ["d.yml", "a:1\nb: 2", 'put a space after ":"'],
  ["d.yml", "just text", "1:1): the data has to be an object"],
])("bad data in %s names its place (%#)", async (file, data, message) => {
  expect(() => parseData(data, file)).toThrow(`data (${file}:`);
  expect(() => parseData(data, file)).toThrow(message);
});

test("no-break spaces inside YAML's values are kept", async () => {
  const files = { "d.yml": "a: Prix\u00a0:\u00a05\nb: |\n  \u00a0x:\u00a0y\nc:\n  - \u00a0z\n" };
  const result = await liquidc("-d d.yml", { files, input: "{{ a }}|{{ b }}|{{ c }}" });
  expect(result).toEqual(prints("Prix\u00a0:\u00a05|\u00a0x:\u00a0y\n|\u00a0z"));
});

test.each(["", "# nothing\n"])("the empty YAML file %j gets a warning", async (content) => {
  expect(await liquidc("-d d.yml", { files: { "d.yml": content }, input: "x" })).toEqual({
    status: 0,
    stdout: "x",
    stderr: "liquidc: warning: d.yml is empty, so the template gets no variables from it\n",
  });
});
