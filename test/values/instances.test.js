import { runInNewContext } from "node:vm";
import { Decimal128, Long, ObjectId } from "bson";
import dayjs from "dayjs";
import Decimal from "decimal.js";
import { Environment } from "liquid-compiler";
import { Temporal } from "temporal-polyfill";
import { describe, expect, test } from "vitest";
import { table } from "../safety/table.js";
import { failure } from "../support/render.js";

const holds = (...conditions) => conditions.map((each) => `{% if ${each} %}y{% else %}n{% endif %}`).join("");

class Person {
  constructor(name, age) {
    Object.assign(this, { name, age });
  }
  toString() {
    return this.name;
  }
}

describe("decimals", () => {
  const data = {
    p: new Decimal("19.99"),
    q: new Decimal("5"),
    same: Decimal128.fromString("19.990"),
    tiny: new Decimal("0.0000001"),
    long: Long.fromString("9007199254740993"),
    rows: ["19.99", "5", "100.5", "5.0"].map((price) => ({ price: new Decimal(price) })),
  };
  const row = (source, expected) => [source, expected, data];
  table({ extra: true }, [
    row("{{ p }} {{ p | times: 2 }} {% if p > 10 %}over{% endif %}", "19.99 39.98 over"),
    row("{{ same }} {{ same | plus: p }} {{ p | round }} {{ 1 | at_least: p }}", "19.990 39.98 20 19.99"),
    row("{{ tiny | times: 10000000 }} {{ long | plus: 2 }} {{ p | to_integer }}", "1.0 9007199254740995 19"),
    row(holds("p == 19.99", "p == '19.99'", "p == same", "q == 5", "q < p", "p <= 19", "p == q"), "yyyyynn"),
    row(holds("long == 9007199254740993", "long > 9007199254740992", "(1..9) contains q"), "yyy"),
    row("{{ rows | sort: 'price' | map: 'price' | join }} {{ rows | sum: 'price' }}", "5 5 19.99 100.5 130.49"),
    row("{{ rows | where: 'price', 5 | size }} {{ rows | uniq: 'price' | size }}", "2 3"),
    row("{% for i in (1..q) limit: q %}{{ i }}{% endfor %}{% case q %}{% when 5 %}!{% endcase %}", "12345!"),
    row("{{ p | money }} {{ p | decimal: input_locale: 'de' }} {{ p | json }}", '$19.99 19.99 "19.99"'),
    row("[{{ p.constructor }}{{ p['constructor'] }}{{ p.toFixed }}] {{ p.s }}", "[] 1"),
  ]);
});

describe("objects that are text", () => {
  const hex = "65e712345678901234567890";
  const data = {
    link: new URL("https://example.com/?a=1&b=2"),
    query: new URLSearchParams({ a: "1", b: "2" }),
    hex,
    id: new ObjectId(hex),
    ids: [new ObjectId(hex), hex, new ObjectId(hex)],
    byId: { [hex]: "found" },
    ada: new Person("Ada", 36),
    people: [new Person("Ada", 36), new Person("Ada", 7), new Person("Ada", 36)],
    bare: new (class {
      a = 1;
    })(),
    numbers: new Float32Array([1, 2]),
  };
  const row = (source, expected) => [source, expected, data];
  table({ autoescape: true, extra: true }, [
    row("{{ link }} ?{{ query }}", "https://example.com/?a=1&amp;b=2 ?a=1&amp;b=2"),
    row(
      "{{ id }} {{ id | size }} {{ id | first }} {{ id | slice: 0, 3 | upcase }} {{ byId[id] }}",
      `${hex} 24 6 65E found`,
    ),
    row(holds("id == hex", `id == '${hex}'`, "id == ids[0]", "ids contains id", "link contains 'a=1'"), "yyyyy"),
    row("{{ ids | uniq | size }} {{ ids | reverse | shift | uniq | size }}", "1 1"),
    row(
      "{{ ada }} {{ ada.age }} {{ people | join: '+' }} {{ ada | json | safe }}",
      'Ada 36 Ada+Ada+Ada {"name":"Ada","age":36}',
    ),
    row(
      "{% for pair in query %}{{ pair[0] }}{% endfor %}{% for pair in ada %} {{ pair[0] }}{% endfor %}",
      "ab name age",
    ),
    row(`${holds("ada == 'Ada'", "ada == people[0]", "ada == people[1]")} {{ people | uniq | size }}`, "yyn 2"),
    row("{{ bare }} {{ numbers }}", "{&quot;a&quot;=&gt;1} 12"),
  ]);

  test.each([
    ["throws", () => [][0].text, "host-error"],
    ["returns no string", () => 1, "invalid-value"],
  ])("a toString that %s is an error with a place", async (_, toString, code) => {
    const error = await failure("\n{{ o }}", { o: Object.create({ toString }) });
    expect(error).toMatchObject({ name: "LiquidError", code, line: 2, column: 4 });
  });
});

