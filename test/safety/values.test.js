import { Drop, safe } from "liquid-compiler";
import { describe, expect, test, vi } from "vitest";
import { failureAsync } from "../support/render.js";
import { table } from "./table.js";

class Account {
  name = "own";
  get secret() {
    return "getter";
  }
  reveal() {
    return "method";
  }
}

const READS = (key) =>
  `[{{ o.${key} }}{{ o["${key}"] }}{{ o[key] }}{{ list | map: key }}{{ list | where: key }}{{ list | find: key }}{{ list | compact: key }}{% if o contains key %}!{% endif %}]`;
const reading = (key, o) => [READS(key), "[]", { key, o, list: [o] }];

describe("3: one rule reads a property", () => {
  table({}, [
    ...["constructor", "__proto__", "toString"].flatMap((key) =>
      [{}, new Account(), new (class extends Drop {})(), new Map(), new Date(0)].map((o) => reading(key, o)),
    ),
    reading("secret", new Account()),
    reading("reveal", new Account()),
    reading("secret", Object.create({ secret: 1 })),
    reading("secret", { secret: 1, toLiquid: () => ({}) }),
    [
      "[{{ a.length }}{{ a.map }}{{ s.length }}{{ s.big }}{{ n.toFixed }}{{ m.get }}{{ f.name }}]",
      "[]",
      { a: [1], s: "s", n: 1, m: new Map(), f: () => Function },
    ],
    ["{{ o.size }}|{{ o.first }}|{{ o.last }}", "0||", { o: Object.create({ size: 9, first: 9, last: 9 }) }],
    ["{{ o.__proto__ }}{{ o.constructor }}", "12", { o: JSON.parse('{ "__proto__": 1, "constructor": 2 }') }],
    [
      "{{ o | plus: 1 }} {{ o.x }}",
      "1 ",
      { o: { "Symbol(liquid-compiler.kind)": "float", "liquid-compiler.kind": "float", value: 2 } },
    ],
  ]);
});

describe("3: a polluted Object.prototype changes nothing", () => {
  const POLLUTION = {
    planted: "x",
    code: { type: "Identifier", name: "planted" },
    cacheKey: "x",
    size: 9,
    first: "x",
    last: "x",
    allow_false: true,
    timeZone: "Asia/Tokyo",
    escape: String,
    toLiquid: () => "x",
    toLiquidValue: () => false,
    liquidMethodMissing: () => "x",
  };
  async function polluted(run) {
    for (const [key, value] of Object.entries(POLLUTION))
      Object.defineProperty(Object.prototype, key, { value, configurable: true, writable: true });
    try {
      return await run();
    } finally {
      for (const key of Object.keys(POLLUTION)) delete Object.prototype[key];
    }
  }
  table({ around: polluted, partials: { p: "[{{ planted }}]" } }, [
    reading("planted", {}),
    reading("planted", new (class extends Drop {})()),
    ["{% if a == b %}same{% endif %}", "same"],
    ["{{ planted }}{% render 'p' %}{% include 'p' %}", "[][]"],
    [
      "{{ o.a.b }} {{ o.size }} {{ o.last }}{% if drop %}!{% endif %}",
      "1 1 !",
      { o: { a: { b: 1 } }, drop: new (class extends Drop {})() },
    ],
    ["{{ no | default: 'd', other: 1 }} {{ n | date: '%H' }}", "d 00", { no: false, n: 0 }],
  ]);
});

describe("7: arguments are literal text", () => {
  table({}, [
    ["{{ s | replace: '.', '$&$1$`$$' }}", "a$&$1$`$$b", { s: "a.b" }],
    ["{{ s | replace_first: '[', '$&' }} {{ s | replace_last: '(a+)+', '$&' }}", "a$&(a+)+ a[$&", { s: "a[(a+)+" }],
    [
      "{{ s | remove: '.*' }} {{ s | split: '|' | join: '$&' }} {{ s | truncate: 3, '$&' }}",
      "a|bc a$&b.*c a$&",
      { s: "a|b.*c" },
    ],
  ]);
});

describe("7: a long argument is found like a short one", () => {
  const needle = `${"ab".repeat(200)}c`;
  const data = { needle, s: `ab${needle}-ab${needle}ab` };
  table({}, [
    [
      "{{ s | replace: needle, '+' }} {{ s | remove_last: needle | size }} {{ s | split: needle | join: ',' }}",
      "ab+-ab+ab 408 ab,-ab,ab",
      data,
    ],
  ]);
});

