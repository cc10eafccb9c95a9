import { parse } from "acorn";
import {
  Environment,
  LiquidError,
  LiquidSyntaxError,
  MapLoader,
  Template,
  template,
  UnknownFilterError,
} from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { failure, render } from "../support/render.js";

describe("validation", () => {
  test.each([
    [{ autoEscape: true }, /unknown option "autoEscape".*autoescape/],
    [{ syntax: { not: true } }, /"syntax\.not"/],
    [{ syntax: { ternary: 1 } }, /"syntax\.ternary"/],
    [{ delimiters: { tagStart: 1 } }, /"delimiters\.tagStart"/],
    [{ delimiters: { tagStart: "{{" } }, /"delimiters"/],
    [{ limits: { loops: 1 } }, /"limits\.loops"/],
    [{ limits: { time: -1 } }, /"limits\.time"/],
    [{ limits: { valueSize: { items: 0.5 } } }, /"limits\.valueSize\.items"/],
    [{ limits: "trusted" }, /"limits"/],
    [{ limits: null }, /"limits"/],
    [{ loader: {} }, /"loader"/],
    [{ globals: [] }, /"globals"/],
    [{ grammar: "lax" }, /"grammar" must be "strict" or "legacy", not "lax"/],
    [{ tolerance: true }, /"tolerance"/],
    [{ onError: "log" }, /"onError"/],
    [{ undefined: "loud" }, /"undefined"/],
    [{ autoescape: "html" }, /"autoescape"/],
    [{ cacheSize: -1 }, /"cacheSize"/],
    [{ cacheSize: NaN }, /"cacheSize"/],
    [{ timeZone: "Mars/Olympus" }, /"timeZone"/],
    [{ timeZone: "" }, /"timeZone"/],
    [{ locale: "en_US" }, /"locale"/],
    [{ now: new Date() }, /"now"/],
    [{ templateClass: class {} }, /"templateClass"/],
    ...["strictFilters", "templateComments", "suppressBlankBlocks", "extra", "autoReload", "optimize"].map((name) => [
      { [name]: "yes" },
      new RegExp(`"${name}"`),
    ]),
  ])("%j is refused by name", (options, message) => {
    expect(() => new Environment(options)).toThrow(message);
  });

  test("so are the options and the data of each call", async () => {
    const env = new Environment({ loader: new MapLoader({ page: "" }) });
    expect(() => env.fromString("", { nmae: "x" })).toThrow(/"nmae"/);
    expect(() => env.fromString("", { line: 0 })).toThrow(/"line"/);
    expect(() => env.fromString({ type: "Template", body: [] })).toThrow(/string/);
    expect(() => env.getTemplate("page", { arg: 1 })).toThrow(/"arg"/);
    expect(() => env.getTemplate(7)).toThrow(/must be a string/);
    expect(() => env.render("", {}, { timezone: "UTC" })).toThrow(/"timezone"/);
    expect(() => env.render("", "text")).toThrow(/render data/);
    expect(() => env.fromString("").stream({}, { signal: true })).toThrow(/"signal"/);
    await expect(env.renderAsync("", [])).rejects.toThrow(/render data/);
    expect(() => template("", { autoEscape: true })).toThrow(/"autoEscape"/);
  });

  test("an option that is undefined keeps its default", async () => {
    expect(await render("{{ s.first }}", { s: "ab" }, { syntax: { stringFirstAndLast: undefined } })).toBe("a");
  });

  test("a later change to the options object changes nothing", () => {
    const options = { autoescape: true, syntax: { ternary: true } };
    const env = new Environment(options);
    options.autoescape = options.syntax.ternary = false;
    expect(env.render("{{ '<' if true else 1 }}")).toBe("&lt;");
  });
});

describe("variables", () => {
  test("are sought in locals, data, matter, the template's globals, then the environment's", async () => {
    const layer = (names, value) => Object.fromEntries([...names].map((name) => [name, value]));
    const options = { globals: layer("abcde", 5), source: { globals: layer("abcd", 4), matter: layer("abc", 3) } };
    expect(await render("{% assign a = 1 %}{{ a }}{{ b }}{{ c }}{{ d }}{{ e }}", layer("ab", 2), options)).toBe(
      "12345",
    );
  });

  test("nil in the data hides a global", async () => {
    expect(await render("[{{ a }}]", { a: null }, { globals: { a: 1 } })).toBe("[]");
  });

  test("a rendered partial sees data and globals, but no assigns or loop variables", async () => {
    const options = {
      globals: { g: "G" },
      source: { matter: { m: "M" } },
      partials: { p: "{{ d }}{{ g }}{{ m }}[{{ a }}{{ i }}]" },
    };
    const source = "{% assign a = 1 %}{% assign d = 2 %}{% for i in (1..1) %}{% render 'p' %}{% endfor %}";
    expect(await render(source, { d: "D" }, options)).toBe("DGM[]");
  });

  test("templates of one source keep their own globals", () => {
    const env = new Environment();
    const pages = [{ globals: { a: 1 } }, { matter: { a: 2 } }, undefined].map((own) => env.fromString("{{ a }}", own));
    expect(pages.map((page) => page.render())).toEqual(["1", "2", ""]);
  });

  test("data and globals may be Maps", async () => {
    expect(await render("{{ a }}{{ b }}", new Map([["a", 1]]), { globals: new Map([["b", 2]]) })).toBe("12");
  });

  test("registers are out of a template's sight", async () => {
    expect(await render("[{{ key }}{{ registers.key }}]", {}, { render: { registers: { key: 1 } } })).toBe("[]");
  });
});