describe("date libraries", () => {
  const iso = "2024-03-05T23:30:00Z";
  const data = {
    day: dayjs(iso),
    invalid: dayjs("no date"),
    native: new Date(iso),
    instant: Temporal.Instant.from(iso),
    zoned: Temporal.Instant.from(iso).toZonedDateTimeISO("America/New_York"),
    plainDate: Temporal.PlainDate.from("2024-03-05"),
    plainTime: Temporal.PlainDateTime.from("2024-03-05T08:15"),
    onlyIso: Object.create({ toISOString: () => iso }),
    onlyEpoch: Object.create({ epochMilliseconds: Date.parse(iso) }),
    days: ["2024-03-08", "2024-03-04", "2024-03-05"].map((text) => dayjs(`${text}T12:00Z`)),
  };
  const row = (source, expected) => [source, expected, data];
  table({ timeZone: "Europe/Oslo" }, [
    ...["day", "instant", "onlyIso", "onlyEpoch"].map((name) =>
      row(`{{ ${name} | date: '%F %R' }}`, "2024-03-06 00:30"),
    ),
    row("{{ zoned | date: '%F %R %z' }}", "2024-03-05 18:30 -0500"),
    row(
      "{{ plainDate }} {{ plainDate | date: '%F %R' }} {{ plainTime | date: '%R' }}",
      "2024-03-05 2024-03-05 00:00 08:15",
    ),
    row("{{ invalid | date: '%F' }}", "Invalid Date"),
    row(
      holds("day == native", "day == zoned", "plainDate < day", "days[0] > native", "plainDate < '2024-04'"),
      "yyyyy",
    ),
    row("{% assign sorted = days | sort %}{% for day in sorted %}{{ day | date: '%-d' }}{% endfor %}", "458"),
  ]);
});

describe("values from another realm", () => {
  const data = runInNewContext(`({
    date: new Date(0), later: new Date(1), map: new Map([["a", 1]]), set: new Set([1, 2]), hash: { a: [1] },
    bytes: new Uint8Array([104, 105]), error: new Error("no"), pattern: /a/,
  })`);
  const row = (source, expected) => [source, expected, { ...data, ours: new Date(0) }];
  table({ extra: true }, [
    row(
      "{{ date }} {{ date | date: '%Y' }} {{ date | json }}",
      '1970-01-01 00:00:00 +0000 1970 "1970-01-01T00:00:00.000Z"',
    ),
    row(holds("date == ours", "date == later", "later > ours", "map contains 'a'", "bytes == 'hi'"), "ynyyy"),
    row("{{ map }} {{ map.a }} {{ map.size }} {{ map | json }} {{ set | join }}", '{"a"=>1} 1 1 {"a":1} 1 2'),
    row(
      "{{ hash }} {{ bytes }} {{ bytes | base64_encode }} {{ error }} {{ pattern }}",
      '{"a"=>[1]} hi aGk= Error: no /a/',
    ),
  ]);

  test("promises and async generators are waited for", async () => {
    const data = runInNewContext("({ one: Promise.resolve(1), rows: (async function* () { yield 2; yield 3; })() })");
    expect(await new Environment().renderAsync("{{ one }}{% for n in rows %}{{ n }}{% endfor %}", data)).toBe("123");
  });

  test("a filter gets plain values from inside its objects", () => {
    const env = new Environment();
    env.addFilter("kind", (input) => typeof input.price);
    expect(env.render("{{ o | kind }}", runInNewContext("({ o: { price: { toLiquid: () => 1 } } })"))).toBe("number");
  });
});

describe("groups", () => {
  const data = { posts: [{ kind: "a" }, { kind: "b" }, { kind: "a" }, { kind: "a" }] };
  const sizes = "{% for group in groups %}{{ group.size }}{% endfor %} {{ groups | map: 'size' | join }}";
  table({ extra: true }, [
    [`{% assign groups = posts | group_by: 'kind' %}${sizes}`, "31 3 1", data],
    [`{% assign groups = posts | group_by_exp: 'p', 'p.kind' %}${sizes}`, "31 3 1", data],
    ["{{ posts | group_by: 'kind' | last | json }}", '{"name":"b","items":[{"kind":"b"}]}', data],
  ]);
});

describe("escape on markup, under autoescape", () => {
  const capture = '{% capture c %}the "{{ x }}" &#x41; <b>pot</b> & lid{% endcapture %}';
  const escaped = "the &quot;R&amp;D&quot; &#x41; &lt;b&gt;pot&lt;/b&gt; &amp; lid";
  table(
    { autoescape: true },
    ["escape", "escape | escape", "escape_once", "h"].map((filter) => [
      `${capture}{{ c | ${filter} }}`,
      escaped,
      { x: "R&D" },
    ]),
  );
});
