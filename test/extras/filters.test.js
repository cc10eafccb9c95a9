import { execFileSync } from "node:child_process";
import { createHash, createHmac } from "node:crypto";
import fc from "fast-check";
import { Drop, Environment, FilterError, float, LiquidError } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { failure, render, renderAsync } from "../support/render.js";

const extra = { extra: true };
const env = new Environment(extra);
const spaced = (text) => text.replace(/[\u00a0\u202f]/g, " ");

class Product extends Drop {
  id = 1;
  #price = 5;
  get price() {
    return this.#price;
  }
  remove() {
    throw new Error("a method was called");
  }
}

const data = {
  dt: new Date("2007-04-01T15:30:00Z"),
  set: new Set(["a", "b"]),
  map: new Map([[1, { toLiquid: () => [2n ** 70n, float(2), NaN] }]]),
  products: [new Product()],
  user: { password: "secret", toJSON: () => ({ name: "Ann" }) },
  bytes: new Uint8Array([104, 105]),
  versions: ["v1.10.0", "none", "1.2.1", "v1.1.0", -3, "item-2", 1.5],
  mixed: [{ k: 1 }, { k: 1n }, { k: float(1) }, { k: "1" }, { k: new Date(0) }, { k: new Date(0) }, {}],
};

describe("results", () => {
  test.each([
    ["set | index: 'b'", "1"],
    ["set | index: 'z'", ""],
    ["(3..6) | index: 5.0", "2"],
    ["set | push: 1.0 | unshift: nil | json", '[null,"a","b",1.0]'],
    ["(1..3) | where_exp: 'n', 'n > 1' | pop | json", "[2]"],
    ["versions | sort_numeric | join: ' '", "-3 v1.1.0 1.2.1 v1.10.0 1.5 item-2 none"],
    ["mixed | group_by: 'k' | map: 'items' | size", "4"],
    ["products | group_by: 'price' | json", '[{"name":5,"items":[{"id":1,"price":5}]}]'],
    ["products | group_by: 'constructor.name' | map: 'name' | json", "[null]"],
    ["map | json", '{"1":[1180591620717411303424,2.0,null]}'],
    ["user | json", '{"name":"Ann"}'],
    ["bytes | json", '"hi"'],
    ["set | json: indent: 1", '[\n "a",\n "b"\n]'],
    [
      `'{"a":[2.0,1e2,-12345678901234567890,"3 ] \\"4"],"__proto__":7}' | parse_json | json`,
      '{"a":[2.0,100.0,-12345678901234567890,"3 ] \\"4"],"__proto__":7}',
    ],
    ["nil | parse_json", ""],
    ["'a.js?x&y' | script_tag", '<script src="a.js?x&amp;y" type="text/javascript"></script>'],
    [`'">' | stylesheet_tag`, '<link href="&quot;&gt;" rel="stylesheet" type="text/css" media="all" />'],
    [`"</a>'\\\n-é" | escapejs`, String.raw`\u003C/a\u003E\u0027\u005C\u000A\u002Dé`],
    [
      "'&amp;lt; &#39;&#x1F34B;&eacute;&yuml;&apos;&darr; &nope; &#0;&#99999999999;' | unescape",
      "&lt; '🍋éÿ'↓ &nope; \ufffd\ufffd",
    ],
    ["'100% M & Ms!!!' | handleize", "100-m-ms"],
    [`"Søren's Café_Bar 顧客" | handle`, "sorens-cafe_bar-顧客"],
    ["1.0 | pluralize: 'mouse', 'mice'", "mouse"],
    ["'0' | pluralize: 'mouse', 'mice'", "mice"],
    ["2 | pluralize: 'cat'", "cats"],
    ["-2.9 | to_integer", "-2"],
    ["dt | date: '%R %z', '+05:30'", "21:00 +0530"],
    ["dt | date: '%R %Z', 'America/Denver'", "09:30 MDT"],
    ["100457.99 | currency", "$100,457.99"],
    ["100457.99 | currency: group_separator: false", "$100457.99"],
    ["100457.99 | money: locale: 'de', currency_code: 'CAD'", "100.457,99 CA$"],
    ["'100.457,99' | currency: input_locale: 'de', locale: 'en_CA'", "US$100,457.99"],
    ["'12345678901234567890.125' | money", "$12,345,678,901,234,567,890.13"],
    ["-0.001 | money", "$0.00"],
    ["nil | money", "$0.00"],
    ["-10 | money_with_currency: locale: 'en_CA', currency_code: 'CAD'", "-$10.00 CAD"],
    ["1234 | money_with_currency: currency_code: 'JPY'", "¥1,234 JPY"],
    ["1234.5 | money_without_currency", "1,234.50"],
    ["10 | money_without_trailing_zeros", "$10"],
    ["10.5 | money_without_trailing_zeros", "$10.50"],
    ["-5 | money: currency_format: '¤0.00;(¤0.00)'", "($5.00)"],
    ["'10,000.2345' | decimal: locale: 'de'", "10.000,2345"],
    ["10000.233 | decimal: group_separator: false", "10000.233"],
    ["0.256 | decimal: format: '0.0%'", "25.6%"],
    ["7 | decimal: format: \"'#'000\"", "#007"],
    ["12 | unit: 'length-meter'", "12 meters"],
    ["12 | unit: 'meter', length: 'narrow'", "12m"],
    ["12 | unit: 'length-meter', locale: 'fr', format: '#,##0.00'", "12,00 mètres"],
    ["150 | unit: 'kilometer', denominator_unit: 'duration-hour'", "150 kilometers per hour"],
    ["32.5 | unit: 'liter', denominator: 15, denominator_unit: 'hour'", "32.5 liters per 15 hours"],
    ["dt | datetime", "Apr 1, 2007, 3:30:00 PM"],
    [
      "dt | datetime: format: 'full', timezone: 'America/New_York'",
      "Sunday, April 1, 2007 at 11:30:00 AM Eastern Daylight Time",
    ],
    [
      "'Apr 1, 2007, 3:30:00 PM' | datetime: locale: 'de', timezone: 'Europe/Berlin', format: 'short'",
      "01.04.07, 17:30",
    ],
    ["'2007-04-01 12:00' | datetime: input_timezone: 'Asia/Tokyo', format: 'HH:mm X'", "03:00 Z"],
    [`dt | datetime: format: "EEE, d MMMM yy 'o''clock' h:mm a z"`, "Sun, 1 April 07 o'clock 3:30 PM UTC"],
    ["dt | datetime: format: 'd MMMM, LLLL yyyy-MM-dd', locale: 'pl'", "1 kwietnia, kwiecień 2007-04-01"],
    ["'soon' | datetime", "soon"],
  ])("%s", async (expression, output) => {
    expect(spaced(await render(`{{ ${expression} }}`, data, extra))).toBe(output);
  });

  test.each([
    ["'{' | parse_json", "not JSON"],
    ["1 | json: '<b>'", "the indent must be"],
    ["dt | date: '%F', 'Mars/Base'", '"Mars/Base" is not a time zone'],
    ["dt | date: '%F', 5000", "5000 is not a time zone"],
    ["dt | datetime: timezone: 'x'", '"x" is not a time zone'],
    ["dt | datetime: format: 'q'", 'unknown field "q"'],
    ["1 | money: locale: 'no good'", '"no good" is not a locale'],
    ["1 | money: currency_code: '$'", '"$" is not a currency code'],
    ["1 | decimal: format: 'x'", '"x" is not a number pattern'],
    ["1 | unit: 'furlong'", '"furlong" is not a unit'],
    ["1 | unit: 'meter', length: 'tiny'", "the length must be"],
    ["set | sample: 'x'", "expected an integer"],
    ["set | where_exp: 'x', 'x =='", 'unexpected "=="'],
  ])("%s is an error", async (expression, detail) => {
    const error = await failure(`\n{{ ${expression} }}`, data, extra);
    expect(error).toBeInstanceOf(FilterError);
    expect(error).toMatchObject({ detail: expect.stringContaining(detail), line: 2 });
  });

  test("settings come from keywords, then variables, then the render, then the environment", async () => {
    const source =
      "{{ 1.5 | decimal }} {% with locale: 'en' %}{{ 1.5 | decimal }} {{ 1.5 | decimal: locale: 'fr' }}{% endwith %}";
    expect(await render(source, {}, { ...extra, locale: "de", undefined: "strict" })).toBe("1,5 1.5 1,5");
    expect(await render(source, { locale: {} }, { ...extra, locale: "de", render: { locale: "en" } })).toBe(
      "1.5 1.5 1,5",
    );
    const zoned = { ...extra, render: { timeZone: "Asia/Tokyo" } };
    expect(await render("{{ 0 | datetime: format: 'H' }} {{ 0 | date_to_xmlschema }}", {}, zoned)).toBe(
      "9 1970-01-01T09:00:00+09:00",
    );
  });

  test("the host's zone and locale change nothing", () => {
    const source =
      "{{ 1234.5 | decimal: locale: 'xx' }} {{ '2024-03-01' | datetime: format: 'MMMM d H' }} {{ 0 | date_to_rfc822 }}";
    const script = `import { template } from "liquid-compiler";
      process.stdout.write(template(${JSON.stringify(source)}, { extra: true, locale: "zz" }).render());`;
    const host = { ...process.env, TZ: "America/Denver", LC_ALL: "de_DE.UTF-8" };
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], {
      env: host,
      encoding: "utf8",
    });
    expect(output).toBe("1,234.5 March 1 0 Thu, 01 Jan 1970 00:00:00 +0000");
  });

  test("an expression sees the variables around it, and hides none for long", async () => {
    const source =
      "{% assign n = 9 %}{% for min in (1..2) %}{{ (1..3) | where_exp: 'n', 'n > min' | join }};{% endfor %}{{ n }}";
    expect(await render(source, {}, extra)).toBe("2 3;3;9");
  });

  test("json shows a loop object", async () => {
    const output = await render("{% for i in (1..1) %}{{ forloop | json }}{% endfor %}", {}, extra);
    expect(JSON.parse(output)).toMatchObject({ index: 1, last: true });
  });

  test("find_exp stops at its match", async () => {
    const items = [{ ok: true }, { ok: () => expect.fail("read too far") }];
    expect(await render("{{ items | find_index_exp: 'i', 'i.ok' }}", { items }, extra)).toBe("0");
  });

  test("sample is a fair choice, made anew each time", () => {
    const template = env.fromString("{{ 'abc' | sample: 3 | join: '' }}");
    const orders = new Set(Array.from({ length: 500 }, () => template.render()));
    expect([...orders].sort()).toEqual(["abc", "acb", "bac", "bca", "cab", "cba"]);
  });

  test("promises and async iterables are waited for", async () => {
    const make = () => ({
      items: (async function* () {
        for (const n of [1, 2, 3])
          yield { odd: Promise.resolve(n % 2 === 1), deep: Promise.resolve({ n: [Promise.resolve(n)] }) };
      })(),
    });
    const source =
      "{{ items | reject_exp: 'i', 'i.odd' | json }} {{ items | group_by: 'deep.n[0]' | map: 'name' | push: 4 | array_to_sentence_string }}";
    expect(await renderAsync(source, make, extra)).toBe('[{"odd":false,"deep":{"n":[2]}}] 1, 2, 3, and 4');
    expect(() => env.render("{{ a | json }}", { a: [Promise.resolve()] })).toThrow("renderAsync");
  });

  test("the hashes equal Node's", () => {
    const template = env.fromString("{{ message | sha256 }} {{ message | hmac_sha256: key }}");
    const bytes = fc.uint8Array({ maxLength: 200, size: "max" });
    fc.assert(
      fc.property(bytes, bytes, (message, key) => {
        const expected = [createHash("sha256"), createHmac("sha256", key)].map((hash) =>
          hash.update(message).digest("hex"),
        );
        expect(template.render({ message, key })).toBe(expected.join(" "));
      }),
    );
  });

  test("JSON survives the round trip, with nothing that could end a script", () => {
    const template = env.fromString("{{ value | json: 2 | parse_json | json }}");
    fc.assert(
      fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
        const output = template.render({ value });
        expect(output).not.toMatch(/[<\u2028\u2029]/);
        expect(JSON.stringify(JSON.parse(output))).toBe(JSON.stringify(value));
      }),
    );
  });

  test("long text is not cut inside a surrogate pair", () => {
    const text = `${"é".repeat(0xffff)}🍋`;
    expect(env.render("{{ text | uri_escape }}{{ text | json }}", { text })).toBe(`${encodeURI(text)}"${text}"`);
  });
});

