import { setImmediate as turn } from "node:timers/promises";
import { Environment, LimitError, LiquidError, LiquidSyntaxError, safe } from "liquid-compiler";
import { describe, expect, test, vi } from "vitest";
import { failure, failureAsync, render, renderAsync } from "../support/render.js";

const partials = { p: "({{ v }}{{ a }}{% assign a = 'p' %})", again: "{% t %}" };
const tag = (definition, options) => ({ partials, setup: (env) => env.addTag("t", definition), ...options });
const block = (definition, options) => ({ partials, setup: (env) => env.addBlock("t", definition), ...options });

describe("a simple tag", () => {
  test.each([
    ["{% t  any <text> 'at all  %}", (t) => t.markup, "any <text> 'at all"],
    [
      "{% t 1, 2.0, d, k: (1..2), j: 'x' %}",
      (t) => JSON.stringify([t.args, t.kwargs]),
      '[[1,2,"D"],{"k":[1,2],"j":"x"}]',
    ],
    ["{% t 1 d k: 2 %}", (t) => JSON.stringify([t.args, t.kwargs]), '[[1,"D"],{"k":2}]'],
    ["{% t %}", (t) => JSON.stringify([t.name, t.markup, t.args, t.kwargs]), '["t","",[],{}]'],
    ["{% assign a = 2 %}{% t a | plus: 1 %}", (t) => t.evaluate(t.markup), "3"],
    ["{% for i in (1..2) %}{% t %}{% endfor %}", (t) => t.evaluate("i | times: forloop.length"), "24"],
    [
      "{% assign a = 1 %}{% for i in (2..2) %}{% t %}{% endfor %}",
      (t) => [t.get("a"), t.get("i"), t.get("d"), t.get("gone")],
      "12D",
    ],
    ["{% for i in (1..2) %}{% t %}{% endfor %}", (t) => t.get("forloop").index, "12"],
    ["{% assign a = 1 %}{% t %}{{ a }}{% t %}{{ a | plus: 1 }}", (t) => t.set("a", t.get("a") * 5), "526"],
    ["{{ d }}{% for i in (1..2) %}{% t %}{{ d }}{% endfor %}{{ d }}", (t) => t.set("d", t.get("i")), "D122"],
    ["{% include 'again' %}{{ a }}", (t) => t.set("a", 1), "1"],
    ["{% render 'again' %}[{{ a }}]", (t) => t.set("a", 1), "[]"],
    ["{% t %}{% render 'again' %}", (t) => (t.registers.count = (t.registers.count ?? 0) + 1), "12"],
    ["\n {% t %}", ({ location }) => `${location.line}:${location.column}`, "\n 2:2"],
    ["{% liquid\n t a b\n t c\n%}", ({ markup }) => `<${markup}>`, "<a b><c>"],
    ["{% if true %} {% t %} {% endif %}", () => "x", " x "],
    ["{% assign a = 1 %}{% t %}{{ a }}", (t) => t.renderTemplate("p", { v: "V" }), "(V1)p"],
    ["{% assign a = 1 %}{% t %}{{ a }}", (t) => t.renderTemplate("p", { v: "V" }, { isolated: true }), "(V)1"],
  ])("%j with %s", async (source, definition, output) => {
    expect(await render(source, { d: "D" }, tag(definition))).toBe(output);
  });

  test("an undefined word in its markup is an error only if it reads its arguments", async () => {
    expect(
      await render(
        "{% t gone %}",
        {},
        tag((t) => t.markup, { undefined: "strict" }),
      ),
    ).toBe("gone");
    expect(
      (
        await failure(
          "{% t gone %}",
          {},
          tag((t) => t.args, { undefined: "strict" }),
        )
      ).code,
    ).toBe("undefined-variable");
    expect(
      await failure(
        "{% t <a> %}",
        {},
        tag((t) => t.args),
      ),
    ).toBeInstanceOf(LiquidSyntaxError);
    expect(
      await failure(
        "{% t %}",
        {},
        tag((t) => t.evaluate("a +")),
      ),
    ).toBeInstanceOf(LiquidSyntaxError);
  });

  test("may wait", async () => {
    const definition = async (t) => {
      t.set("a", await turn(t.args[0] + t.kwargs.k));
      return [await t.evaluate("late | plus: 1"), await t.get("late"), await t.renderTemplateAsync("p", { v: "V" })];
    };
    expect(await renderAsync("{% t late, k: late %}{{ a }}", { late: Promise.resolve(1) }, tag(definition))).toBe(
      "21(V2)p",
    );
    expect(() => new Environment().addTag("t", async () => "").render("{% t %}")).toThrow(/renderAsync/);
  });

  test("gets a list with its promises settled", async () => {
    expect(
      await renderAsync(
        "{% t list %}",
        { list: [turn(1)] },
        tag((t) => JSON.stringify(t.args)),
      ),
    ).toBe("[[1]]");
  });

  test("is told when it passes no text", async () => {
    expect(
      (
        await failure(
          "{% t %}",
          {},
          tag((t) => t.evaluate(1)),
        )
      ).detail,
    ).toMatch(/text of an expression/);
    expect(
      (
        await failure(
          "{% t %}",
          {},
          tag((t) => t.renderTemplate()),
        )
      ).detail,
    ).toMatch(/must be a string/);
  });

  test("may hand a partial a promise", async () => {
    const definition = (t) => t.renderTemplateAsync("p", { v: turn("V") }, { isolated: t.args[0] });
    expect(await renderAsync("{% t true %}{% t false %}", {}, tag(definition))).toBe("(V)(V)");
  });

  test("has what it returns escaped, unless that is safe or was rendered", async () => {
    const options = (definition) => tag(definition, { autoescape: true });
    expect(
      await render(
        "{% t %}",
        {},
        options(() => "<"),
      ),
    ).toBe("&lt;");
    expect(
      await render(
        "{% t %}",
        {},
        options(() => safe("<")),
      ),
    ).toBe("<");
    expect(
      await render(
        "{% t %}",
        {},
        options((t) => t.renderTemplate("p", { v: "<" })),
      ),
    ).toBe("(&lt;)");
  });

  test("that throws gives a located error with its cause", async () => {
    const cause = new TypeError("boom");
    const errors = [
      await failure(
        "\n {% t %}",
        {},
        tag(() => {
          throw cause;
        }),
      ),
      await failureAsync(
        "\n {% t %}",
        {},
        tag(() => Promise.reject(cause)),
      ),
    ];
    for (const error of errors) {
      expect(error).toBeInstanceOf(LiquidError);
      expect(error).toMatchObject({ cause, line: 2, column: 2, markup: "{% t %}" });
    }
  });

  test("that renders itself meets the depth limit", async () => {
    expect(
      await failure(
        "{% t %}",
        {},
        tag((t) => t.renderTemplate("again")),
      ),
    ).toBeInstanceOf(LimitError);
  });
});

