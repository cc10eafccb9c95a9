import { Drop, Environment, expose } from "liquid-compiler";
import mongoose from "mongoose";
import { DataTypes, Sequelize } from "sequelize";
import { describe, expect, test } from "vitest";
import { table } from "../safety/table.js";
import { precompile } from "../support/everywhere.js";
import { failure, renderAsync } from "../support/render.js";

const HEX = "65e712345678901234567890";

const schema = new mongoose.Schema(
  { name: String, password: String, balance: "Decimal128", joined: Date, pets: [{ _id: false, kind: String }] },
  { toJSON: { transform: (_, fields) => (delete fields.password, fields) } },
);
const Document = mongoose.model("User", schema);
const document = (name) =>
  new Document({ _id: HEX, name, password: "hunter2", balance: "19.90", joined: 0, pets: [{ kind: "cat" }] });

// Building a row needs no connection, so the driver is never used.
const Row = new Sequelize({ dialect: "postgres", dialectModule: {} }).define("User", {
  name: DataTypes.STRING,
  password: DataTypes.STRING,
});
Row.prototype.toJSON = function () {
  return { name: this.name };
};
const row = (name) => Row.build({ name, password: "hunter2" });

describe('instances: "json"', () => {
  const common = [document, row].flatMap((make) => {
    const data = { user: make("Ada"), users: [make("Bo"), make("Ada")], key: "password" };
    return [
      ["{{ user.name }} {{ users[0].name }} {% for u in users %}{{ u.name }}{% endfor %}", "Ada Bo BoAda", data],
      ["{{ users | sort: 'name' | map: 'name' | join }} {{ users | where: 'name', 'Bo' | size }}", "Ada Bo 1", data],
      ["{% if users contains user and user contains 'name' %}y{% endif %}{{ name }}", "y", data],
      ["{{ name }}[{{ password }}]", "Ada[]", make("Ada")],
      ["[{{ user.password }}{{ user[key] }}{{ users | map: key }}{{ user._doc }}{{ user.dataValues }}]", "[]", data],
      [
        "{% capture all %}{{ user }}{{ users }}{{ user | upcase | downcase }}{{ users | json }}{{ users | join }}" +
          "{% for pair in user %}{{ pair }}{% endfor %}{% endcapture %}" +
          "{% if all contains 'Ada' %}name{% endif %}{% if all contains 'hunter2' %}password{% endif %}",
        "name",
        data,
      ],
    ];
  });
  class Page {
    toJSON = () => [1, 2];
  }
  class Exposed {
    toJSON() {
      return { a: 1 };
    }
    get b() {
      return 2;
    }
  }
  expose(Exposed, ["b"]);
  table({ instances: "json", extra: true }, [
    ...common,
    [
      "{{ u._id }} {{ u.balance }} {{ u.balance | times: 2 }} {{ u.joined | date: '%Y' }} {{ u.pets[0].kind }}",
      `${HEX} 19.90 39.8 1970 cat`,
      { u: document("Ada") },
    ],
    [
      "{{ page | join }} {{ exposed.a }}{{ exposed.b }} {{ bytes }} {{ plain.a }}",
      "1 2 12 hi 1",
      { page: new Page(), exposed: new Exposed(), bytes: Buffer.from("hi"), plain: { a: 1, toJSON: () => ({}) } },
    ],
  ]);

  test("a row that a promise gives, and the rows that a filter gets", async () => {
    const setup = (env) => env.addFilter("keys", (rows) => Object.keys(rows[0]).join());
    const data = { user: Promise.resolve(row("Ada")), users: [row("Bo")] };
    expect(await renderAsync("{{ user.name }} {{ users | keys }}", data, { instances: "json", setup })).toBe(
      "Ada name",
    );
  });
});

describe('instances: "getters"', () => {
  class Base {
    get inherited() {
      return "base";
    }
  }
  class Cart extends Base {
    #total = 42;
    get total() {
      return this.#total;
    }
    set onlySetter(_) {}
    empty() {
      return "method";
    }
  }
  class Link extends URL {
    get label() {
      return "label";
    }
  }
  class Counts extends Map {
    get total() {
      return 7;
    }
  }
  const data = {
    cart: new Cart(),
    carts: [new Cart()],
    link: new Link("https://user:secret@example.com/"),
    counts: new Counts(),
    pattern: /a/,
    numbers: new Float32Array(1),
    drop: new (class extends Drop {})(),
    document: document("Ada"),
    row: row("Bo"),
  };
  table({ instances: "getters" }, [
    [
      "{{ cart.total }} {{ cart.inherited }} {{ carts | sum: 'total' }} {{ link.label }} {{ counts.total }}",
      "42 base 42 label 7",
      data,
    ],
    ["{{ document.name }} {{ row.name }}", "Ada Bo", data],
    [
      "[{{ cart.empty }}{{ cart.onlySetter }}{{ cart.constructor }}{{ cart.__proto__ }}{{ drop.__proto__ }}]",
      "[]",
      data,
    ],
    ["[{{ link.password }}{{ pattern.source }}{{ numbers.buffer }}{{ numbers.length }}]", "[]", data],
  ]);
});

describe('instances: "own"', () => {
  table({ extra: true }, [
    ["[{{ a.name }}{{ b.name }}]", "[]", { a: document("Ada"), b: row("Bo") }],
    [
      "{% assign text = user | json %}{% if text contains 'Ada' %}name{% endif %}{% if text contains 'hunter2' %}password{% endif %}",
      "name",
      { user: document("Ada") },
    ],
  ]);

  const REMEDIES = /"user\.name" is undefined;.*instances to "json".*"getters".*expose\(\).*toLiquid\(\)/;

  test.each([document, row])("the strict error names the remedies", async (make) => {
    expect((await failure("{{ user.name }}", { user: make("Ada") }, { undefined: "strict" })).message).toMatch(
      REMEDIES,
    );
  });

  test("precompiled too", async () => {
    const { render } = await precompile({ page: "{{ user.name }}" }, { undefined: "strict", minify: true });
    expect(() => render("page", { user: row("Ada") })).toThrow(REMEDIES);
  });

  test("but not where they would not help", async () => {
    const data = { user: row("Ada"), plain: {}, date: new Date(0) };
    for (const path of ["plain.age", "date.getTime"]) {
      const error = await failure(`{{ user.name | default: 1 }}{{ ${path} }}`, data, { undefined: "strict-output" });
      expect(error.detail).toBe(`"${path}" is undefined`);
    }
  });
});

test("any other value of the option is refused", () => {
  expect(() => new Environment({ instances: "all" })).toThrow(/option "instances" must be/);
});
