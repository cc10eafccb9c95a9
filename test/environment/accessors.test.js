import { Drop } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { render } from "../support/render.js";

describe("accessors read what the general rule reads", () => {
  class Base extends Drop {
    get kept() {
      return "kept";
    }
    get hidden() {
      return "base";
    }
    get shadowed() {
      return "getter";
    }
    get deferred() {
      return function () {
        return this.kept;
      };
    }
    get absent() {
      return undefined;
    }
  }
  class Child extends Base {
    constructor() {
      super();
      Object.defineProperty(this, "shadowed", { value: "own" });
    }
    hidden(argument) {
      return `called with ${argument}`;
    }
    set onlySet(_) {}
  }

  test.each([
    ["kept", "kept"],
    ["hidden", "missing"],
    ["shadowed", "own"],
    ["deferred", "kept"],
    ["absent", ""],
    ["onlySet", "missing"],
    ["constructor", "missing"],
    ["toString", "missing"],
    ["__proto__", "missing"],
  ])("%s of a drop", async (key, expected) => {
    expect(await render(`{{ drop.${key} }}`, { drop: new Child() }, { undefined: () => "missing" })).toBe(expected);
  });

  test("a proxy around a drop has its say", async () => {
    const drop = new Proxy(new Child(), { get: (target, key) => (key === "kept" ? "masked" : target[key]) });
    expect(await render("{{ drop.kept }}", { drop })).toBe("masked");
  });

  test("a part of an Array subclass", async () => {
    class Rows extends Array {
      constructor(rows) {
        super(...rows);
      }
    }
    expect(await render("{% for row in rows limit: 2 %}{{ row }}{% endfor %}", { rows: new Rows("abc") })).toBe("ab");
  });

  test("items that are functions, holes or have toLiquid", async () => {
    const items = [() => "f", null, { toLiquid: () => "t" }];
    items[4] = "s";
    expect(await render("{% for item in items %}[{{ item }}]{% endfor %}", { items })).toBe("[f][][t][][s]");
  });
});
