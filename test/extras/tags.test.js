import { Environment, safe } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { failure, render, renderAsync } from "../support/render.js";

const extra = { extra: true };
const globalsOf = (source) => Object.keys(new Environment(extra).fromString(source).analyze().globals).sort();

describe("macro and call", () => {
  const pair = "{% macro pair a, b: 2 %}{{ a }}:{{ b }}{% endmacro %}";
  const rest =
    "{% macro rest a %}{{ args | join: '+' }}/{% for k in kwargs %}{{ k[0] }}={{ k[1] }}{% endfor %}{% endmacro %}";

  test.each([
    [`${pair}{% call pair 1 %} {% call 'pair' 1, 3 %} {% call pair b: 4, a: 5 %} {% call pair %}`, "1:2 1:3 5:4 :2"],
    [`${pair}{% call pair 1, nil %}{% call pair 1, missing %}{% call pair 1, b: false %}`, "1:1:1:false"],
    [`${rest}{% call rest 1, 2, 3, x: 4, __proto__: 5 %}`, "2+3/x=4__proto__=5"],
    ["{% macro m a: x %}{{ a }}{% endmacro %}{% assign x = 'late' %}{% call m %}", "late"],
    [
      "{% assign x = 1 %}{% macro m %}[{{ x }}{{ i }}{{ g }}]{% endmacro %}{% for i in (1..1) %}{% call m %}{% endfor %}",
      "[G]",
    ],
    ["{% macro m a %}{% assign a = 2 %}{% assign x = 3 %}{{ a }}{% endmacro %}{% call m 1 %}[{{ a }}{{ x }}]", "2[]"],
    ["{% macro m g %}[{{ g }}]{% endmacro %}{% call m %}", "[]"],
    [
      "{% macro m n %}{{ n }}{% if n > 0 %}{% assign k = n | minus: 1 %}{% call m k %}{% endif %}{% endmacro %}{% call m 2 %}",
      "210",
    ],
    ["{% macro m %}a{% break %}b{% endmacro %}{% for i in (1..2) %}{% call m %}{% endfor %}", "aa"],
    ["{% macro m %}1{% endmacro %}{% call m %}{% macro m %}2{% endmacro %}{% call m %}", "12"],
    ["{% include 'library' %}{% call shout 'a' %}", "A"],
    ["{% liquid\nmacro m a\necho a\nendmacro\ncall m 7\n%}", "7"],
  ])("%s", async (source, output) => {
    const partials = { library: "{% macro shout s %}{{ s | upcase }}{% endmacro %}" };
    expect(await render(source, { g: "G" }, { ...extra, partials })).toBe(output);
  });

  test("waits for arguments and defaults", async () => {
    const source = "{% macro m a, b: later %}{{ a }}{{ b }}{% endmacro %}{% call m later %}";
    expect(await renderAsync(source, { later: Promise.resolve("x") }, extra)).toBe("xx");
  });

  test("escapes once", async () => {
    const source = `${pair}{% capture c %}<b>{% call pair x %}</b>{% endcapture %}{% call pair c, x %}`;
    expect(await render(source, { x: "&" }, { ...extra, autoescape: true })).toBe("<b>&amp;:2</b>:&amp;");
  });

  test("an unknown macro is an error at the call", async () => {
    expect(await failure("\n{% call m %}", {}, extra)).toMatchObject({ code: "undefined-macro", line: 2 });
  });

  test("recursion meets the limits", async () => {
    expect((await failure("{% macro m %}{% call m %}{% endmacro %}{% call m %}", {}, extra)).limit).toBe(
      "contextDepth",
    );
    const source = "{% macro m %}{% for i in (1..3) %}x{% endfor %}{% endmacro %}{% call m %}{% call m %}";
    expect((await failure(source, {}, { ...extra, limits: { loopIterations: 5 } })).limit).toBe("loopIterations");
  });

  test("analysis knows the parameters", () => {
    const source = "{% assign v = 1 %}{% macro m a, b: d %}{{ a }}{{ b }}{{ args }}{{ v }}{% endmacro %}{% call m x %}";
    expect(globalsOf(source)).toEqual(["d", "v", "x"]);
  });
});

describe("with", () => {
  test.each([
    ["{% with a: 1, b: 3.4 %}{{ a | plus: b }}{% endwith %}[{{ a }}]", "4.4[]"],
    ["{% with g: 1, h: g %}{{ g }}{{ h }}{% with g: nil %}[{{ g }}]{% endwith %}{% endwith %}{{ g }}", "1G[]G"],
    ["{% with a: 1 %}{% assign a = 2 %}{{ a }}{% endwith %}{{ a }}", "12"],
    ["{% with a: 1 %}{% include 'show' %}{% render 'show' %}{% endwith %}", "[1][]"],
    ["{% for i in (1..3) %}{% with a: i %}{{ a }}{% break %}{% endwith %}{% endfor %}", "1"],
    ["{% assign x = 1 %}{% with a: x %}{% assign x = 2 %}{{ a }}{% endwith %}", "1"],
  ])("%s", async (source, output) => {
    expect(await render(source, { g: "G" }, { ...extra, partials: { show: "[{{ a }}]" } })).toBe(output);
  });

  test("analysis knows the bindings", () => {
    expect(globalsOf("{% with a: b %}{{ a }}{{ c }}{% endwith %}")).toEqual(["b", "c"]);
  });
});