describe("delimiters and comments", () => {
  const delimiters = {
    tagStart: "<%",
    tagEnd: "%>",
    outputStart: "[[",
    outputEnd: "]]",
    commentStart: "(*",
    commentEnd: "*)",
  };

  test.each([
    ["<% if a %>[[ a ]]<% endif %>{{ a }}{% x %}", "1{{ a }}{% x %}"],
    ["a <%- echo 1 -%> b [[- 2 -]] c (*- note -*) d", "a1b2cd"],
    ["<% raw %>[[ a ]]<% endraw %><% comment %><% if %><% endcomment %>", "[[ a ]]"],
    ["<% liquid\n assign b = 2\n echo b\n%>", "2"],
    ["<% render 'p' %>", "1"],
  ])("%j", async (source, output) => {
    expect(await render(source, { a: 1 }, { delimiters, templateComments: true, partials: { p: "[[ a ]]" } })).toBe(
      output,
    );
  });

  test("an empty or missing one keeps its default", async () => {
    const options = { delimiters: { tagStart: "", outputStart: "${", outputEnd: "}" } };
    expect(await render("{% if true %}${ 1 }{% endif %}", {}, options)).toBe("1");
  });

  test("one start may begin with another", async () => {
    const options = { delimiters: { tagStart: "<%", tagEnd: "%>", outputStart: "<%=", outputEnd: "%>" } };
    expect(await render("<% if true %><%= 1 %><% endif %>", {}, options)).toBe("1");
  });

  test("{# #} is a comment only on request", async () => {
    expect(await render("a{# {{ 1 }}\n #}b", {}, { templateComments: true })).toBe("ab");
    expect(await render("a{# {{ 1 }} #}b")).toBe("a{# 1 #}b");
    expect(await failure("a{# b", {}, { templateComments: true })).toBeInstanceOf(LiquidSyntaxError);
  });
});

describe.each(["strict", "legacy"])("syntax switches in the %s grammar", (grammar) => {
  const data = { yes: true, no: false, list: [["a"], ["b", "c"]], word: "a🍋c", name: "p" };
  const partials = { p: "<{{ k }}>" };

  test.each([
    [
      "logicalNot",
      "{% if not no %}1{% endif %}{% unless not yes %}2{% endunless %}{% if yes and not 1 == 2 %}3{% endif %}",
      "123",
    ],
    ["logicalParentheses", "{% if (no and no) or yes %}1{% endif %}{% if (1..2) contains 2 %}2{% endif %}", "12"],
    ["ternary", "{{ 1 if yes else 2 }}{{ 1 if no else 2 }}{{ 3 if no }}{% assign x = 4 if yes else 5 %}{{ x }}", "124"],
    ["ternary", "{{ 'a' | upcase if no else 'b' | append: 'c' }}{% echo 1 if no else 2 %}", "bc2"],
    ["shorthandIndexes", "{{ list.0.0 }}{{ list.1.1 }}{{ list.1.size }}", "ac2"],
    [
      "keywordAssignment",
      "{% render 'p', k=1 %}{% include 'p', k = 2 %}{{ no | default: 3, allow_false=true }}",
      "<1><2>false",
    ],
    ["stringSequences", "{% for c in word %}{{ c }},{% endfor %}{{ word[1] }}{{ word[-1] }}", "a,🍋,c,🍋c"],
    ["dynamicRender", "{% render name, k: 1 %}", "<1>"],
  ])("%s: %s", async (name, source, output) => {
    expect(await render(source, data, { grammar, partials, syntax: { [name]: true } })).toBe(output);
    const without = await render(source, data, { grammar, partials }).catch((error) => {
      expect(error).toBeInstanceOf(LiquidError);
    });
    expect(without).not.toBe(output);
  });

  test("stringFirstAndLast", async () => {
    const source = "{{ word.first }}{{ word.last }}{{ list.last.first }}";
    expect(await render(source, data, { grammar })).toBe("acb");
    expect(await render(source, data, { grammar, syntax: { stringFirstAndLast: false } })).toBe("b");
  });
});

test("the legacy grammar forgives what the strict one refuses", async () => {
  expect(await render("{{ 'a' junk | upcase }}", {}, { grammar: "legacy" })).toBe("A");
  expect(await failure("{{ 'a' junk | upcase }}")).toBeInstanceOf(LiquidSyntaxError);
});