describe("autoescape", () => {
  test.each([
    ["x | json | safe", String.raw`"\u003c\u0026"`],
    ["x | json", String.raw`&quot;\u003c\u0026&quot;`],
    ["1 | push: 'a' | inspect", "[1,&quot;a&quot;]"],
    ["x | xml_escape", "&lt;&amp;"],
    ["captured | xml_escape", "&lt;b&gt;&lt;&amp;&lt;/b&gt;"],
    ["x | raw", "<&"],
    ["x | escape | unescape", "&lt;&amp;"],
    ["x | script_tag", '<script src="&lt;&amp;" type="text/javascript"></script>'],
    ["x | escapejs", String.raw`\u003C\u0026`],
    ["x | slugify: 'none'", "&lt;&amp;"],
    ["captured | slugify: 'none'", "<b>&lt;&amp;</b>"],
    ["captured | normalize_whitespace", "<b>&lt;&amp;</b>"],
    ["x | push: captured | array_to_sentence_string: '&'", "&lt;&amp; &amp; <b>&lt;&amp;</b>"],
    ["2 | pluralize: captured", "<b>&lt;&amp;</b>s"],
    ["2 | pluralize: captured, x", "&lt;&amp;"],
    ["1 | decimal: format: '<0>'", "&lt;1&gt;"],
  ])("%s", async (expression, output) => {
    const source = `{% capture captured %}<b>{{ x }}</b>{% endcapture %}{{ ${expression} }}`;
    expect(await render(source, { x: "<&" }, { ...extra, autoescape: true })).toBe(output);
  });

  test("for JSON, json is text like any other", async () => {
    expect(await render('"{{ x | json }}"', { x: ["a"] }, { ...extra, autoescape: "json" })).toBe(
      String.raw`"[\"a\"]"`,
    );
  });
});

