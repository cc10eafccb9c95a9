import { Environment, MapLoader } from "liquid-compiler";
import * as interpreter from "liquid-compiler/interpreter";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { compilingAfter } from "../support/back-ends.js";
import { stopClock } from "../support/clock.js";

/** Enough renders for any of these templates to be compiled. */
const BUSY = 6000;

afterEach(() => vi.unstubAllGlobals());

/** Lists what is compiled from here on: each "template", "included" partial, loop "body" and compile "hook". */
function watchCompiles(compile = (target, args) => new target(...args)) {
  const compiled = [];
  function construct(target, args) {
    compiled.push(/return \(function\*? ?([a-z]+)/.exec(args[1])?.[1] ?? "hook");
    return compile(target, args);
  }
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return compiled;
}

const repeat = (count, run) => Array.from({ length: count }, run);

describe('execution: "auto"', () => {
  test("compiles a template and its partials once, after many renders", () => {
    const compiled = watchCompiles();
    const loader = new MapLoader({ p: "<{{ x }}>", q: "." });
    const page = new Environment({ loader }).fromString("a{% include 'p' %}{% include 'q' %}");
    repeat(10, () => page.render({ x: 1 }));
    expect(compiled).toEqual([]);
    expect(new Set(repeat(BUSY, () => page.render({ x: 1 })))).toEqual(new Set(["a<1>."]));
    expect(compiled).toEqual(["template", "included", "included"]);
  });

  test("compiles the body of a long loop in the first render, and the template for the second", () => {
    const compiled = watchCompiles();
    const page = new Environment().fromString("{% for row in rows %}{{ row.id }},{% endfor %}");
    const rows = repeat(10_000, (_, id) => ({ id }));
    const expected = rows.map(({ id }) => `${id},`).join("");
    expect([page.render({ rows }), [...compiled]]).toEqual([expected, ["body"]]);
    expect([page.render({ rows }), compiled]).toEqual([expected, ["body", "template"]]);
  });

  test("compiles a partial that is called often, in the middle of a render", () => {
    const compiled = watchCompiles();
    const env = new Environment({ loader: new MapLoader({ p: "x" }) });
    expect(env.render(`{% render 'p' for (1..${BUSY}) %}.`)).toBe(`${"x".repeat(BUSY)}.`);
    expect(compiled).toEqual(["template"]);
  });

  test("compiles a partial sooner once its caller is compiled", () => {
    const rendersUntilCompiled = (source) => {
      const compiled = watchCompiles();
      const page = new Environment({ loader: new MapLoader({ p: "x" }) }).fromString(source);
      return repeat(BUSY, () => (page.render({ name: "p" }), compiled.includes("included"))).indexOf(true);
    };
    const busyLoop = "{% for i in (1..100) %}{{ i }}{% endfor %}";
    const named = rendersUntilCompiled(`${busyLoop}{% include 'p' %}`);
    expect(named).toBeGreaterThan(0);
    expect(named * 4).toBeLessThan(rendersUntilCompiled(`${busyLoop}{% include name %}`));
  });

  test("compiles a partial sooner after an edit too", () => {
    const compiled = watchCompiles();
    const partials = { p: "x" };
    const env = new Environment({ loader: new MapLoader(partials) });
    const page = env.fromString("{% for i in (1..100) %}{{ i }}{% endfor %}{% include 'p' %}");
    const rendersUntilCompiled = () => {
      compiled.length = 0;
      return repeat(BUSY, () => (page.render(), compiled.includes("included"))).indexOf(true);
    };
    const before = rendersUntilCompiled();
    partials.p = "y";
    const after = rendersUntilCompiled();
    expect(after).toBeGreaterThan(0);
    expect(after).toBeLessThan(before * 2);
  });

  test("compiles one template in a render, and not at the cost of its time limit", () => {
    const loader = new MapLoader({ a: "a{{ 1 }}", b: "b{{ 2 }}" });
    const env = new Environment({ loader, limits: { time: 60_000 } });
    const compiled = watchCompiles();
    // Each compile seems to take an hour, and the long string makes each render read the clock.
    const clock = vi.spyOn(Date, "now").mockImplementation(() => compiled.length * 3_600_000);
    onTestFinished(() => clock.mockRestore());
    const timed = env.fromString(`{% include 'a' %}{% include 'b' %}{{ long | size }}`);
    const counts = repeat(BUSY, () => (timed.render({ long: "x".repeat(20_000) }), compiled.length));
    expect([...new Set(counts)]).toEqual([0, 1, 2, 3]);
  });

  test("does not run compile hooks and pure filters again", async () => {
    let calls = 0;
    const page = new Environment()
      .addTag("stamp", { compile: () => `${++calls}` })
      .addFilter("stamp", () => ++calls, { pure: true })
      .fromString("{% stamp %}{{ 0 | stamp }}");
    expect(new Set([...repeat(BUSY, () => page.render()), await page.renderAsync()])).toEqual(new Set(["12"]));
  });

  test("keeps a cycle's position when its partial is compiled between two calls", async () => {
    const env = new Environment({ loader: new MapLoader({ p: "{% cycle a, 2, 3 %}" }) });
    const output = await compilingAfter(2, () => env.render("{% include 'p' %}".repeat(6), { a: 1 }));
    expect(output).toBe("123123");
  });

  test.each(["{% break %}", "{% include 'leave' %}"])(
    "lets a tag that fails cancel %s in its body, in a long loop too",
    async (jump) => {
      const loader = new MapLoader({ leave: "{% break %}" });
      const env = new Environment({ tolerance: "lax", undefined: "strict", loader });
      env.addBlock("wrap", { compile: ({ body, args }) => `${body} + ${args[0]}` });
      const source = `{% for i in (1..3) %}{{ i }}{% wrap missing %}${jump}{% endwrap %}{% endfor %}`;
      expect(await compilingAfter(1, () => env.render(source))).toBe("123");
    },
  );

  test("reports a fault of the compiler, and does not hide it behind the interpreter", () => {
    watchCompiles(() => new Function.prototype.constructor("not JavaScript"));
    const page = new Environment().fromString("a");
    expect(() => repeat(BUSY, () => page.render())).toThrow(/Unexpected identifier/);
  });
});

describe.each(["auto", "compile"])("a template that is too large to compile, under execution: %j", (execution) => {
  test("is interpreted", async () => {
    stopClock();
    const page = new Environment({ execution, limits: "untrusted" }).fromString("{{a[0]}}".repeat(20_000));
    expect(() => page.code).toThrow("sourceSize");
    const outputs = await compilingAfter(0, () => repeat(2, () => page.render({ a: ["x"] })));
    expect(outputs).toEqual(repeat(2, () => "x".repeat(20_000)));
  });
});

describe("the other values of execution", () => {
  test('"compile" compiles before the first render', () => {
    const compiled = watchCompiles();
    expect(new Environment({ execution: "compile" }).render("a")).toBe("a");
    expect(compiled).toEqual(["template"]);
  });

  test('"compile" says what to do where new Function is barred', () => {
    watchCompiles(() => {
      throw new EvalError("refused");
    });
    expect(() => new Environment({ execution: "compile" }).render("a")).toThrow(
      'Liquid error (<template>:1:1): this host does not allow new Function (refused); set the option "execution"',
    );
  });

  test('"interpret" never generates code, but can still show it', () => {
    const compiled = watchCompiles();
    const page = new Environment({ execution: "interpret" }).fromString("{% for i in (1..n) %}.{% endfor %}");
    expect(repeat(3, () => page.render({ n: BUSY }).length)).toEqual([BUSY, BUSY, BUSY]);
    expect(page.code).toContain("function template(");
    expect(compiled).toEqual([]);
  });
});

describe.each([
  ['execution: "interpret"', () => new Environment({ execution: "interpret" })],
  ["liquid-compiler/interpreter", () => new interpreter.Environment()],
])("a tag with a compile hook, under %s", (_, open) => {
  test("is rendered by its render function", () => {
    expect(
      open()
        .addTag("hi", { compile: () => '"compiled"', render: () => "rendered" })
        .render("{% hi %}"),
    ).toBe("rendered");
  });

  test("is an error that names the remedy if it has none", () => {
    const env = open().addTag("hi", { compile: () => '"compiled"' });
    expect(() => env.render("a {% hi %}")).toThrow(
      /:1:3\): the tag "hi" has only a compile hook.*give it a render function/,
    );
  });
});