test("strictFilters", async () => {
  expect(await failure("{{ 'a' | shout | upcase }}")).toBeInstanceOf(UnknownFilterError);
  expect(await render("{{ 'a' | shout | upcase }}", {}, { strictFilters: false })).toBe("A");
});

test.each([
  ["{% if true %} {% assign a = 1 %} {% endif %}", "  "],
  ["{% unless false %} {% endunless %}", " "],
  ["{% for i in (1..2) %} {% endfor %}", "  "],
  ["{% case 1 %}{% when 1 %} {% endcase %}", " "],
])("suppressBlankBlocks: %s", async (source, kept) => {
  expect(await render(source)).toBe("");
  expect(await render(source, {}, { suppressBlankBlocks: false })).toBe(kept);
});

describe("zone, locale and clock", () => {
  const now = () => new Date("2024-07-01T12:00:00Z");
  const source = "{{ 'now' | date: '%F %H:%M %z' }}";

  test("come from the environment", async () => {
    expect(await render(source, {}, { now })).toBe("2024-07-01 12:00 +0000");
    expect(await render(source, {}, { now, timeZone: "Europe/Oslo" })).toBe("2024-07-01 14:00 +0200");
  });

  test("a render overrules them, also for constants", async () => {
    const options = { now, timeZone: "Europe/Oslo", render: { timeZone: "Asia/Tokyo", now: () => new Date(0) } };
    expect(await render(`${source} {{ 0 | date: '%H' }}`, {}, options)).toBe("1970-01-01 09:00 +0900 09");
  });

  test("the clock is read in each render", () => {
    let seconds = 0;
    const page = template("{{ 'now' | date: '%s' }}", { now: () => new Date(1000 * seconds) });
    expect([1, 2].map((time) => ((seconds = time), page.render()))).toEqual(["1", "2"]);
  });

  test("a clock that gives no Date is named", async () => {
    expect((await failure(source, {}, { now: () => 0 })).message).toMatch(/"now" must be a function that gives a Date/);
  });

  test("the locale reaches filters", async () => {
    const setup = (env) =>
      env.addFilter(
        "locale",
        function () {
          return this.locale;
        },
        { withContext: true },
      );
    expect(await render("{{ 0 | locale }}", {}, { setup })).toBe("en-US");
    expect(await render("{{ 0 | locale }}", {}, { setup, locale: "nb" })).toBe("nb");
    expect(await render("{{ 0 | locale }}", {}, { setup, locale: "nb", render: { locale: "de" } })).toBe("de");
  });
});

describe("Template", () => {
  test("templateClass is what every call returns", async () => {
    class Trimmed extends Template {
      render(...args) {
        return super.render(...args).trim();
      }
    }
    const env = new Environment({ templateClass: Trimmed, loader: new MapLoader({ page: " a " }) });
    const pages = [
      env.fromString(" a "),
      env.getTemplate("page"),
      await env.getTemplateAsync("page"),
      template(" a ", { templateClass: Trimmed }),
    ];
    expect(pages.map((page) => page instanceof Trimmed && page.render())).toEqual(["a", "a", "a", "a"]);
    expect(env.render(" a ")).toBe("a");
  });

  test("name, path and line place its errors", async () => {
    const source = { name: "cart", path: "shop/cart.liquid", line: 10 };
    expect(template("", source)).toMatchObject({ name: "cart", path: "shop/cart.liquid" });
    for (const text of ["\n {% if %}", "\n {{ 1 | divided_by: 0 }}"]) {
      const error = await failure(text, {}, { source });
      expect(error).toMatchObject({ templateName: "cart", path: "shop/cart.liquid", line: 11 });
      expect(error.message).toContain("(shop/cart.liquid:11:");
    }
  });

  test("code is JavaScript, and optimize changes it", () => {
    const [fast, plain] = [true, false].map((optimize) => template("{{ 'a' | upcase }}", { optimize }).code);
    expect(parse(fast, { ecmaVersion: "latest" }).body).toMatchObject([
      { type: "FunctionDeclaration", id: { name: "template" } },
    ]);
    expect(fast).toContain('"A"');
    expect(fast).not.toContain("upcase");
    expect(plain).toContain("upcase");
  });

  test("template() takes the options of an environment and of a source together", () => {
    expect(template("{{ a }}", { autoescape: true, name: "x", globals: { a: "<" } }).render()).toBe("&lt;");
    expect(template("{{ a }}").render({ a: "<" })).toBe("<");
  });

  test("analyze can refuse a partial whose name is computed", () => {
    const page = template("\n {% include name %}", { name: "page" });
    expect(() => page.analyze({ raiseForFailures: true })).toThrow(/page:2:2.*"name" is only known at render time/);
  });

  test("cannot be constructed without an environment", () => {
    expect(() => new Template("{{ a }}")).toThrow(/Environment/);
  });
});
