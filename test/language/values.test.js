import { Drop, expose, float, fromDrop, keyedMap, safe } from "liquid-compiler";
import { expect, test } from "vitest";
import { fails, testCases } from "../support/cases.js";
import { render } from "../support/render.js";

class Product extends Drop {
  #secret = "hidden";
  title = "Kettle";
  get price() {
    return this.#secret.length;
  }
  label() {
    return `${this.title}!`;
  }
  discount(percent) {
    return percent;
  }
  toString() {
    return "a product";
  }
}

class Offer extends Product {
  liquidMethodMissing(key, { locale }) {
    return key === "gone" ? undefined : `${key}@${locale}`;
  }
}

class Setting extends Drop {
  #value;
  constructor(value) {
    super();
    this.#value = value;
  }
  toLiquidValue() {
    return this.#value;
  }
}

class Pages extends Drop {
  get size() {
    return 99;
  }
  *[Symbol.iterator]() {
    yield* [2, 1];
  }
}

class Cart {
  owner = "Ada";
  get total() {
    return 42;
  }
  count() {
    return 3;
  }
  get cost() {
    return "hidden";
  }
}
expose(Cart, ["total", "count"]);

const standIn = (value) => ({ hidden: true, toLiquid: () => value });

const data = () => ({
  nothing: null,
  missing: undefined,
  whole: 2,
  minusZero: -0,
  huge: 1e21,
  big: 2n ** 64n,
  smallBig: 2n,
  half: 0.5,
  tiny: 1e-7,
  two: float(2),
  text: "a🍋é",
  list: [1, [null, "b"], 2.5],
  none: [],
  set: new Set(["b", "a"]),
  typed: Int16Array.of(3, 4),
  generator: (function* () {
    yield* [1, 2];
  })(),
  hash: { b: 1, a: { c: [null, 'q"'] } },
  shadowing: { size: "S", first: "F", last: "L" },
  bare: Object.assign(Object.create(null), { k: 1 }),
  map: new Map([
    ["k", 1],
    [2, "two"],
  ]),
  keyed: keyedMap({ x: 1, y: 2 }),
  date: new Date("2024-03-05T10:20:30Z"),
  sameDate: new Date("2024-03-05T10:20:30Z"),
  laterDate: new Date("2025-01-01T00:00:00Z"),
  bytes: new TextEncoder().encode("é!"),
  standIns: {
    one: standIn(standIn({ n: standIn(1) })),
    many: [standIn({ n: 2 }), standIn({ n: 1 })],
    off: standIn(false),
  },
  product: new Product(),
  offer: new Offer(),
  off: new Setting(false),
  one: new Setting(1),
  pages: new Pages(),
  cart: new Cart(),
  giftCart: new (class extends Cart {})(),
  person: {
    name: "Ada",
    greet(...args) {
      return `${this.name} ${args.length}`;
    },
  },
  forged: JSON.parse('{ "toLiquid": 1, "then": 2, "liquid-compiler.kind": "safe", "__proto__": 3 }'),
});

const holds = (...conditions) => conditions.map((condition) => [`{% if ${condition} %}yes{% endif %}`, "yes"]);
const doesNotHold = (...conditions) =>
  conditions.map((condition) => [`{% unless ${condition} %}no{% endunless %}`, "no"]);