describe("a simple block", () => {
  test.each([
    ["{% t %}a{{ d }}{% endt %}", (t) => t.body().length, "2"],
    ["{% t %}{% t %}a{% endt %}{% endt %}", (t) => `<${t.body()}>`, "<<a>>"],
    ["{% t %}{% increment n %}{% endt %}{% increment n %}", (t) => t.body() + t.body(), "012"],
    ["{% t %}{% assign a = 1 %}{% endt %}[{{ a }}]", () => "", "[]"],
    ["{% assign a = 1 %}{% t %}{% assign a = 2 %}{% endt %}{{ a }}", (t) => t.body() + t.get("a"), "22"],
    ["{% assign a = 1 %}{% t a %}{% assign a = 2 %}{% endt %}", (t) => t.body() + t.args[0], "1"],
    ["{% t %}{{ d }}{% include 'p' %}{% endt %}{{ d }}", (t) => t.body({ d: 1, v: 2 }), "1(2)D"],
    ["{% for i in (1..2) %}{% t %}{{ i }}{{ forloop.last }}{% endt %}{% endfor %}", (t) => t.body(), "1false2true"],
    [
      "{% for i in (1..3) %}{% t %}{{ i }}{% if i == 2 %}{% break %}{% endif %}{% endt %},{% endfor %}",
      (t) => t.body(),
      "1,2",
    ],
    [
      "{% for i in (1..2) %}{% t %}{{ i }}{% continue %}{% endt %},{% endfor %}{% t %}{% endt %}.",
      (t) => t.body() + t.body(),
      "1122.",
    ],
    ["{% t %} {% endt %}", (t) => `[${t.body()}]`, "[ ]"],
    ["{% liquid\n t\n echo d\n endt\n%}", (t) => `[${t.body()}]`, "[D]"],
  ])("%j with %s", async (source, definition, output) => {
    expect(await render(source, { d: "D" }, block(definition))).toBe(output);
  });

  test("waits for its body with bodyAsync, also several times at once", async () => {
    const definition = (t) => Promise.all([1, 2].map((n) => t.bodyAsync({ n })));
    expect(
      await renderAsync("{% t %}<{{ late }}{{ n }}>{% endt %}", { late: () => turn("L") }, block(definition)),
    ).toBe("<L1><L2>");
  });

  test("is pointed to bodyAsync when body meets a promise", async () => {
    const error = await failureAsync(
      "{% t %}{{ late }}{% endt %}",
      { late: Promise.resolve(1) },
      block((t) => t.body()),
    );
    expect(error.message).toContain("bodyAsync");
  });

  test("uses the sync side of a loader in body and renderTemplate", async () => {
    const loader = { load: (name) => ({ source: name }), loadAsync: async (name) => ({ source: name }) };
    const definition = (t) => t.body() + t.renderTemplate("b");
    expect(await render("{% t %}{% render 'a' %}{% endt %}{% render 'c' %}", {}, block(definition, { loader }))).toBe(
      "abc",
    );
  });

  test("has its body escaped once", async () => {
    const source = "{% t %}<b>{{ x }}</b>{% endt %}";
    expect(
      await render(
        source,
        { x: "&" },
        block((t) => t.body(), { autoescape: true }),
      ),
    ).toBe("<b>&amp;</b>");
    expect(
      await render(
        source,
        { x: "&" },
        block((t) => safe(`<p>${t.body()}`), { autoescape: true }),
      ),
    ).toBe("<p><b>&amp;</b>");
  });

  test("can catch an error in its body, which otherwise keeps its own place", async () => {
    const source = "{% t %}a\n{{ 1 | modulo: 0 }}{% endt %}!";
    const rescue = (t) => {
      try {
        return t.body();
      } catch (error) {
        return error.code;
      }
    };
    expect(await render(source, {}, block(rescue))).toBe("filter-error!");
    expect(
      await failure(
        source,
        {},
        block((t) => t.body()),
      ),
    ).toMatchObject({ line: 2, code: "filter-error" });
  });

  test("needs its end tag", async () => {
    expect(
      (
        await failure(
          "{% t %}a",
          {},
          block(() => ""),
        )
      ).code,
    ).toBe("unclosed-tag");
  });
});

