import { Environment, FilterError, float, MapLoader, safe, template, UnknownFilterError } from "liquid-compiler";
import { describe, expect, test, vi } from "vitest";
import { chunksOf, failure, failureAsync, render, renderAsync } from "../support/render.js";

const withFilter = (filter, filterOptions, options) => ({
  setup: (env) => env.addFilter("f", filter, filterOptions),
  ...options,
});

describe("a custom filter", () => {
  test.each([
    ["{{ 'a' | f }}", ["a"]],
    ["{{ 1 | f: 2.0, 2.5, true, nil }}", [1, 2, 2.5, true, null]],
    ["{{ 1 | f: a: 2.0, b: 'x' }}", [1, { a: 2, b: "x" }]],
    ["{{ 1 | f: a: 1, 2 }}", [1, 2, { a: 1 }]],
    ["{{ (1..3) | f: r: (1..2) }}", [[1, 2, 3], { r: [1, 2] }]],
    ["{{ 1.5 | plus: 0.5 | f: floats, hash }}", [2, [1, [2]], { price: 3, tags: ["<"] }]],
    ["{% capture c %}<{% endcapture %}{{ c | f: k: c }}", ["<", { k: "<" }]],
    ["{{ 'a,b' | safe | split: ',' | f }}", [["a", "b"]]],
    ["{{ liquid | f: empty, blank }}", ["L", "", ""]],
    ["{{ 9007199254740993 | f }}", [9007199254740993n]],
  ])("in %s gets plain values", async (source, operands) => {
    const filter = vi.fn();
    const data = {
      floats: [float(1), [float(2)]],
      hash: { price: float(3), tags: [safe("<")] },
      liquid: { toLiquid: () => "L" },
    };
    await render(source, data, withFilter(filter, {}, { autoescape: true }));
    for (const call of filter.mock.calls) expect(call).toStrictEqual(operands);
    expect(filter).toHaveBeenCalled();
  });

  test("gets the application's own objects, not copies", async () => {
    const data = { list: [{}], hash: { a: {} }, date: new Date(), set: new Set() };
    const filter = (...operands) => operands.every((operand, index) => operand === Object.values(data)[index]);
    expect(await render("{{ list | f: hash, date, set }}", data, withFilter(filter))).toBe("true");
  });

  test.each([
    [undefined, "{{ 0 | f | default: 'nil' }}", "nil"],
    [float(2), "{{ 0 | f }} {{ 0 | f | divided_by: 4 }}", "2.0 0.5"],
    [new Set([2, 1]), "{{ 0 | f | sort | join }}", "1 2"],
    [{ toLiquid: () => ({ a: 1 }) }, "{% assign v = 0 | f %}{{ v.a }}", "1"],
    ["<", "{{ 0 | f }}", "&lt;"],
    [safe("<"), "{{ 0 | f }}", "<"],
  ])("may return %o, pure or not", async (result, source, output) => {
    for (const pure of [false, true])
      expect(
        await render(
          source,
          {},
          withFilter(() => result, { pure }, { autoescape: true }),
        ),
      ).toBe(output);
  });

  test.each([false, true])("may be async, with pure: %s", async (pure) => {
    const options = withFilter(async (n) => n * 2, { pure });
    expect(await renderAsync("{{ 1 | f | plus: 1 | f }}{% assign v = 2 | f %}{{ v }}", {}, options)).toBe("64");
    expect(() => options.setup(new Environment()).render("{{ 1 | f }}")).toThrow(/renderAsync/);
  });

  test("gets a list with its promises settled in an async render", async () => {
    const data = { rows: [{ id: Promise.resolve(1) }, { id: 2 }] };
    expect(await renderAsync("{{ rows | map: 'id' | f }}", data, withFilter(JSON.stringify))).toBe("[1,2]");
    expect(await renderAsync("{{ list | f }}", { list: [Promise.resolve(1), 2] }, withFilter(JSON.stringify))).toBe(
      "[1,2]",
    );
  });

  test("runs on constants in every render, unless it is pure", () => {
    const calls = [false, true].map((pure) => {
      const filter = vi.fn((text) => `${text}!`);
      const page = new Environment().addFilter("f", filter, { pure }).fromString("{{ 'a' | f }}");
      expect(page.render() + page.render() + page.render()).toBe("a!a!a!");
      return filter.mock.calls.length;
    });
    expect(calls).toEqual([3, 1]);
  });

  test("withContext reads and sets variables, and sees registers", async () => {
    function filter(name) {
      this.set("seen", `${this.get(name)}${this.registers.mark}`);
    }
    const source =
      "{% assign seen = 0 %}{% assign a = 1 %}{% for i in (2..2) %}{{ 'a' | f }}{{ seen }}{{ 'i' | f }}{% endfor %}{{ seen }}{{ 'd' | f }}{{ seen }}";
    for (const pure of [false, true])
      expect(
        await render(
          source,
          { d: 3 },
          withFilter(filter, { withContext: true, pure }, { render: { registers: { mark: "!" } } }),
        ),
      ).toBe("1!2!3!");
  });

  test("has no context without withContext", async () => {
    expect(
      await render(
        "{{ 0 | f }}",
        {},
        withFilter(function () {
          return this === undefined;
        }),
      ),
    ).toBe("true");
  });

  test.each([new RangeError("boom"), "boom"])("that throws %o gives a located FilterError", async (cause) => {
    const filter = () => {
      throw cause;
    };
    const errors = [
      await failure("\n{{ 1 | plus: 1 | f }}", {}, withFilter(filter)),
      await failure("\n{{ 1 | plus: 1 | f }}", {}, withFilter(filter, { pure: true })),
      await failureAsync(
        "\n{{ 1 | plus: 1 | f }}",
        {},
        withFilter(async () => filter()),
      ),
    ];
    for (const error of errors) {
      expect(error).toBeInstanceOf(FilterError);
      expect(error).toMatchObject({ cause, line: 2, column: 18, detail: 'filter "f" failed: boom' });
    }
  });

  test("may render another template, whose error keeps both places", async () => {
    const options = withFilter(
      (source) => template(source, { name: "inner" }).render({ a: 1 }),
      {},
      { source: { name: "outer" } },
    );
    expect(await render("{{ text | f }}", { text: "{{ a }}" }, options)).toBe("1");
    expect(await failure("{{ text | f }}", { text: "{% nope %}" }, options)).toMatchObject({
      templateName: "inner",
      trace: [{ templateName: "outer" }],
    });
  });
});

