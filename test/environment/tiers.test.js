import { Drop, Environment, MapLoader } from "liquid-compiler";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { inFastTier } from "../support/fast-tier.js";
import { render } from "../support/render.js";

const BUSY = 100;

afterEach(() => vi.unstubAllGlobals());

/** Lists the tier of each function that is compiled from here on. Only first-tier code refers to `texts`. */
function watchTiers() {
  const tiers = [];
  const construct = (target, args) => {
    tiers.push(args[0].includes("texts") ? "first" : "fast");
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return tiers;
}

const repeat = (count, run) => Array.from({ length: count }, run);

describe("when a template is compiled again", () => {
  test("once, after many renders, with its partials", () => {
    const tiers = watchTiers();
    const page = new Environment({ loader: new MapLoader({ p: "<{{ x }}>" }) }).fromString("a{% render 'p' %}");
    repeat(10, () => page.render({ x: 1 }));
    expect(tiers).toEqual(["first", "first"]);
    expect(new Set(repeat(BUSY * 3, () => page.render({ x: 1 })))).toEqual(new Set(["a<1>"]));
    expect(tiers).toEqual(["first", "first", "fast", "fast"]);
  });

  test("after one render that read much data", () => {
    const tiers = watchTiers();
    const page = new Environment().fromString("{% for row in rows %}{{ row.id }},{% endfor %}");
    const data = { rows: repeat(5000, (_, id) => ({ id })) };
    expect(page.render(data)).toBe(page.render(data));
    expect(tiers).toEqual(["first", "fast"]);
  });

  test("a partial that is called often, in the middle of a render", () => {
    const tiers = watchTiers();
    const page = new Environment({ loader: new MapLoader({ p: "x" }) }).fromString(
      `{% for i in (1..${BUSY}) %}{% render 'p' %}{% endfor %}.`,
    );
    expect(page.render()).toBe(`${"x".repeat(BUSY)}.`);
    expect(tiers).toEqual(["first", "first", "fast"]);
  });

  test("one partial a render, and not at the cost of its time limit", () => {
    const loader = new MapLoader({ a: "a", b: "b{% for i in (1..5000) %}{% endfor %}" });
    const page = new Environment({ loader, limits: { time: 60_000 } }).fromString("{% render 'a' %}{% render 'b' %}");
    page.render();
    let compiled = 0;
    const { now } = Date;
    vi.stubGlobal("Function", new Proxy(Function, { construct: (target, args) => (compiled++, new target(...args)) }));
    // Each compile seems to take an hour.
    const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + compiled * 3_600_000);
    onTestFinished(() => clock.mockRestore());
    const counts = repeat(BUSY, () => (page.render(), compiled));
    expect([...new Set(counts)]).toEqual([0, 2, 3]);
  });

  test("the tests' own switch skips the first tier", async () => {
    const tiers = watchTiers();
    await inFastTier(() => new Environment().fromString("a").render());
    expect(tiers).toEqual(["fast"]);
  });

  test("compile hooks and pure filters are not run again", async () => {
    let calls = 0;
    const page = new Environment()
      .addTag("stamp", { compile: () => `${++calls}` })
      .addFilter("stamp", () => ++calls, { pure: true })
      .fromString("{% stamp %}{{ 0 | stamp }}");
    expect(new Set([...repeat(BUSY, () => page.render()), await page.renderAsync()])).toEqual(new Set(["12"]));
  });

  test("one whose fast code would pass sourceSize keeps its first code", () => {
    const page = new Environment({ limits: { sourceSize: 200_000 } }).fromString(
      `${"{{a[0]}}".repeat(14_500)}${repeat(400, (_, index) => `{%if a.k${index}%}{%endif%}`).join("")}`,
    );
    expect(() => page.code).toThrow("sourceSize");
    expect(new Set(repeat(BUSY, () => page.render({ a: [""] })))).toEqual(new Set([""]));
  });
});

describe("partials in fast code", () => {
  function busyPage(sources, options) {
    const env = new Environment({ loader: new MapLoader(sources), ...options });
    const page = env.fromString("{% render 'a' %}{% render 'a' %}{% include 'b' %}");
    repeat(BUSY, () => page.render());
    return { env, page };
  }

  test.each([300, 1, 0])("an edit or a removal is seen on the next render, with cacheSize %i", (cacheSize) => {
    const sources = { a: "a", b: "b" };
    const { page } = busyPage(sources, { cacheSize });
    for (const edit of ["1", "2"]) {
      sources.a = sources.b = edit;
      expect(repeat(3, () => page.render())).toEqual(repeat(3, () => edit.repeat(3)));
    }
    delete sources.a;
    expect(() => page.render()).toThrow('there is no template "a"');
  });

  test("a filter that is replaced is seen", () => {
    const { env, page } = busyPage({ a: "{{ x | upcase }}", b: "" });
    env.addFilter("upcase", () => "new");
    expect(page.render()).toBe("newnew");
  });

  test("partials in use outlast a stream of other templates", () => {
    const loads = [];
    const load = (name) => (loads.push(name), { source: name });
    const { env, page } = busyPage({}, { loader: { load }, cacheSize: 4 });
    repeat(20, (_, index) => [env.fromString(`other ${index}`), page.render()]);
    expect(loads).toEqual(["a", "b"]);
  });

  test("templates with different loader arguments do not share them", () => {
    const load = (name, { args }) => ({ source: name === "page" ? "{% render 'p' %}" : args.tenant });
    const env = new Environment({
      loader: { load, cacheKey: (name, { args }) => (name === "p" ? args.tenant : "all") },
    });
    const pages = ["x", "y"].map((tenant) => env.getTemplate("page", { args: { tenant } }));
    expect(new Set(repeat(BUSY, () => pages.map((page) => page.render()).join("")))).toEqual(new Set(["xy"]));
  });
});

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