describe("liquid-compiler/interpreter", () => {
  test("renders without generating code", () => {
    const compiled = watchCompiles();
    const page = interpreter.template("{{ a | upcase }}");
    expect(new Set(repeat(BUSY, () => page.render({ a: "x" })))).toEqual(new Set(["X"]));
    expect(compiled).toEqual([]);
  });

  test("refuses what needs the code generator", () => {
    expect(() => interpreter.template("a").code).toThrow('import from "liquid-compiler"');
    expect(() => new interpreter.Environment({ execution: "compile" })).toThrow('import from "liquid-compiler"');
    const { diagnostics } = new interpreter.Environment().addTag("hi", { compile: () => "1" }).audit("{% hi %}");
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining("only a compile hook")]);
  });
});

describe("partials in compiled code", () => {
  function busyPage(sources, options) {
    const env = new Environment({ loader: new MapLoader(sources), execution: "compile", ...options });
    const page = env.fromString("{% render 'a' %}{% render 'a' %}{% include 'b' %}");
    repeat(3, () => page.render());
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

// Last, because the refusal is remembered for the rest of the process.
test('execution: "auto" tries a barred new Function once, and goes on interpreting', () => {
  const compiled = watchCompiles(() => {
    throw new EvalError("refused");
  });
  const loop = "{% for i in (1..n) %}.{% endfor %}";
  for (const source of [loop, `${loop}${loop}`]) {
    const page = new Environment().fromString(source);
    expect(new Set(repeat(3, () => page.render({ n: BUSY })))).toEqual(
      new Set([".".repeat((BUSY * source.length) / loop.length)]),
    );
  }
  expect(compiled).toHaveLength(1);
});
