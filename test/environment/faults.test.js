import { Environment, LimitError, LiquidSyntaxError, UndefinedError } from "liquid-compiler";
import { describe, expect, test, vi } from "vitest";
import { failure, render, renderAsync } from "../support/render.js";

describe("undefined", () => {
  const data = { user: { name: "Ada", none: null, tags: ["a"] }, nothing: null, key: "gone" };
  const partials = { p: "{{ v }}" };

  const PRINTS = [
    "{{ gone }}",
    "{{ user.gone }}",
    "{{ user.tags[3] }}",
    "{{ user[key] }}",
    "{{ gone.deep.er }}",
    "{% echo gone %}",
    "{{ gone | upcase }}",
    "{{ 'a' | append: gone }}",
    "{% for i in gone %}x{% endfor %}",
    "{% assign v = gone %}{{ v }}",
    "{% render 'p', v: gone %}",
    "{% include 'p', v: gone %}",
    "{% render 'p' %}",
    "{% cycle gone %}",
    "{% if false %}{% assign v = 1 %}{% endif %}{{ v }}",
  ];
  const TESTS = [
    ["{% if gone %}y{% else %}n{% endif %}", "n"],
    ["{% unless user.gone.deep %}n{% endunless %}", "n"],
    ["{% if false %}{% elsif gone == 1 or gone %}{% else %}n{% endif %}", "n"],
    ["{% case gone %}{% when 1 %}y{% else %}n{% endcase %}", "n"],
    ["{{ gone | default: 'd' }}{{ user.gone.deep | default: 'e' }}", "de"],
  ];

  test.each(PRINTS)("%s is an error in both strict modes only", async (source) => {
    expect(await render(source, data, { partials })).toBe(source.includes("append") ? "a" : "");
    for (const mode of ["strict", "strict-output"]) {
      const error = await failure(source, data, { partials, undefined: mode });
      expect(error).toBeInstanceOf(UndefinedError);
      expect(error.line).toBe(1);
    }
  });

  test.each(TESTS)("%s is an error only in strict", async (source, output) => {
    for (const mode of ["silent", "debug", "strict-output"])
      expect(await render(source, data, { undefined: mode })).toBe(output);
    expect(await failure(source, data, { undefined: "strict" })).toBeInstanceOf(UndefinedError);
  });

  test.each(["debug", "strict", "strict-output", () => "?"])("nil is defined under %s", async (mode) => {
    const source =
      "[{{ nothing }}{{ user.none }}{{ nil }}{% assign v = nil %}{{ v }}{% render 'p', v: nil %}{% assign w = nothing | first %}{{ w }}]";
    expect(await render(source, data, { partials, undefined: mode })).toBe("[]");
  });

  test("a look-up that is never reached is no error", async () => {
    expect(await render("{% if true or gone %}y{% else %}{{ gone }}{% endif %}", {}, { undefined: "strict" })).toBe(
      "y",
    );
  });

  test("the error names the path and its place", async () => {
    const error = await failure("\n {{ user.gone }}", data, { undefined: "strict" });
    expect(error).toMatchObject({ code: "undefined-variable", line: 2, column: 5 });
    expect(error.detail).toContain("user.gone");
  });

  test("debug prints what is missing, and loops over nothing", async () => {
    const source = "{{ gone }} {{ user.gone }}{% for i in gone %}x{% endfor %}";
    expect(await render(source, data, { undefined: "debug" })).toBe("[undefined: gone] [undefined: user.gone]");
  });

  test("a function supplies the value", async () => {
    const source = "{{ gone }} {{ user.gone | upcase }} {{ a.b.c }} {% if gone %}y{% endif %}";
    expect(await render(source, data, { undefined: (path) => `<${path}>` })).toBe("<gone> <USER.GONE> <a.b.c> y");
    expect(await renderAsync("{{ gone }}", {}, { undefined: async (path) => path })).toBe("gone");
    expect(await render("{{ gone }}", {}, { undefined: () => "<", autoescape: true })).toBe("&lt;");
  });

  test("what the function throws is located", async () => {
    const cause = new Error("no");
    const error = await failure(
      "{{ gone }}",
      {},
      {
        undefined: () => {
          throw cause;
        },
      },
    );
    expect(error).toMatchObject({ cause, line: 1 });
  });
});

