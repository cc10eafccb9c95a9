import { Environment, LimitError, MapLoader } from "liquid-compiler";
import { Liquid } from "liquidjs";
import { describe, expect, test } from "vitest";
import { failure, render, renderAsync } from "../support/render.js";

const partials = {
  root: "<{% block head %}H{% endblock %}|{% block body %}B{% block inner %}I{% endblock %}{% endblock %}>",
  middle: "{% extends 'root' %}{% block body %}m({{ block.super }}){% endblock body %}",
  strict: "[{% block main required %}{% endblock %}]",
  stillStrict: "{% extends 'strict' %}",
  list: "{% for item in items %}{% block row %}{{ item }}{% endblock %}{% endfor %}",
  split: "{% include 'top' %}.",
  top: "{% block title %}T{% endblock %}",
  card: "{% extends 'root' %}{% block head %}card{% endblock %}",
  "pages/frame": "{% block head %}{% endblock %}{% include './card' %}",
  "pages/card": "{% extends '../root' %}",
  a: "{% extends 'b' %}",
  b: "{% extends 'a' %}",
  loop: "{% layout 'loop' %}x",
  shell: "({% block %}default{% endblock %}|{% block foot %}F{% endblock %}{{ tone }})",
  wrapper: "{% layout 'shell' %}<main>{% block %}{% endblock %}</main>",
  passing: "{% layout 'shell' %}\n{% block foot %}mid {{ block.super }}{% endblock %}\n",
  moving: "{% layout 'root' %}\n{% block body %}<main>{% block %}{% endblock %}</main>{% endblock %}\n",
};
const options = { extra: true, partials };

describe("extends", () => {
  test.each([
    ["{% extends 'root' %}", "<H|BI>"],
    ["{% extends 'root' %}lost{% block head %}h{% endblock %}lost", "<h|BI>"],
    ["before {% extends 'root' %}", "before <H|BI>"],
    ["{% extends 'root' %}{% block 'inner' %}i{% endblock 'inner' %}", "<H|Bi>"],
    ["{% extends 'root' %}{% block nowhere %}x{% endblock %}", "<H|BI>"],
    ["{% extends 'middle' %}{% block head %}{{ block.super }}+page{% endblock %}", "<H+page|m(BI)>"],
    ["{% extends 'middle' %}{% block body %}p({{ block.super | downcase }}){% endblock %}", "<H|p(m(bi))>"],
    ["{% extends 'middle' %}{% block inner %}{{ block.super }}{{ block.super }}{% endblock %}", "<H|m(BII)>"],
    [
      "{% extends 'root' %}{% block body %}[{% block inner %}i{{ block.super }}{% endblock %}]{% endblock %}",
      "<H|[iI]>",
    ],
    ["{% block alone %}a{{ block.super }}{{ block.other }}{% endblock %}", "a"],
    ["{% extends parent %}{% block head %}h{% endblock %}", "<h|BI>"],
    ["{% if false %}{% extends 'root' %}{% endif %}{% block head %}h{% endblock %}", "h"],
    ["{% assign x = 1 %}{% extends 'root' %}{% block head %}{{ x }}{% endblock %}", "<1|BI>"],
    ["{% extends 'list' %}{% block row %}{{ forloop.index }}:{{ block.super }} {% endblock %}", "1:a 2:b "],
    ["{% extends 'list' %}{% block row %}{{ item }}{% break %}{% endblock %}", "a"],
    ["{% extends 'stillStrict' %}{% block main %}x{% endblock %}", "[x]"],
    ["{% extends 'split' %}{% block title %}t{% endblock %}", "t."],
    ["{% extends 'root' %}{% block inner %}{% include 'card' %}{% endblock %}", "<H|B<card|BI>>"],
    ["{% extends 'root' %}{% block inner %}{% render 'card' %}{% endblock %}", "<H|B<card|BI>>"],
    ["{% extends 'pages/frame' %}{% block head %}h{% endblock %}", "h<H|BI>"],
    ["{% include 'card' %}{% include 'card' %}", "<card|BI><card|BI>"],
    ["{% extends 'root' %}{% macro m %}M{% endmacro %}{% block head %}{% call m %}{% endblock %}", "<M|BI>"],
  ])("%s", async (source, output) => {
    expect(await render(source, { parent: "root", items: ["a", "b"] }, options)).toBe(output);
  });

  test("goes to any depth", async () => {
    const chain = { t0: "{% block b %}0{% endblock %}" };
    for (let n = 1; n < 30; n++)
      chain[`t${n}`] = `{% extends 't${n - 1}' %}{% block b %}{{ block.super }}.{% endblock %}`;
    expect(await render("{% extends 't29' %}", {}, { extra: true, partials: chain })).toBe(`0${".".repeat(29)}`);
  });

  test("waits inside block.super", async () => {
    const source = "{% extends 'list' %}{% block row %}[{{ block.super | upcase }}]{% endblock %}";
    expect(await renderAsync(source, { items: [Promise.resolve("a")] }, options)).toBe("[A]");
  });

  test("escapes once", async () => {
    const source = "{% extends 'list' %}{% block row %}<i>{{ block.super }}{{ item }}</i>{% endblock %}";
    expect(await render(source, { items: ["&"] }, { ...options, autoescape: true })).toBe("<i>&amp;&amp;</i>");
  });
});