describe("the registry of filters", () => {
  test("a change reaches earlier templates and their partials, in every target", async () => {
    const env = new Environment({ loader: new MapLoader({ p: "{{ 'b' | upcase }}" }) });
    const page = env.fromString("{{ 'a' | upcase }}{% render 'p' %}");
    const outputs = async () => [page.render(), await page.renderAsync(), (await chunksOf(page.stream())).join("")];
    expect(await outputs()).toEqual(["AB", "AB", "AB"]);
    env.addFilter("upcase", (text) => `${text}!`);
    expect(await outputs()).toEqual(["a!b!", "a!b!", "a!b!"]);
    expect([env.removeFilter("upcase"), env.removeFilter("upcase")]).toEqual([true, false]);
    expect(() => page.render()).toThrow(UnknownFilterError);
  });

  test("a filter may be added after the template that uses it, and only to that environment", () => {
    const env = new Environment();
    const page = env.fromString("{{ 1 | late }}");
    env.addFilter("late", () => "here");
    expect(page.render()).toBe("here");
    expect(new Environment().filters.has("late")).toBe(false);
  });

  test("a built-in filter can be wrapped or renamed", () => {
    const env = new Environment();
    for (const name of ["truncate", "default", "date", "sort"]) env.addFilter(`my_${name}`, env.filters.get(name));
    const source =
      "{{ 'abcdef' | my_truncate: 4 }} {{ false | my_default: 1, allow_false: true }} {{ 0 | my_date: '%Y' }} {{ list | my_sort }}";
    expect(env.render(source, { list: [2, 1] })).toBe("a... false 1970 12");
  });

  test.each(["constructor", "__proto__", "größe", "to-json"])("%s is an ordinary name", (name) => {
    const env = new Environment();
    expect(() => env.render(`{{ 1 | ${name} }}`)).toThrow(UnknownFilterError);
    expect(env.addFilter(name, () => "ok").render(`{{ 1 | ${name} }}`)).toBe("ok");
  });

  test("its list cannot be changed", () => {
    const { filters, tags } = new Environment();
    expect(() => filters.set("f", String)).toThrow(/addFilter/);
    expect(() => tags.delete("if")).toThrow(/removeTag/);
    expect(() => (filters.f = String)).toThrow(TypeError);
  });

  test("refuses a bad name, function or option", () => {
    const env = new Environment();
    expect(() => env.addFilter("two words", String)).toThrow(/"two words"/);
    expect(() => env.addFilter("f", "text")).toThrow(/must be a function/);
    expect(() => env.addFilter("f", String, { async: true })).toThrow(/"async"/);
  });
});