describe("tolerance", () => {
  const partials = { bad: "<{{ 1 | divided_by: 0 }}>", broken: "<{% nope %}>" };

  test.each([
    ["a{{ 1 | divided_by: 0 }}b", "a!b"],
    ["a{{ x | }}b{{ 1 + }}c", "a!b!c"],
    ["a{% nope %}b", "a!b"],
    ["a{% endif %}b", "a!b"],
    ["a{{ 1 | nope }}b", "a!b"],
    ["a{{ 1 | plus }}b", "a!b"],
    ["a{% if == %}x{% endif %}b", "a!b"],
    ["a{% if 1 > 'x' %}x{% else %}y{% endif %}b", "a!b"],
    ["a{% render 'gone' %}b", "a!b"],
    ["a{% render 'bad' %}{% include 'bad' %}b", "a<!><!>b"],
    ["a{% render 'broken' %}b", "a<!>b"],
    ["{% for i in (0..2) %}{{ 2 | divided_by: i }},{% endfor %}", "!,2,1,"],
    ["{% capture c %}x{{ 1 | modulo: 0 }}y{% endcapture %}[{{ c }}]", "[x!y]"],
    ["{% liquid\n echo 1\n nope\n echo 2\n%}", "1!2"],
  ])("%j", async (source, warned) => {
    expect((await failure(source, {}, { partials })).line).toBe(source.includes("\n") ? 3 : 1);
    expect(await render(source, {}, { partials, tolerance: "warn", onError: () => "!" })).toBe(warned);
    const onError = vi.fn(() => "!");
    expect(await render(source, {}, { partials, tolerance: "lax", onError })).toBe(warned.replaceAll("!", ""));
    expect(onError).not.toHaveBeenCalled();
  });

  test("strict throws a syntax fault from fromString", () => {
    expect(() => new Environment().fromString("{% if false %}{% nope %}{% endif %}")).toThrow(LiquidSyntaxError);
  });

  test("warn hands over each located error, in every render", () => {
    const errors = [];
    const env = new Environment({ tolerance: "warn", undefined: "strict", onError: (error) => errors.push(error) });
    const page = env.fromString("{% nope %}\n{{ gone }}", { name: "page" });
    expect(page.render() + page.render()).toBe("\n\n");
    const once = ["unknown-tag page:1", "undefined-variable page:2"];
    expect(errors.map(({ code, templateName, line }) => `${code} ${templateName}:${line}`)).toEqual([...once, ...once]);
  });

  test("onError is console.warn by default", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    expect(new Environment({ tolerance: "warn" }).render("a{% nope %}b")).toBe("ab");
    expect(String(warn.mock.calls[0][0])).toContain("nope");
    warn.mockRestore();
  });

  test("what onError returns is escaped", async () => {
    expect(await render("{% nope %}", {}, { tolerance: "warn", autoescape: true, onError: () => "<" })).toBe("&lt;");
  });

  test("what onError throws ends the render, and is not handed to it again", async () => {
    const onError = vi.fn(() => {
      throw new RangeError("stop");
    });
    const env = new Environment({ tolerance: "warn", onError });
    expect(() => env.render("{% if true %}{% for i in (1..3) %}{% nope %}{% endfor %}{% endif %}")).toThrow("stop");
    expect(onError).toHaveBeenCalledOnce();
  });

  test("a rejected promise fails only its node", async () => {
    const data = () => ({ late: () => Promise.reject(new Error("no")) });
    expect(await renderAsync("a{{ late }}b", data, { tolerance: "warn", onError: ({ cause }) => cause.message })).toBe(
      "anob",
    );
  });

  test.each(["warn", "lax"])("a limit throws under %s", async (tolerance) => {
    const options = { tolerance, onError: () => "!", limits: { loopIterations: 5, nestingDepth: 2 } };
    expect(await failure("{% for i in (1..9) %}{{ i }}{% endfor %}", {}, options)).toBeInstanceOf(LimitError);
    expect(await failure("{% if 1 %}".repeat(4) + "{% endif %}".repeat(4), {}, options)).toBeInstanceOf(LimitError);
  });
});
