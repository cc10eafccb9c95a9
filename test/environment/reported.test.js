// Kinds of fault that users of other Liquid engines have met.

import { Drop, Environment, expose, template } from "liquid-compiler";
import { FileSystemLoader } from "liquid-compiler/node";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { temporaryFolder } from "../support/folder.js";
import { render, renderAsync } from "../support/render.js";

function deepFreeze(value) {
  if (typeof value === "object") Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

test("class getters are read only when exposed, or on a drop", async () => {
  const cartOn = (Base) =>
    class extends Base {
      get total() {
        return 42;
      }
    };
  const [Cart, CartDrop] = [cartOn(Object), cartOn(Drop)];
  const source = "{{ cart.total }}|{{ carts | map: 'total' }}|{{ carts | sum: 'total' }}";
  const dataOf = (cart) => ({ cart, carts: [cart] });
  expect(await render(source, dataOf(new Cart()))).toBe("||0");
  expose(Cart, ["total"]);
  expect(await render(source, dataOf(new Cart()))).toBe("42|42|42");
  expect(await render(source, dataOf(new CartDrop()))).toBe("42|42|42");
});

test("a promise inside a path", async () => {
  const order = Promise.resolve({
    buyer: Promise.resolve({ city: Promise.resolve("Oslo"), vip: Promise.resolve(false) }),
  });
  expect(await renderAsync("{{ order.buyer.city }}{% if order.buyer.vip %}!{% endif %}", { order })).toBe("Oslo");
});

test.each([
  ['{{ stock.pear }} {{ tags | join: "+" }}', "5 x+y"],
  [
    "{{ stock.size }} {{ tags.size }} {{ tags.last }} {% for row in stock %}{{ row | join: '=' }}{% endfor %}",
    "1 2 y pear=5",
  ],
  ["{% if tags contains 'x' and stock contains 'pear' %}yes{% endif %}", "yes"],
  ["{{ blob | base64_encode }} {{ blob | base64_url_safe_encode }} {{ buffer | base64_encode }}", "/wDI _wDI /wDI"],
  ["{{ '/wDI' | base64_decode | base64_encode }}", "/wDI"],
  ['[{{ nil | date: "%Y" }}{{ "" | date: "%Y" }}{{ gone | date: "%Y" }}]', "[]"],
  ["{{ 1.1 | times: 3 }} {{ 4.35 | times: 100 | floor }}", "3.3 435"],
  ["{{ 1.005 | round: 2 }} {{ 0.3 | minus: 0.1 }} {{ 0.3 | divided_by: 0.1 }} {{ prices | sum }}", "1.01 0.2 3.0 0.3"],
  ["{{ 100000000000 | times: 100000000000 }}", "10000000000000000000000"],
  ["{{ 9007199254740992 | plus: 1 }} {{ '9007199254740993' | modulo: 10 }}", "9007199254740993 3"],
  ['{{ "kiwi" |\u00a0upcase }}', "KIWI"],
  ["{%\u00a0if\u00a0true\u00a0%}{{\u00a0'a\u00a0b'\u00a0}}{%\u00a0endif\u00a0%}", "a\u00a0b"],
  ["{{ größe }} {{ 顧客.名前 }} {% assign é = 1 %}{% for ñ in (é..2) %}{{ ñ }}{% endfor %}", "9 花 12"],
  ['{{ "a🍋b🍐" | size }} {{ "a🍋b🍐" | slice: 1 }}', "4 🍋"],
  [
    "{{ '🍋🍐🍎' | truncate: 2, '…' }} {{ '🍋🍐' | split: '' | reverse | join: '' }} {{ '🍋🍐' | last }}",
    "🍋… 🍐🍋 🍐",
  ],
  [
    "a\r\n{% liquid\r\n  assign b = 1\r\n  # note\r\n  echo b\r\n%}\r\n{% if\r\ntrue %}c\r\n{% endif %}",
    "a\r\n1\r\nc\r\n",
  ],
  ["a\r\n{{- 1 -}}\r\nb{% raw %}\r\n{% endraw %}", "a1b\r\n"],
  ["\u2028\u2029\\n`${x}</script><!--\0{{ '\\`${x}' }}", "\u2028\u2029\\n`${x}</script><!--\0\\`${x}"],
])("%j", async (source, output) => {
  const data = {
    stock: new Map([["pear", 5]]),
    tags: new Set("xy"),
    blob: Uint8Array.of(255, 0, 200),
    buffer: Buffer.from([255, 0, 200]),
    prices: [0.1, 0.2],
    größe: 9,
    顧客: { 名前: "花" },
  };
  for (const grammar of ["strict", "legacy"]) expect(await render(source, data, { grammar })).toBe(output);
});

test.each(["class", "a-b", "await", "yield", "__proto__", "constructor", "arguments", "eval", "context"])(
  "%s is an ordinary variable",
  async (name) => {
    const source = `{{ ${name} }}{% assign ${name} = 2 %}{{ ${name} }}{% for ${name} in (3..3) %}{{ ${name} }}{% endfor %}{% render 'p', ${name}: 4 %}{% include 'p' %}`;
    const options = { partials: { p: `{{ ${name} }}` } };
    expect(await render(source, { [name]: 1 }, options)).toBe("12342");
    expect(await render(source, {}, options)).toBe("2342");
  },
);

test("a render does not change its data", () => {
  const data = deepFreeze({ list: [2, 1, 2], rows: [{ n: "b" }, { n: "A" }], n: 5 });
  const page = template(
    "{{ list | sort }} {{ list | uniq | reverse }} {{ rows | sort_natural: 'n' | map: 'n' }} {% increment n %}{% for i in list reversed %}{% assign list = i %}{% endfor %}",
  );
  expect([page.render(data), page.render(data)]).toEqual(["122 12 Ab 0", "122 12 Ab 0"]);
});

describe.each(["America/Denver", "Asia/Tokyo"])("on a host in %s", (zone) => {
  test.each([
    ['{{ d | date: "%F" }} {{ d }}', {}, "2024-03-01 2024-03-01 00:00:00 +0000"],
    ['{{ "2024-12-31T22:30:00-03:00" | date: "%H:%M %z" }}', {}, "22:30 -0300"],
    ['{{ "2024-12-31T22:30:00-03:00" | date: "%H:%M %z" }}', { timeZone: "Europe/Oslo" }, "22:30 -0300"],
    [
      '{{ "2024-03-01" | date: "%F %T" }} {{ "March 1, 2024 10:00" | date: "%s" }}',
      {},
      "2024-03-01 00:00:00 1709287200",
    ],
    ['{{ newYear | date: "%s %H:%M" }}', { timeZone: "Asia/Kolkata" }, "1704067200 05:30"],
  ])("%s with %j", async (source, options, output) => {
    vi.stubEnv("TZ", zone);
    onTestFinished(vi.unstubAllEnvs);
    const data = { d: new Date("2024-03-01T00:00Z"), newYear: new Date("2024-01-01T00:00Z") };
    expect(data.d.getTimezoneOffset()).not.toBe(0);
    expect(await render(source, data, options)).toBe(output);
  });
});

test("a byte-order mark is not in the output", async () => {
  const loader = new FileSystemLoader(temporaryFolder({ "p.liquid": "\ufeffb\ufeff" }));
  expect(await render("a{% render 'p' %}{% include 'p' %}", {}, { loader })).toBe("ab\ufeffb\ufeff");
  expect(await render("a{% render 'p' %}", {}, { partials: { p: "\ufeffb" } })).toBe("ab");
});

test("assigning to an argument", async () => {
  const partials = { p: "{% assign tone = 'loud' %}{{ tone }}" };
  const source = '{% render "p", tone: "dim" %} {% include "p", tone: "dim" %} {{ tone }}';
  expect(await render(source, {}, { partials })).toBe("loud dim loud");
});

test("no state lasts between renders", () => {
  const page = template('{% if admin %}{% assign b = "*" %}{% endif %}[{{ b }}]');
  expect([page.render({ admin: true }), page.render({})]).toEqual(["[*]", "[]"]);
  const stateful = template(
    "{% increment n %}{% cycle 'a', 'b' %}{% ifchanged %}x{% endifchanged %}{% for i in (1..3) limit: 1 offset: continue %}{{ i }}{% endfor %}",
  );
  expect([stateful.render(), stateful.render()]).toEqual(["0ax1", "0ax1"]);
});

test("three renders at once load a partial once", async () => {
  const load = vi.fn(async () => ({ source: "{{ n }}" }));
  const env = new Environment({ loader: { load } });
  expect(await Promise.all([1, 2, 3].map((n) => env.renderAsync("{% render 'p' %}", { n })))).toEqual(["1", "2", "3"]);
  expect(load).toHaveBeenCalledOnce();
});

test("relative names", async () => {
  const partials = {
    "shop/cards/item": "{% render './price' %} {% render '../logo' %}",
    "shop/cards/price": "9",
    "shop/logo": "L",
  };
  expect(await render("{% render 'shop/cards/item' %}", {}, { partials })).toBe("9 L");
});

test.each([
  ["{{ q }} {% cycle q[0] %}", "&lt;i&gt; &lt;i&gt;"],
  ["{% capture h %}<b>{{ who }}</b>{% endcapture %}{{ h }}", "<b>R&amp;D</b>"],
])("autoescape: %s", async (source, output) => {
  expect(await render(source, { q: ["<i>"], who: "R&D" }, { autoescape: true })).toBe(output);
});
