import { Environment } from "liquid-compiler";
import { Liquid } from "liquidjs";
import { describe, expect, test } from "vitest";
import { render } from "../support/render.js";

const liquidjs = new Liquid({ timezoneOffset: 0, locale: "en-US", strictFilters: true });
const env = new Environment({ extra: true });

const ODD = [null, "", " ", 0, -7, 1.5, true, false];
const TEXTS = [...ODD, "a b", "  The _config.yml\tfile?\n", "Grüße, 顧客 🍋 안녕", "a+b/c?d=[e]#f%20~*!(x)", "$& $1"];
const PEOPLE = [
  { name: "Ann", age: 30, team: { name: "red" }, tags: ["x", "y"] },
  { name: "Bo", age: 20, team: { name: "blue" }, tags: [] },
  { name: "Cy", age: 30, team: { name: "red" }, tags: ["x"] },
];
const LISTS = [[], [1], [1, "a"], [[1, 2], [], null, 3], PEOPLE, null, "text", 5];
const VALUES = [...TEXTS.filter((text) => text !== "$& $1"), ...LISTS, { a: { b: [{}] } }, '"\\\0\ud800', new Date(0)];
const DAYS = [1, 2, 3, 4, 11, 12, 13, 21, 22, 23, 31].map((day) => new Date(Date.UTC(2024, 0, day, 13, 7, 54)));
const DATES = [...DAYS, "2008-11-07T13:07:54Z", 1226063274, "1226063274", "no date", "", null];

/** Each call, with the inputs on which both engines have to agree. */
const AGREEMENTS = [
  ["where_exp: 'p', 'p.age > limit'", [PEOPLE, [], null, PEOPLE[0]]],
  ["where_exp: 'p', \"p.tags contains 'y' or p.name == 'Bo'\"", [PEOPLE]],
  ["where_exp: 'p', 'p == nil'", LISTS],
  ["where_exp: 'p', computed", [PEOPLE]],
  ["reject_exp: 'p', 'p.age == 30'", LISTS],
  ["find_exp: 'p', 'p.age == 30'", LISTS],
  ["find_index_exp: 'p', 'p.age == 20'", LISTS],
  ["has_exp: 'p', 'p.tags.size == 0'", LISTS],
  ["group_by: 'age'", [PEOPLE, [], null]],
  ["group_by: 'team.name'", [PEOPLE]],
  ["group_by: 'tags.size'", [PEOPLE]],
  ["group_by_exp: 'p', 'p.name | size'", [PEOPLE, [], null]],
  ["group_by_exp: 'p', 'p[1]'", [{ a: 1, b: 2, c: 1 }]],
  ["push: 'x'", LISTS],
  ["push: pair", LISTS],
  ["unshift: pair", LISTS],
  ["pop", LISTS],
  ["shift", LISTS],
  ["sample", [["a", "a"], [7], [], "zz"]],
  ["sample: 2", [["a", "a", "a"], [7], [], null, "zzz"]],
  ["sample: 0", [[1, 2]]],
  ["array_to_sentence_string", [[], ["a"], ["a", "b"], ["a", 2, "c", true], null, "text"]],
  ["array_to_sentence_string: 'or'", [["a", "b"], ["a", "b", "c"], []]],
  ["normalize_whitespace", [...TEXTS, "a\u00a0\u2003b"]],
  ["number_of_words", TEXTS],
  ["number_of_words: 'cjk'", [...TEXTS, "你好hello世界world"]],
  ["number_of_words: 'auto'", [...TEXTS, "你好hello世界world"]],
  ...["", ": 'none'", ": 'raw'", ": 'pretty'", ": 'ascii'", ": 'latin'", ": 'default', true", ": 'other'"].map(
    (args) => [`slugify${args}`, [...TEXTS, "The cönfig æ ø ß", "--a--"]],
  ),
  ["xml_escape", [...TEXTS, "<a href='x'>&amp;</a>"]],
  ["cgi_escape", TEXTS],
  ["uri_escape", TEXTS],
  ["date_to_xmlschema", DATES],
  ["date_to_rfc822", DATES],
  ["date_to_string", DATES],
  ["date_to_string: 'ordinal'", DATES],
  ["date_to_long_string", DATES],
  ["date_to_long_string: 'ordinal', 'US'", DATES],
  ["date: '%F %R %z', 'Asia/Kolkata'", DATES],
  ["date: '%F %R %z', 'America/New_York'", [...DATES, "2024-07-01T00:00:00+02:00"]],
  ["date: '%F %R %z', 360", DATES],
  ["date: '%F %R %z', -330", DATES],
  ...["json", "json: 2", "json: 99", "json: -1", "json: '\t'", "jsonify", "inspect", "inspect: 4"].map((call) => [
    call,
    VALUES,
  ]),
  ["to_integer", [0, -7, "123", " 42 ", "-5", "", null, true, false]],
  ["raw", TEXTS],
  ["sha256", [...TEXTS, "x".repeat(55), "x".repeat(56), "x".repeat(64), "é".repeat(5000)]],
  ["hmac_sha256: 'key'", TEXTS],
  ["hmac_sha256: input", [...TEXTS, "k".repeat(64), "k".repeat(65)]],
];