test("9: a render that fails leaves no rejection unhandled", async () => {
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  const items = [{ x: () => Promise.reject(new Error("late")) }, 1];
  expect((await failureAsync("{{ items | map: 'x' }}", { items })).message).toMatch(/cannot read/);
  await new Promise((resolve) => setImmediate(resolve));
  process.off("unhandledRejection", unhandled);
  expect(unhandled).not.toHaveBeenCalled();
});

describe("9: cyclic data gives output or a LiquidError", () => {
  const list = [1];
  list.push(list, list);
  const twin = [1];
  twin.push(twin, twin);
  const hash = { name: "h" };
  hash.self = hash;
  const endless = { toLiquid: () => ({ ...endless }) };
  const data = { list, twin, hash, endless };
  const refused = [
    "list",
    "hash",
    "endless",
    "list | join",
    "list | append: ''",
    "list | sort",
    "list | uniq",
    "list | sum",
    "hash | escape",
  ];
  table({}, [
    ...refused.map((expression) => [`{{ ${expression} }}`, "LimitError: nestingDepth", data]),
    ["{% if list == twin %}{% endif %}", "LimitError: nestingDepth", data],
    ["{{ hash.self.self.name }} {{ list.size }} {{ hash | uniq | size }}", "h 3 1", data],
    ["{{ thrower }}", "LiquidError: host-error", { thrower: () => Object.create(null).x.y }],
    ["{{ d }}|{{ d | date: '%Y' }}|{{ n | date: '%Y' }}", "||100000000000000000000", { d: new Date(NaN), n: 1e20 }],
    ["{{ s | url_encode }} {{ s | base64_encode }}", "%EF%BF%BD 77+9", { s: "\ud800" }],
  ]);
});

describe("10: one sink escapes, once", () => {
  const E = "&lt;i&gt;";
  const data = {
    s: "<i>",
    list: [["<i>"]],
    hash: { "<i>": 1 },
    bytes: new TextEncoder().encode("<i>"),
    drop: new (class extends Drop {
      toString() {
        return "<i>";
      }
    })(),
    trusted: safe("<b>"),
    cut: "<<b>i",
    reference: "\\`",
    encoded: "%3Ci%3E",
  };
  const row = (source, expected) => [source, expected, data];
  table({ autoescape: true, extra: true, partials: { p: "<p>{{ s }}" } }, [
    ...[
      "s",
      "list",
      "bytes",
      "drop",
      "'<i>'",
      "s | escape",
      "s | escape | escape",
      "s | escape_once",
      "s | newline_to_br",
      "missing | default: s",
    ].map((expression) => row(`{{ ${expression} }}`, E)),
    row("{{ hash }}", `{&quot;${E}&quot;=&gt;1}`),
    row(
      "{% echo s %}{% cycle s %}{% cycle '<i>' %}{% ifchanged %}{{ s }}{% endifchanged %}{% translate %}{{ s }}{% endtranslate %}",
      E.repeat(5),
    ),
    row("{% render 'p' %}{% include 'p' %}", `<p>${E}<p>${E}`),
    row(
      "{% capture c %}<b>{{ s }}{% endcapture %}{{ c }}{{ c | append: s }}{{ c | replace: 'b', s }}",
      `<b>${E}<b>${E}${E}<${E}>${E}`,
    ),
    row("{{ trusted | prepend: s }} {{ trusted | concat: list | join: s }}", `${E}<b> <b>${E}${E}`),
    row("{{ s | strip_html | append: '<' }}{{ cut | replace: '<b>', '' | strip_html }}", "&lt;&lt;i"),
    row("{% capture c %}<a href='URL'>{% endcapture %}{{ c | replace: 'URL', reference }}", "<a href='\\`'>"),
    row("{% capture n %}0{% endcapture %}{{ list | slice: n }}", E),
    row("{{ encoded | escape | url_decode }}{{ 'PGk+' | safe | base64_decode }}", E + E),
  ]);

  table({ autoescape: "json" }, [
    ['"{{ s }}"', '"\\"\\\\\\n\\u003c/script>"', { s: '"\\\n</script>' }],
    ['{% capture c %}{{ s }}{% endcapture %}"{{ c | append: s }}"', '"\\"\\""', { s: '"' }],
  ]);
});