describe("the full form", () => {
  test("has clauses", async () => {
    const definition = {
      clauses: ["option", "else"],
      render: (t) => t.clauses.find((clause) => clause.name === "else" || clause.args[0] === t.args[0]).body(),
    };
    const source =
      "{% for i in (1..3) %}{% t i %}{% option 1 %}a{% option 2 %}{% if false %}{% else %}b{% endif %}{% else %}c{% endt %}{% endfor %}";
    expect(await render(source, {}, tag(definition))).toBe("abc");
    expect((await failure("{% option %}", {}, tag(definition))).code).toBe("unexpected-tag");
  });

  test("has a raw body", async () => {
    expect(
      await render("{% t %}{{ a }}{% if %}{% endt %}", {}, tag({ raw: true, render: (t) => t.body().toUpperCase() })),
    ).toBe("{{ A }}{% IF %}");
  });

  const repeat = {
    parse(markup) {
      const [, count, name] = /^(.+) times as (\w+)$/.exec(markup) ?? [];
      if (!name) throw new SyntaxError("expected COUNT times as NAME");
      return { count, name };
    },
    reads: ({ count }) => [count],
    binds: ({ name }) => [name],
    assigns: ["repeated"],
    render(t) {
      t.set("repeated", true);
      return Array.from({ length: t.evaluate(t.parsed.count) }, (_, index) => t.body({ [t.parsed.name]: index }));
    },
  };
  const REPEAT = "{% t order.count times as n %}{{ n }}{{ mark }}{% endt %}{{ repeated }}";

  test("parses its own markup", async () => {
    expect(await render(REPEAT, { order: { count: 2 }, mark: "," }, block(repeat))).toBe("0,1,true");
    const error = await failure("\n{% t twice %}{% endt %}", {}, block(repeat));
    expect(error).toBeInstanceOf(LiquidSyntaxError);
    expect(error).toMatchObject({
      line: 2,
      detail: expect.stringContaining("expected COUNT"),
      cause: expect.any(SyntaxError),
    });
  });

  test("tells analysis what it reads and binds", () => {
    const { globals } = new Environment().addBlock("t", repeat).fromString(REPEAT).analyze();
    expect(Object.keys(globals).sort()).toEqual(["mark", "order.count"]);
  });

  test("may be an instance of a class", async () => {
    class Greeting {
      #word = "hello";
      mark = "!";
      render(t) {
        return `${this.#word} ${t.markup}${this.mark}`;
      }
    }
    expect(await render("{% t you %}", {}, tag(new Greeting()))).toBe("hello you!");
  });

  test.each([
    [{}, /needs a render or a compile/],
    [undefined, /must be a function or an object/],
    [{ render: String, clause: [] }, /"t\.clause"/],
    [{ render: String, clauses: "else" }, /"t\.clauses"/],
    [{ compile: String, clauses: ["else"] }, /clauses/],
  ])("%j is refused", (definition, message) => {
    expect(() => new Environment().addTag("t", definition)).toThrow(message);
  });
});