describe("layout", () => {
  const liquidjs = new Liquid({ templates: partials });

  test.each([
    "{% layout 'shell' %}text",
    "{% layout 'shell' %}",
    "{% layout 'shell', tone: 'dim' %}a{% block foot %}{{ tone }}{{ block.super }}{% endblock %}b",
    "{% layout 'shell' %}\n{% block %}explicit {{ block.super }}{% endblock %}\n",
    "{% layout 'shell' %}{% assign tone = 'loud' %}",
    "{% layout 'shell' %}{% if false %}{% block foot %}never{% endblock %}{% endif %}",
    "{% layout 'shell' %}{% if true %}{% block foot %}reached{% endblock %}{% endif %}",
    "before {% layout 'shell' %}text",
    "{% layout none %}a{% block foot %}b{% endblock %}{% block %}c{% endblock %}",
    "{% layout name %}text",
    "{% layout 'passing' %}text{% block foot %}page {{ block.super }}{% endblock %}",
    "{% layout 'moving' %}text{% block head %}{{ block.super }}+page{% endblock %}",
    "{% layout 'split' %}{% block title %}t{% endblock %}",
    "{% layout 'shell' %}{% include 'shell' %}{% block foot %}f{% endblock %}",
  ])("agrees with LiquidJS on %j", async (source) => {
    const data = { name: "shell" };
    expect(await render(source, data, options)).toBe(await liquidjs.parseAndRender(source, data));
  });

  test("a layout can wrap its child's content", async () => {
    expect(await render("{% layout 'wrapper' %}text", {}, options)).toBe("(<main>text</main>|F)");
    expect(await render("{% layout 'wrapper' %}\n{% block %}x{% endblock %}", {}, options)).toBe("(<main>x</main>|F)");
  });

  test("a break outside any loop ends only the content", async () => {
    expect(await render("{% layout 'shell' %}a{% break %}b", {}, options)).toBe("(a|F)");
  });

  test("can be conditional", async () => {
    const source = "{% if framed %}{% layout 'shell' %}{% endif %}a{% block foot %}b{% endblock %}";
    expect(await render(source, { framed: true }, options)).toBe("(a|b)");
    expect(await render(source, { framed: false }, options)).toBe("ab");
  });

  test("escapes once", async () => {
    const output = await render(
      "{% layout 'wrapper', tone: x %}<b>{{ x }}</b>",
      { x: "&" },
      { ...options, autoescape: true },
    );
    expect(output).toBe("(<main><b>&amp;</b></main>|F&amp;)");
  });
});