testCases(
  {
    "nil and truth": [
      ["[{{ nothing }}{{ missing }}{{ nothing.a.b }}]", "[]"],
      ...holds(
        "0",
        "''",
        "none",
        "nothing == missing",
        "missing == nil",
        "nothing == blank",
        "false == blank",
        "' ' == blank",
        "none == empty",
      ),
      ...doesNotHold(
        "nothing",
        "missing",
        "nothing == false",
        "nothing == empty",
        "' ' == empty",
        "0 == blank",
        "nothing < 1",
      ),
    ],
    integers: [
      ["{{ whole }} {{ minusZero }} {{ huge }} {{ big }}", "2 0 1000000000000000000000 18446744073709551616"],
      [
        "{{ big | plus: 1 }} {{ big | divided_by: -7 }} {{ big | minus: big }} {{ list[smallBig] }}",
        "18446744073709551617 -2635249153387078803 0 2.5",
      ],
      ["{{ 5 | divided_by: whole }} {{ 5 | divided_by: smallBig }}", "2 2"],
      ...holds("whole == smallBig", "big > whole", "big == 18446744073709551616"),
      ...doesNotHold("whole == '2'", "big == 18446744073709551617"),
    ],
    floats: [
      ["{{ half }} {{ two }} {{ tiny }} {{ huge | times: 1.0 }}", "0.5 2.0 1.0e-07 1.0e+21"],
      ["{{ 5 | divided_by: two }} {{ half | plus: half }} {{ half | times: 4 | append: '' }}", "2.5 1.0 2.0"],
      ...holds("two == whole", "two > half", "(1..3) contains two"),
    ],
    strings: [
      ["{{ text.size }} {{ text.first }} {{ text.last }} [{{ text.length }}]", "3 a é []"],
      ...holds("text contains '🍋'", "'a1' contains 1", "'B' < 'a'", "'ｚ' < '🍋'"),
      ["{% if text < 1 %}{% endif %}", fails("invalid-value")],
    ],
    arrays: [
      ["{{ list }} {{ list.size }} {{ list.last }} [{{ list.length }}{{ list['0'] }}]", "1b2.5 3 2.5 []"],
      ["{{ list | append: '' }}", '[1, [nil, "b"], 2.5]'],
      ["{{ set }} {{ set[1] }} {{ set.size }} {{ set | sort | join }} {{ typed | sum }}", "ba a 2 a b 7"],
      ["{{ generator.size }} {% for i in generator %}{{ i }}{% endfor %} {{ generator | join }}", "2 12 1 2"],
      ...holds("list contains 2.5", "set contains 'a'", "list == list"),
      ...doesNotHold("list contains 'b'", "list contains '1'"),
    ],
    hashes: [
      ["{{ hash }}", '{"b"=>1, "a"=>{"c"=>[nil, "q\\""]}}'],
      [
        "{{ hash.size }} {{ hash.first }} {{ shadowing.size }}{{ shadowing.first }}{{ shadowing.last }} {{ shadowing | size }}",
        "2 b1 SFL 3",
      ],
      ["{{ bare.k }} {{ map.k }} {{ map[2] }} {{ map }}", '1 1 two {"k"=>1, 2=>"two"}'],
      ["{% for key in keyed %}{{ key }}={{ keyed[key] }} {% endfor %}{{ keyed.size }}", "x=1 y=2 2"],
      [
        "[{{ hash.constructor }}{{ hash.__proto__ }}{{ hash.toString }}{{ map.get }}{{ list.pop }}{{ date.getTime }}]",
        "[]",
      ],
      ["{{ forged.toLiquid }}{{ forged.then }}{{ forged.__proto__ }}", "123"],
      ...holds("hash contains 'a'", "map contains 2"),
      ...doesNotHold("hash contains 'toString'", "hash == empty"),
    ],
    times: [["{{ date }}", "2024-03-05 10:20:30 +0000"], ...holds("date == sameDate", "date < laterDate")],
    bytes: [["{{ bytes }} {{ bytes.size }} {{ bytes | upcase }}", "é! 2 É!"], ...holds("bytes == 'é!'")],
    toLiquid: [
      ["{{ standIns.one.n }} [{{ standIns.one.hidden }}]", "1 []"],
      [
        "{{ standIns.many | sort: 'n' | map: 'n' | join }} {% for item in standIns.many %}{{ item.n }}{% endfor %}",
        "1 2 21",
      ],
      ["{{ standIns }}", '{"one"=>{"n"=>1}, "many"=>[{"n"=>2}, {"n"=>1}], "off"=>false}'],
      ...doesNotHold("standIns.off"),
    ],
    drops: [
      ["{{ product }}: {{ product.title }} {{ product.price }} {{ product.label }}", "a product: Kettle 6 Kettle!"],
      ["[{{ product.discount }}{{ product.constructor }}{{ product.toString }}{{ product.secret }}]", "[]"],
      ["{{ offer.price }} {{ offer.any }} [{{ offer.gone }}] {{ offer | map: 'label' }}", "6 any@en-US [] Kettle!"],
      [
        "{{ off }} {{ list[one] }} {{ off | default: 'd' }} {% case one %}{% when 1 %}one{% endcase %}",
        "false b d one",
      ],
      [
        "{% for page in pages %}{{ page }}{% endfor %} {{ pages | sort | join }} {{ pages.size }} {{ pages.first }}",
        "21 1 2 99 2",
      ],
      ...holds("product", "one == 1", "one < 2", "product == product"),
      ...doesNotHold("off", "product == offer"),
    ],
    "other classes": [
      ["{{ cart.owner }} {{ cart.total }} {{ cart.count }} {{ giftCart.total }} [{{ cart.cost }}]", "Ada 42 3 42 []"],
    ],
    functions: [["{{ person.greet }} {{ person | map: 'greet' }}", "Ada 0 Ada 0"]],
  },
  data,
);

test("fromDrop follows toLiquid to its end", () => {
  const product = new Product();
  expect([fromDrop(standIn(standIn(1))), fromDrop(null)]).toEqual([1, null]);
  expect(fromDrop(product)).toBe(product);
});

test("fromDrop does so at any depth", () => {
  const plain = { list: [1] };
  expect(fromDrop({ a: [standIn({ b: standIn(1) })] })).toEqual({ a: [{ b: 1 }] });
  expect(fromDrop(plain)).toBe(plain);
});

test("float and safe read as plain values in host code", () => {
  expect(JSON.stringify([float(2), safe("<")])).toBe('[2,"<"]');
  expect([float(2) + 1, `${safe("<")}`]).toEqual([3, "<"]);
});

test("values from another copy of the runtime keep their meaning", async () => {
  const copy = (file) => import(new URL(`../../dist/portable/runtime/${file}.js?copy`, import.meta.url).href);
  const [floats, strings, drops] = await Promise.all(["numbers/float", "values/safe", "values/drop"].map(copy));
  class Foreign extends drops.Drop {
    get answer() {
      return 42;
    }
  }
  expect(floats.float).not.toBe(float);
  const foreign = { a: floats.float(2), b: strings.safe("<"), c: new Foreign() };
  expect(await render("{{ a }} {{ b }} {{ c.answer }}", foreign, { autoescape: true })).toBe("2.0 < 42");
});