/** What docs/migration.md lists: the call, the input, LiquidJS's result and ours. */
const DIFFERENCES = [
  ["json", "</script>'&", `"</script>'&"`, String.raw`"\u003c/script\u003e\u0027\u0026"`],
  ["json", undefined, null, "null"],
  ["json", new Map([["a", new Set([1])]]), "{}", '{"a":[1]}'],
  ["xml_escape", '"', "&#34;", "&quot;"],
  ["to_integer", "1.9", 1.9, 1],
  ["to_integer", "12 pears", null, 12],
  ["where_exp: 'p', 'p.name'", [{ name: "Ann" }], [], [{ name: "Ann" }]],
  ["reject_exp: 'p', 'p.gone'", [{}], [], [{}]],
  ["find_exp: 'p', 'p'", [0, 1], 1, 0],
  ["sample", null, [], null],
  ["slugify: 'latin'", "École Łódź", "école-łodź", "ecole-lodz"],
  ["cgi_escape", [1, 2], "12", "%5B1%2C+2%5D"],
  ["array_to_sentence_string", ["a", null], "a and null", "a and "],
  ["date_to_xmlschema", "2024-01-01T10:00:00+02:00", "2024-01-01T08:00:00+00:00", "2024-01-01T10:00:00+02:00"],
];

/** The results of both engines, as plain data. */
async function results(call, input) {
  const data = { input, limit: 25, pair: [1, 2], computed: "p.age < limit" };
  const keep = (value) => JSON.stringify(value ?? null);
  liquidjs.registerFilter("keep", keep);
  const source = `{{ input | ${call} | keep }}`;
  const ours = await render(source, data, { extra: true, setup: (each) => each.addFilter("keep", keep) });
  return [JSON.parse(await liquidjs.parseAndRender(source, data)), JSON.parse(ours)];
}

describe("beside LiquidJS", () => {
  test.each(AGREEMENTS)("%s agrees", async (call, inputs) => {
    for (const input of inputs) {
      const [theirs, ours] = await results(call, input);
      expect.soft(ours, `on ${JSON.stringify(input)}`).toEqual(theirs);
    }
  });

  test.each(DIFFERENCES)("%s differs on %j", async (call, input, theirs, ours) => {
    expect(await results(call, input)).toEqual([theirs, ours]);
  });

  test("every extra filter that LiquidJS has is compared", () => {
    const standard = new Environment().filters;
    const compared = new Set(AGREEMENTS.map(([call]) => call.split(":")[0]));
    const shared = [...env.filters.keys()].filter((name) => !standard.has(name) && name in liquidjs.filters);
    expect(shared.length).toBeGreaterThan(25);
    expect(shared.filter((name) => !compared.has(name))).toEqual([]);
  });
});
