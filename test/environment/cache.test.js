import { setImmediate as turn } from "node:timers/promises";
import { ChoiceLoader, Environment, MapLoader } from "liquid-compiler";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { LruCache } from "../../dist/environment/cache/lru.js";
import { chunksOf } from "../support/render.js";

const TARGETS = {
  sync: (page) => page.render(),
  async: (page) => page.renderAsync(),
  stream: async (page) => (await chunksOf(page.stream())).join(""),
};

/** A loader of `sources` that lists its loads and its checks. */
function recording(sources) {
  const [loads, checks] = [[], []];
  function load(name) {
    loads.push(name);
    const source = sources[name];
    return source === undefined ? undefined : { source, upToDate: () => (checks.push(name), sources[name] === source) };
  }
  return { load, loads, checks };
}

describe("size", () => {
  test("the least recently used template goes out", () => {
    const loader = recording({ a: "", b: "", c: "" });
    const env = new Environment({ loader, cacheSize: 2 });
    for (const name of "abacab") env.getTemplate(name);
    expect(loader.loads).toEqual([..."abcb"]);
  });

  test("the cache agrees with a list kept in order of use", () => {
    const operation = fc.constantFrom("get", "set", "delete");
    const steps = fc.array(fc.tuple(operation, fc.constantFrom(..."abcde", ""), fc.nat(12)), { size: "medium" });
    fc.assert(
      fc.property(fc.nat(4), fc.nat(20), steps, (maxCount, maxBytes, operations) => {
        const cache = new LruCache(maxCount, maxBytes);
        let model = [];
        operations.forEach(([operation, key, bytes], value) => {
          const known = model.find((entry) => entry.key === key);
          model = model.filter((entry) => entry !== known);
          if (operation === "set" && bytes <= maxBytes) model.unshift({ key, value, bytes });
          if (operation === "get" && known) model.unshift(known);
          while (model.length > maxCount || model.reduce((sum, entry) => sum + entry.bytes, 0) > maxBytes) model.pop();
          const result = cache[operation](key, value, bytes);
          if (operation === "get") expect(result).toBe(known?.value);
        });
      }),
    );
  });

  test("it serves fromString", () => {
    const env = new Environment({ cacheSize: 1 });
    const first = env.fromString("a");
    expect(env.fromString("a")).toBe(first);
    env.fromString("b");
    expect(env.fromString("a")).not.toBe(first);
  });

  test("one source under two names is two templates", () => {
    const env = new Environment();
    for (const name of ["a", "b"])
      expect(() => env.fromString("{{ 1 | modulo: 0 }}", { name }).render()).toThrow(`(${name}:1:`);
  });

  test("0 keeps nothing between renders", () => {
    const loader = recording({ p: "x" });
    const env = new Environment({ loader, cacheSize: 0 });
    const page = env.fromString("{% render 'p' %}{% render 'p' %}");
    expect(page.render() + page.render()).toBe("xxxx");
    expect(loader.loads).toEqual(["p", "p"]);
    expect(env.fromString("a")).not.toBe(env.fromString("a"));
  });
});

describe.each(Object.keys(TARGETS))("reloading in the %s target", (target) => {
  const run = TARGETS[target];
  const source = "{% for i in (1..2) %}{% render 'outer' %}{% include 'inner' %}{% endfor %}";

  test("an edit to a partial at any depth is seen, and each is checked once per render", async () => {
    const sources = { outer: "({% render './inner' %})", inner: "1" };
    const loader = recording(sources);
    const page = new Environment({ loader }).fromString(source);
    expect(await run(page)).toBe("(1)1(1)1");
    sources.inner = "2";
    expect(await run(page)).toBe("(2)2(2)2");
    expect(loader).toMatchObject({ loads: ["outer", "inner", "inner"], checks: ["outer", "inner"] });
  });

  test("nothing is checked without autoReload", async () => {
    const sources = { outer: "o", inner: "1" };
    const loader = recording(sources);
    const page = new Environment({ loader, autoReload: false }).fromString(source);
    await run(page);
    sources.inner = "2";
    expect(await run(page)).toBe("o1o1");
    expect(loader.checks).toEqual([]);
  });

  test("an edit is seen behind an async check", async () => {
    let text = "1";
    const load = () => ((source) => ({ source, upToDate: async () => text === source }))(text);
    const page = new Environment({ loader: { load } }).fromString("{% render 'p' %}");
    expect(await run(page)).toBe("1");
    text = "2";
    expect(await run(page)).toBe("2");
  });

  test("no failure is cached", async () => {
    const sources = {};
    const page = new Environment({ loader: new MapLoader(sources) }).fromString("{% render 'p' %}");
    const outcomes = [];
    for (sources.p of [undefined, "{% nope %}", "1", "{% nope %}", undefined, "2"])
      outcomes.push(
        await Promise.resolve(page)
          .then(run)
          .catch(({ code }) => code),
      );
    expect(outcomes).toEqual(["missing-partial", "unknown-tag", "1", "unknown-tag", "missing-partial", "2"]);
  });
});