describe("guarantees", () => {
  const cyclic = { list: [] };
  cyclic.list.push(cyclic, cyclic.list);
  let shared = [1];
  for (let level = 0; level < 60; level++) shared = [shared, shared];

  test("json refuses a cycle, and inspect marks it", async () => {
    expect((await failure("{{ cyclic | json }}", { cyclic }, extra)).detail).toContain("cyclic");
    expect(await render("{{ cyclic | inspect }}", { cyclic }, extra)).toBe('{"list":["[Circular]","[Circular]"]}');
  });

  test.each([
    "{% for i in (1..80) %}{% assign a = a | push: a %}{% endfor %}",
    "{% for i in (1..80) %}{% assign a = a | unshift: a | pop | push: a %}{% endfor %}",
    "{% assign a = 1 %}{% for i in (1..80) %}{% assign a = a | group_by_exp: 'x', 'a' %}{% endfor %}",
    "{{ shared | json }}",
    "{{ shared | inspect: 10 }}",
    "{% assign s = '\"' %}{% for i in (1..80) %}{% assign s = s | json | append: s | append: s %}{% endfor %}",
  ])("%s meets valueSize", async (source) => {
    const limits = source.includes("shared") ? {} : { valueSize: 100_000 };
    expect((await failure(source, { shared }, { ...extra, limits })).limit).toBe("valueSize");
  });

  test.each(["escapejs", "cgi_escape", "uri_escape", "json", "xml_escape", "script_tag"])(
    "%s checks its size",
    async (name) => {
      const error = await failure(`{{ s | ${name} }}`, { s: "<".repeat(50) }, { ...extra, limits: { valueSize: 100 } });
      expect(error.limit).toBe("valueSize");
    },
  );

  test("expressions spend iterations, and cannot recurse for ever", async () => {
    const limits = { loopIterations: 10 };
    expect((await failure("{{ (1..20) | has_exp: 'n', 'false' }}", {}, { ...extra, limits })).limit).toBe(
      "loopIterations",
    );
    const e = "e | has_exp: 'n', e";
    expect((await failure(`{{ ${e} }}`, { e }, extra)).limit).toBe("contextDepth");
  });

  test("deep JSON is a limit error", async () => {
    const deep = "[".repeat(100_000) + "]".repeat(100_000);
    expect((await failure("{{ deep | parse_json }}", { deep }, extra)).limit).toBe("nestingDepth");
  });

  test("any filter gives output or a LiquidError of its own on any frozen value", () => {
    const standard = new Environment().filters;
    const frozen = Object.freeze([Object.freeze({ a: 1 }), 2]);
    const values = [null, "a", "\ud800", -1, NaN, Infinity, 1e300, 2n ** 70n, float(2), frozen, cyclic, cyclic.list];
    values.push(new Date(NaN), new Date(8.64e15), data.map, data.set, data.bytes, new Product(), Object.create(null));
    const names = [...env.filters.keys()].filter((name) => name === "date" || !standard.has(name));
    for (const call of names.flatMap((name) => [name, `${name}: b`, `${name}: 'a', b`, `${name}: b, b, b`])) {
      const template = env.fromString(`{% assign r = a | ${call} %}`);
      for (const [a, b] of values.flatMap((a) => values.map((b) => [a, b]))) {
        try {
          template.render({ a, b });
        } catch (error) {
          if (!(error instanceof LiquidError) || error.code === "host-error") expect.fail(`${call}: ${error.message}`);
          if (error.detail.includes(" takes ")) break;
        }
      }
    }
    expect(frozen).toEqual([{ a: 1 }, 2]);
  });

  test("numeric keys on Object.prototype change nothing", () => {
    const template = env.fromString(
      "{% macro m z %}{{ z }}{% endmacro %}{% call m %}{% block b %}{{ block.super }}{% endblock %}{{ a | json }}{{ nil | sample }}{{ 0 | date_to_string: 'ordinal' }}",
    );
    const before = template.render({ a: [{}] });
    Object.assign(Object.prototype, { 0: "x", 1: "x" });
    let after;
    try {
      after = template.render({ a: [{}] });
    } finally {
      delete Object.prototype[0];
      delete Object.prototype[1];
    }
    expect(after).toBe(before);
  });

  test("a polluted Object.prototype changes nothing", () => {
    const template = env.fromString(
      "{{ a | json }} {{ 1 | money }} {{ a | group_by: 'k' | map: 'name' | json }} {{ 'A b' | slugify: 'k' }}",
    );
    const before = template.render({ a: [{}] });
    const planted = { toJSON: () => "x", indent: 2, k: "x", currency_code: "EUR", notation: "scientific" };
    Object.assign(Object.prototype, planted);
    let after;
    try {
      after = template.render({ a: [{}] });
    } finally {
      for (const key of Object.keys(planted)) delete Object.prototype[key];
    }
    expect(after).toBe(before);
  });
});