describe("faults", () => {
  test.each([
    ["{% extends 'stillStrict' %}", 'the required block "main" was not filled', "strict"],
    ["{% extends 'a' %}", 'a cycle: "a" -> "b" -> "a"', "b"],
    ["{% layout 'loop' %}", 'a cycle: "loop" -> "loop"', "loop"],
    ["{% extends 'none-such' %}", 'there is no template "none-such"', undefined],
    ["{% extends 'root' %}{% extends 'list' %}", 'too many "extends" tags', undefined],
    ["{% macro m a, a %}{% endmacro %}", 'there is already a parameter "a"', undefined],
    ["{% extends nothing %}", "must be a string, not nil", undefined],
    ["{% block a %}{% endblock %}{% block a %}{% endblock %}", 'there is already a block "a"', undefined],
    ["{% block a %}{% block a %}{% endblock %}{% endblock %}", 'there is already a block "a"', undefined],
    ["{% block a %}{% endblock b %}", 'this ends the block "a", not "b"', undefined],
    ["{% block a %}{% extends 'root' %}{% endblock %}", '"extends" cannot be used inside "block"', undefined],
    ["{% macro a %}{% layout 'root' %}{% endmacro %}", '"layout" cannot be used inside "macro"', undefined],
  ])("%s", async (source, detail, templateName) => {
    const error = await failure(source, {}, options);
    expect(error.detail).toContain(detail);
    expect(error).toMatchObject({ templateName, line: 1 });
  });

  test.each([{ cacheSize: 0 }, { tolerance: "lax" }])("a cycle is a limit error with %j too", async (more) => {
    const error = await failure("{% extends 'a' %}", {}, { ...options, ...more });
    expect(error).toMatchObject({ limit: "contextDepth", detail: expect.stringContaining("cycle") });
  });

  test.each([
    ["{% extends 'list' %}", { loopIterations: 1 }],
    ["{% extends 'middle' %}", { contextDepth: 2 }],
    ["{% layout 'shell' %}12345", { outputSize: 8 }],
    ["{% extends 'middle' %}", { outputSize: 8 }],
  ])("%s obeys %j", async (source, limits) => {
    const error = await failure(source, { items: [1, 2] }, { ...options, limits });
    expect(error).toBeInstanceOf(LimitError);
    expect(error.limit).toBe(Object.keys(limits)[0]);
  });

  test("block.super cannot recurse through a variable", async () => {
    const source = "{% extends 'p' %}{% block a %}{% assign b = block %}{{ b.super }}{% endblock %}";
    const error = await failure(
      source,
      {},
      { extra: true, partials: { p: "{% block a %}{{ b.super }}{% endblock %}" } },
    );
    expect(error.limit).toBe("contextDepth");
  });

  test("each block.super gives its depth back", async () => {
    const items = Array.from({ length: 150 }, () => ({ x: Promise.resolve("x") }));
    const p = "{% for item in items %}{% block a %}{{ item.x }}{% endblock %}{% endfor %}";
    const source = "{% extends 'p' %}{% block a %}{{ block.super }}{% endblock %}";
    expect(await renderAsync(source, { items }, { extra: true, partials: { p } })).toBe("x".repeat(150));
  });

  test("content and block.super count as output once", async () => {
    const limited = { ...options, limits: { outputSize: 9 } };
    expect(await render("{% layout 'shell' %}12345", {}, limited)).toBe("(12345|F)");
    expect(await render("{% extends 'middle' %}", {}, limited)).toBe("<H|m(BI)>");
  });
});

describe("analysis", () => {
  const env = new Environment({ extra: true, loader: new MapLoader(partials) });

  test("follows parents, and knows the block variable", () => {
    const analysis = env
      .fromString("{% extends 'list' %}{% block row %}{{ block.super }}{{ x }}{% endblock %}")
      .analyze();
    expect(Object.keys(analysis.globals).sort()).toEqual(["items", "x"]);
    expect(Object.keys(analysis.partials)).toEqual(["list"]);
  });

  test("reads a layout after its page", () => {
    const analysis = env.fromString("{% layout 'shell' %}{% assign tone = x %}").analyze();
    expect(Object.keys(analysis.globals)).toEqual(["x"]);
  });

  test("audit finds each fault", () => {
    const source = "{% extends 'gone' %}{% block a %}{{ 1 | nope }}{% endblock %}{% block a %}{% endblock %}";
    const codes = env.audit(source).diagnostics.map(({ code }) => code);
    expect(codes).toEqual(["missing-partial", "undefined-filter", "duplicate-block"]);
  });
});