test("a template knows whether it is up to date, and getTemplate gives the new one", async () => {
  const sources = new Map([["a", "1"]]);
  const env = new Environment({ loader: new MapLoader(sources) });
  const page = env.getTemplate("a");
  expect([page.isUpToDate(), await page.isUpToDateAsync(), env.fromString("").isUpToDate()]).toEqual([
    true,
    true,
    true,
  ]);
  sources.set("a", "2");
  expect([page.isUpToDate(), await page.isUpToDateAsync()]).toEqual([false, false]);
  expect([page.render(), env.getTemplate("a").render()]).toEqual(["1", "2"]);
});

describe("concurrent requests", () => {
  test.each([300, 0])("share one load with cacheSize %i", async (cacheSize) => {
    const load = vi.fn(() => turn({ source: "x" }));
    const env = new Environment({ loader: { load }, cacheSize });
    const page = env.fromString("{% render 'p' %}");
    const outputs = [page.renderAsync(), TARGETS.stream(page), env.getTemplateAsync("p").then(TARGETS.sync)];
    expect(await Promise.all(outputs)).toEqual(["x", "x", "x"]);
    expect(load).toHaveBeenCalledOnce();
  });

  test("share it whichever microtask they start in", async () => {
    const load = vi.fn(async () => ({ source: "x" }));
    const env = new Environment({ loader: { load } });
    const requests = [];
    for (let count = 0; count < 20; count++) await requests.push(env.getTemplateAsync("p"));
    expect(new Set(await Promise.all(requests)).size).toBe(1);
    expect(load).toHaveBeenCalledOnce();
  });

  test("each get an error of their own, and the next tries again", async () => {
    const load = vi.fn(async () => ({ source: "x" })).mockRejectedValueOnce(new Error("offline"));
    const env = new Environment({ loader: { load } });
    const errors = await Promise.all(
      ["", "\n"].map((lead) => env.renderAsync(`${lead}{% render 'p' %}`).catch((error) => error)),
    );
    expect(errors).toMatchObject([
      { line: 1, trace: [] },
      { line: 2, trace: [] },
    ]);
    expect(await env.renderAsync("{% render 'p' %}")).toBe("x");
  });

  test("one that is aborted leaves the others alone", async () => {
    const page = new Environment({ loader: { load: () => turn({ source: "x" }) } }).fromString("{% render 'p' %}");
    const controller = new AbortController();
    const renders = Promise.allSettled([page.renderAsync({}, { signal: controller.signal }), page.renderAsync()]);
    controller.abort();
    expect(await renders).toMatchObject([{ status: "rejected" }, { value: "x" }]);
  });
});

describe("tenants", () => {
  const perTenant = () =>
    vi.fn((name, { args }) => ({ source: name === "page" ? "{% render 'logo' %}" : args.tenant }));

  test("different args never share a template, and equal ones do", () => {
    const load = perTenant();
    const env = new Environment({ loader: { load } });
    expect([..."aba"].map((tenant) => env.getTemplate("page", { args: { tenant } }).render())).toEqual([..."aba"]);
    expect(load).toHaveBeenCalledTimes(4);
  });

  test.each([
    [1, "1"],
    [null, undefined],
    [{ a: "1", b: "2" }, { a: '1","b":"2' }],
    [new Date(1), new Date(2)],
    [new Map([["a", 1]]), new Map([["a", 2]])],
    [Symbol("a"), Symbol("a")],
  ])("%o and %o are different args", (one, other) => {
    const load = vi.fn(() => ({ source: "" }));
    const env = new Environment({ loader: { load } });
    for (const args of [one, other, one, other]) env.getTemplate("a", { args });
    expect(load).toHaveBeenCalledTimes(2);
  });

  test.each([(loader) => loader, (loader) => new ChoiceLoader([loader])])(
    "cacheKey says which part of args counts",
    (wrap) => {
      const load = perTenant();
      const env = new Environment({ loader: wrap({ load, cacheKey: (name, { args }) => args.tenant }) });
      const outputs = [..."aba"].map((tenant, request) =>
        env.getTemplate("page", { args: { tenant, request } }).render(),
      );
      expect(outputs).toEqual([..."aba"]);
      expect(load).toHaveBeenCalledTimes(4);
    },
  );

  test("a shared page passes each caller's args to its partials", () => {
    const loader = { load: perTenant(), cacheKey: (name, { args }) => (name === "page" ? "" : args.tenant) };
    const env = new Environment({ loader });
    expect([..."ab"].map((tenant) => env.getTemplate("page", { args: { tenant } }).render())).toEqual([..."ab"]);
  });

  test("a key may come from the render", async () => {
    const cacheKey = (name, { context }) => context.registers.tenant;
    const page = new Environment({
      loader: { cacheKey, load: async (...args) => ({ source: cacheKey(...args) }) },
    }).fromString("{% render 'logo' %}");
    expect(await Promise.all([..."aba"].map((tenant) => page.renderAsync({}, { registers: { tenant } })))).toEqual([
      ..."aba",
    ]);
  });
});