describe("translation", () => {
  class Catalog {
    gettext = (message) => ({ "Hello, %(you)s!": "Hallo, <i>%(you)s</i>!" })[message];
    ngettext(singular, plural, count) {
      return `n(${singular}|${plural}|${count})`;
    }
    pgettext(context, message) {
      return `p(${context}|${message})`;
    }
    npgettext(context, singular, plural, count) {
      return `np(${context}|${singular}|${plural}|${count})`;
    }
  }

  test.each([
    ["{% translate %}\n  Hello,\n  {{ you }}!\n{% endtranslate %}", "Hello, Sue!", "Hallo, <i>Sue</i>!"],
    ["{% translate you: 'Al' %}Hello, {{ you }}!{% endtranslate %}", "Hello, Al!", "Hallo, <i>Al</i>!"],
    ["{% translate %}100% %(you)s{% endtranslate %}", "100% %(you)s", "100% %(you)s"],
    ["{% translate count: 2 %}a{% plural %}{{ count }} b{% endtranslate %}", "2 b", "n(a|2 b|2)"],
    ["{% translate count: '1' %}a{% plural %}b{% endtranslate %}", "a", "n(a|b|1)"],
    ["{% translate context: 'c' %}a{% endtranslate %}", "a", "p(c|a)"],
    ["{% translate context: 'c', count: 0 %}a{% plural %}b{% endtranslate %}", "b", "np(c|a|b|0)"],
    ["{% for you in (1..1) %}{{ 'Hello, %(you)s!' | t }}{% endfor %}", "Hello, 1!", "Hallo, <i>1</i>!"],
    ["{{ 'Hello, %(you)s!' | gettext: you: 2.0 }}", "Hello, 2.0!", "Hallo, <i>2.0</i>!"],
    ["{{ 'a' | t: plural: '%(count)s b', count: 3 }}", "3 b", "n(a|3 b|3)"],
    ["{{ 'a' | t: 'c' }} {{ 'a' | pgettext: 'c' }}", "a a", "p(c|a) p(c|a)"],
    ["{{ 'a' | ngettext: '%(count)s b', 2 }}", "2 b", "n(a|2 b|2)"],
    ["{{ 'a' | npgettext: 'c', 'b', 1 }}", "a", "np(c|a|b|1)"],
    ["[{{ nil | t: 'c' }}{{ '5% %(constructor)s' | t }}]", "[5% ]", "[5% ]"],
  ])("%s", async (source, plain, translated) => {
    expect(await render(source, { you: "Sue" }, extra)).toBe(plain);
    expect(await render(source, { you: "Sue", translations: new Catalog() }, extra)).toBe(translated);
  });

  test("waits for the catalog, its answer and the variables", async () => {
    const data = { translations: Promise.resolve({ gettext: async () => "%(you)s!" }), you: Promise.resolve("Sue") };
    expect(await renderAsync("{{ 'a' | t }}{% translate %}a{% endtranslate %}", data, extra)).toBe("Sue!Sue!");
  });

  test("trusts the tag's message, and a filter's only if it is safe", async () => {
    const data = { you: "&", translations: new Catalog(), message: safe("Hello, %(you)s!") };
    const source = "{% translate %}Hello, {{ you }}!{% endtranslate %} {{ 'Hello, %(you)s!' | t }} {{ message | t }}";
    expect(await render(source, data, { ...extra, autoescape: true })).toBe(
      "Hallo, <i>&amp;</i>! Hallo, &lt;i&gt;&amp;&lt;/i&gt;! Hallo, <i>&amp;</i>!",
    );
  });

  test.each([
    ["{% translate %}{{ a.b }}{% endtranslate %}", "only text and plain variables"],
    ["{% translate %}{% if a %}{% endif %}{% endtranslate %}", "only text and plain variables"],
    ["{% translate %}a{% plural %}b{% plural %}c{% endtranslate %}", "has one already"],
    ["{{ 'a' | t }}", "has no gettext function"],
  ])("%s is an error", async (source, detail) => {
    expect((await failure(source, { translations: {} }, extra)).detail).toContain(detail);
  });

  test("a message's variables are analysed, and obey the undefined option", async () => {
    const source = "{% translate a: b %}{{ a }}{{ c }}{% endtranslate %}";
    expect(globalsOf(source)).toEqual(["b", "c"]);
    expect((await failure(source, { b: 1 }, { ...extra, undefined: "strict" })).code).toBe("undefined-variable");
  });
});

test.each([
  "{% extends 'a' %}",
  "{% layout 'a' %}",
  "{% block a %}{% endblock %}",
  "{% macro a %}{% endmacro %}",
  "{% call a %}",
  "{% with a: 1 %}{% endwith %}",
  "{% translate %}a{% endtranslate %}",
  "{{ 1 | json }}",
  "{{ 1 | date: '%F', 'UTC' }}",
])("without the option, %s names it", async (source) => {
  expect((await failure(source)).detail).toContain("extra: true");
});