describe("a compile hook", () => {
  test("is given arguments, keywords, the body and literals", async () => {
    const compile = ({ args, kwargs, body, markup, literal }) =>
      `[${args[0]} * ${kwargs.by}, ${body}.toUpperCase(), ${literal(markup)}].join("|")`;
    const source = `{% for i in (2..2) %}{% t i, by: 2.0, x: '"\\</script>' %}a{{ i }}{% endt %}{% endfor %}`;
    for (const autoescape of [false, true]) {
      const options = block({ compile }, { autoescape });
      expect(await render(source, {}, options)).toBe(
        await render("{{ text }}", { text: `4|A2|i, by: 2.0, x: '"\\</script>'` }, { autoescape }),
      );
    }
  });

  test("runs once, and its JavaScript is in the code", () => {
    const compile = vi.fn(({ args }) => `Math.hypot(${args})`);
    const page = new Environment().addTag("t", { compile }).fromString("{% t a, 4 %}");
    expect(page.render({ a: 3 }) + page.render({ a: 0 })).toBe("54");
    expect(compile).toHaveBeenCalledOnce();
    expect(page.code).toContain("Math.hypot");
  });

  test("that fails is found by audit", () => {
    const { diagnostics } = new Environment().addTag("t", { compile: () => "1 +" }).audit("\n{% t %}");
    expect(diagnostics).toMatchObject([{ code: "host-error", range: { start: { line: 2 } } }]);
  });

  test("may give a promise", async () => {
    expect(await renderAsync("{% t 1 %}", {}, tag({ compile: ({ args }) => `Promise.resolve(${args[0]})` }))).toBe("1");
  });

  test("has a body that it passes on escaped once", async () => {
    expect(
      await render("{% t %}<b>{{ '&' }}{% endt %}", {}, block({ compile: ({ body }) => body }, { autoescape: true })),
    ).toBe("<b>&amp;");
  });

  test.each(["1 +", "1); (2", "await 1", undefined, "null.x"])(
    "that returns %j gives a located error",
    async (code) => {
      expect(await failure("\n{% t %}", {}, tag({ compile: () => code }))).toMatchObject({
        line: 2,
        cause: expect.any(Error),
      });
    },
  );
});

describe("the registry of tags", () => {
  test("a change reaches earlier templates", () => {
    const env = new Environment().addTag("t", () => "old");
    const page = env.fromString("{% t %}{% echo 1 %}");
    expect(page.render()).toBe("old1");
    env.addTag("t", () => "new").addTag("echo", (t) => `<${t.markup}>`);
    expect(page.render()).toBe("new<1>");
    expect([env.removeTag("t"), env.removeTag("t")]).toEqual([true, false]);
    expect(() => page.render()).toThrow(LiquidSyntaxError);
    env.addTag("t", () => "back");
    expect(page.render()).toBe("back<1>");
  });

  test("a tolerant environment takes a tag after the template that uses it", () => {
    const env = new Environment({ tolerance: "lax" });
    const page = env.fromString("{% t %}a{% endt %}");
    env.addBlock("t", (t) => t.body().toUpperCase());
    expect(page.render()).toBe("A");
  });

  test.each(["include", "raw", "liquid", "comment", "if"])("the built-in %s can be removed or replaced", (name) => {
    const env = new Environment();
    env.removeTag(name);
    expect(env.audit(`{% ${name} %}`).diagnostics[0].code).toBe("unknown-tag");
    expect(env.addTag(name, (t) => t.markup).render(`{% ${name} x %}{{ 1 }}`)).toBe("x1");
    expect(new Environment().tags.has(name)).toBe(true);
  });

  test("lists each tag with its shape", () => {
    const { tags } = new Environment().addTag("t", { clauses: ["or"], render: String });
    expect([tags.get("t"), tags.get("assign")]).toEqual([
      { block: true, clauses: ["or"] },
      { block: false, clauses: [] },
    ]);
  });

  test("extensions leave the code of other templates as it was", () => {
    const source = "{% assign a = b | upcase %}{% for i in c %}{{ a }}{{ i }}{% endfor %}";
    const env = new Environment().addBlock("t", String).addFilter("f", String, { withContext: true });
    expect(env.fromString(source).code).toBe(new Environment().fromString(source).code);
  });
});
