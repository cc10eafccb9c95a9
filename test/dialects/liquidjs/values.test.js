import { Drop as CoreDrop, Environment, safe } from "liquid-compiler";
import { liquidjs } from "liquid-compiler/dialects";
import { Drop, Liquid } from "liquidjs";
import { describe, expect, test } from "vitest";

class Money extends Drop {
  #cents;
  constructor(cents) {
    super();
    this.#cents = cents;
  }
  get currency() {
    return "EUR";
  }
  rounded() {
    return Math.round(this.#cents / 100);
  }
  valueOf() {
    return this.#cents;
  }
  liquidMethodMissing(key) {
    return `no ${key}`;
  }
}

/** Compares by the number after the last dot. */
class Version {
  #minor = (value) => Number(String(value).split(".").at(-1));
  equals = (other) => this.#minor(other) === 10;
  lt = (other) => 10 < this.#minor(other);
  leq = (other) => 10 <= this.#minor(other);
  gt = (other) => 10 > this.#minor(other);
  geq = (other) => 10 >= this.#minor(other);
}

class Slow extends Drop {
  async valueOf() {
    return "late";
  }
  async name() {
    return "Ada";
  }
  *total() {
    return 1 + (yield Promise.resolve(2));
  }
}

class User {
  own = "own";
  get inherited() {
    return "getter";
  }
  greet() {
    return "method";
  }
}

const data = () => ({
  money: new Money(250),
  zero: new Money(false),
  version: new Version(),
  slow: new Slow(),
  user: new User(),
  list: [1, 2],
  text: "abc",
  time: new Date("2024-07-05T12:00:00Z"),
  rows: [Promise.resolve({ id: 1 }), { id: Promise.resolve(2) }],
});

const environments = (options, extra) =>
  ["interpret", "compile"].map((execution) => new Environment({ dialect: liquidjs(options), execution, ...extra }));

async function expectOutput(template, expected, options, extra) {
  for (const env of environments(options, extra)) expect(await env.renderAsync(template, data())).toBe(expected);
}

describe("the application's objects behave as in LiquidJS", () => {
  test.each([
    [
      "{{ money }} {{ money | plus: 1 }} {{ money.currency }} {{ money.rounded }} {{ money.x }}",
      {},
      "250 251 EUR 3 no x",
    ],
    ["{{ money > 200 }} {{ money == 250 }} {% if zero %}yes{% else %}no{% endif %}", {}, "true true no"],
    [
      "{{ version > '1.9' }} {{ '1.9' < version }} {{ version == '1.10' }} {{ version <= '1.9' }}",
      {},
      "true true true false",
    ],
    ["{{ slow }} {{ slow.name }} {{ slow.total }} {{ slow == 'late' }}", {}, "late Ada 3 true"],
    ["{{ user.own }}|{{ user.inherited }}|{{ user.greet }}|{{ user.size }}", {}, "own|||1"],
    [
      "{{ user.inherited }} {{ user.greet }} {{ time.getUTCFullYear }} {{ text.toUpperCase }}",
      { ownPropertyOnly: false },
      "getter method 2024 ABC",
    ],
    ["{% for row in rows %}{{ row.id }}{% endfor %}", {}, "12"],
  ])("%s %j", async (template, options, expected) => {
    expect(await new Liquid(options).parseAndRender(template, data())).toBe(expected);
    await expectOutput(template, expected, options);
  });
});

describe("what LiquidJS would allow and the guarantees do not", () => {
  test.each([
    "user.constructor",
    "user.__proto__",
    "money.constructor.name",
    "list.pop",
    "list.constructor",
    "time.setFullYear",
    "text.constructor",
    "user.hasOwnProperty",
  ])("%s is not readable, even with ownPropertyOnly: false", async (path) => {
    await expectOutput(`{{ ${path} }}{{ list }}`, "12", { ownPropertyOnly: false });
  });

  test("json shows what toLiquid() gives, and not the object behind it", () => {
    const account = { secret: "s", toLiquid: () => ({ name: "Ada" }) };
    for (const env of environments())
      expect(env.render("{{ all | json }}", { all: [account] })).toBe('[{"name":"Ada"}]');
  });

  test("a polluted prototype changes no output", () => {
    const template =
      "{{ o.x }}{{ x }}{{ o }}{{ o | json }}{{ o == o }}{{ o | size }}{% if o %}!{% endif %}{{ l | where: 'x' }}";
    const render = () =>
      environments({ ownPropertyOnly: false }).map((env) => env.render(template, { o: {}, l: [{}] }));
    const before = render();
    const planted = ["x", "toJSON", "liquidMethodMissing", "equals", "lt", "leq", "gt", "geq", "length", "jsTruthy"];
    let after;
    try {
      for (const name of planted) {
        Object.defineProperty(Object.prototype, name, { value: () => false, configurable: true, writable: true });
      }
      after = render();
    } finally {
      for (const name of planted) delete Object.prototype[name];
    }
    expect(after).toEqual(before);
  });

  const doubled = "{% assign a = '' | split: ',' %}{% for i in (1..60) %}{% assign a = a | push: a %}{% endfor %}";
  test.each([
    [`${doubled}{{ a }}`, "valueSize"],
    ["{{ (1..1000000000000) | size }}", "valueSize"],
    ["{% for i in (1..1000000000000) %}{% endfor %}", "loopIterations"],
    ["{{ 0 | date: '%9999999999Y' }}", "valueSize"],
    ["{% assign s = (1..9000) | join: '' %}{{ s | replace: '', s }}", "valueSize"],
    ["{{ cyclic }}", "nestingDepth"],
    ["{{ cyclic | join }}", "nestingDepth"],
    [`{{ ${"1 == ".repeat(5000)}1 }}`, "nestingDepth"],
  ])("runaway %# ends in a limit", (template, limit) => {
    const cyclic = [];
    cyclic.push(cyclic);
    const limits = { nestingDepth: 50, loopIterations: 1000, valueSize: 100_000 };
    for (const env of environments({}, { limits })) {
      expect(() => env.render(template, { cyclic })).toThrow(expect.objectContaining({ limit }));
    }
  });

  test("a long chain of and and or is no deeper than a short one", async () => {
    await expectOutput(`{{ ${"false or true and ".repeat(2000)}1 }}`, "true");
  });
});

describe("the dialect among the environment's own features", () => {
  test("autoescape escapes once, and raw and safe() turn it off", () => {
    const template =
      "{% capture c %}<b>{{ x }}{% endcapture %}{{ c | upcase }} {{ x | escape }} {{ x | raw }} {{ s }} {{ l }}";
    for (const env of environments({}, { autoescape: true })) {
      expect(env.render(template, { x: "<", s: safe("<i>"), l: ["<", 1] })).toBe("<B>&LT; &lt; < <i> &lt;1");
    }
  });

  test("its drops work too", () => {
    class Shop extends CoreDrop {
      get name() {
        return "Acme";
      }
      toLiquidValue() {
        return 7;
      }
    }
    for (const env of environments())
      expect(env.render("{{ s.name }} {{ s | plus: 1 }}", { s: new Shop() })).toBe("Acme 8");
  });

  test("custom filters and tags get plain values", () => {
    for (const env of environments()) {
      env.addFilter("show", (...operands) => JSON.stringify(operands.map((operand) => operand ?? `${operand}`)));
      env.addTag("show", (tag) => `${tag.get("a")} ${tag.get("b")}`);
      const assigns = "{% assign a = nil %}{% assign b = missing %}";
      expect(env.render(`${assigns}{{ a | show: b, empty, k: 1 }}`)).toBe('["null","undefined","",["k",1]]');
      expect(env.render(`${assigns}{% show %}`)).toBe("null undefined");
      expect([env.evaluate("nil"), env.evaluate("1 == 1.0"), env.evaluate("(1..2)")]).toEqual([null, true, [1, 2]]);
    }
  });

  test("a time without a zone is in the environment's, and so is a Date that is printed", async () => {
    const template = "{{ '2024-07-05 12:00' | date: '%H %z %s' }} {{ time }}";
    const expected = "12 +0900 1720148400 Fri Jul 05 2024 21:00:00 GMT+0900 (Japan Standard Time)";
    await expectOutput(template, expected, {}, { timeZone: "Asia/Tokyo" });
  });

  test("a wrong option is named", () => {
    expect(() => liquidjs({ jsTruty: true })).toThrow(
      'unknown option "jsTruty" of liquidjs(); did you mean "jsTruthy"?',
    );
    expect(() => liquidjs({ greedy: "no" })).toThrow('option "greedy" must be true or false');
  });
});

test.each(["interpret", "compile"])("a function or a getter in the data is called at each use (%s)", (execution) => {
  let count = 0;
  const data = Object.defineProperty({ id: () => ++count }, "next", { get: () => ++count, enumerable: true });
  const source = "{{ id }}{{ id }}{% for i in (1..2) %}{{ id }}{{ next }}{% endfor %}{% assign id = 0 %}{{ id }}";
  expect(new Environment({ dialect: liquidjs(), execution }).render(source, data)).toBe("1234560");
});
