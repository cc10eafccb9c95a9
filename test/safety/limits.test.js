import { Environment, LimitError, MapLoader } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { ownPages, tenfold, workloads } from "../../bench/support/pages.js";
import { EXECUTIONS } from "../support/back-ends.js";
import { stopClock } from "../support/clock.js";
import { table } from "./table.js";

const long = "/".repeat(400);
const times = (count, make, glue = "") => Array.from({ length: count }, (_, index) => make(index)).join(glue);

describe("6: one budget a render", () => {
  const loop = "{% for i in (1..3) %}{% endfor %}";
  table({ limits: { loopIterations: 6 }, tolerance: "lax", partials: { loop, empty: "" } }, [
    [loop + loop, ""],
    [`${loop}${loop}{% for i in (1..1) %}{% endfor %}`, "LimitError: loopIterations"],
    [`${loop}{% render 'loop' %}{% include 'loop' %}`, "LimitError: loopIterations"],
    ["{% tablerow i in (1..7) %}{% endtablerow %}", "LimitError: loopIterations"],
    ["{% render 'empty' for (1..7) %}", "LimitError: loopIterations"],
    ["{% include 'empty' for a %}", "LimitError: loopIterations", { a: Array(7).fill(0) }],
    [times(7, () => "{% include 'empty' %}{% render 'empty' for 1 %}"), ""],
  ]);

  table({ limits: { outputSize: 6 }, partials: { abc: "abc" } }, [
    ["{{ s }}", "abcdef", { s: "abcdef" }],
    ["{{ s }}", "é🍋", { s: "é🍋" }],
    ["{{ s }}!", "LimitError: outputSize", { s: "é🍋" }],
    ["{% render 'abc' %}{% include 'abc' %}!", "LimitError: outputSize"],
    ["{% capture c %}abcde{% endcapture %}{{ c }}", "abcde"],
    ["{% capture c %}abcdefg{% endcapture %}", "LimitError: outputSize"],
  ]);

  table({ limits: { outputSize: 20 } }, [
    ["a longer text: {{ s }}", "a longer text: abcde", { s: "abcde" }],
    ["a longer text: {{ s }}", "LimitError: outputSize", { s: "abcdef" }],
  ]);

  table({ limits: { localNamespace: 6 }, partials: { p: "{% assign b = 'abcd' %}" } }, [
    ["{% assign a = 'abc' %}{% capture b %}def{% endcapture %}", ""],
    ["{% assign a = 'abc' %}{% render 'p' %}", "LimitError: localNamespace"],
    ["{% assign a = 'abc,defg' | split: ',' %}", "LimitError: localNamespace"],
  ]);

  table({ limits: { localNamespace: 200 }, extra: true, syntax: { stringSequences: true } }, [
    ["{% assign h = hash %}", "", { hash: { long } }],
    ["{% for i in (1..300) %}{% cycle n: '' %}{% endfor %}", "", { n: 1 }],
    ...[
      "{% for i in (1..300) %}{% cycle i: '' %}{% endfor %}",
      "{% assign v = long | group_by: 'size' %}",
      "{% assign v = json | parse_json %}",
      "{% assign v = long | base64_decode %}",
      "{% assign v = nil | default: key: long %}",
      "{% for character in long %}{% endfor %}",
    ].map((source) => [source, "LimitError: localNamespace", { long, json: JSON.stringify({ a: { long } }) }]),
  ]);

  const amplifiers = [
    "s | append: s",
    "s | prepend: s",
    "s | replace: 'a', s",
    "s | replace_last: 'a', s",
    "list | join: s",
    "list | concat: list",
    "(1..11) | first | plus: 99999999999999999",
    "(1..11) | sort",
    "s | base64_encode",
    "s | escape",
    "s | url_encode",
    "s | newline_to_br",
    "0 | date: '%11Y'",
    "wide | split: ''",
  ];
  table({ limits: { valueSize: 10 } }, [
    ...amplifiers.map((expression) => [
      `{% assign v = ${expression} %}`,
      "LimitError: valueSize",
      { s: "a<<<\n\n<<", list: [1, 2, 3, 4, 5, 6], wide: "abcdefghijk" },
    ]),
    [
      "{% for i in (1..1000000000000) limit: 2 offset: 5 %}{{ i }}{% endfor %} {{ (1..1000000000000) | size }}",
      "67 1000000000000",
    ],
  ]);

  table(
    { limits: { contextDepth: 2 }, partials: { one: "1", two: "{% render 'one' %}", three: "{% render 'two' %}" } },
    [
      ["{% render 'two' %}", "1"],
      ["{% render 'three' %}", "LimitError: contextDepth"],
      [`${"{% for i in (1..1) %}".repeat(3)}${"{% endfor %}".repeat(3)}`, "LimitError: contextDepth"],
    ],
  );

  test.each(EXECUTIONS)("time also ends a wait, under execution: %s", async (execution) => {
    const rendering = new Environment({ execution, limits: { time: 5 } }).renderAsync("{{ never }}", {
      never: new Promise(() => {}),
    });
    await expect(rendering).rejects.toMatchObject({ limit: "time" });
  });

  test("a limit that is not set is not compiled in", () => {
    const source = "{% for i in a %}{% assign b = i | upcase %}{{ b }}{% endfor %}";
    const counters = /spendIteration|written|stored|metered/g;
    expect(new Environment().fromString(source).code).not.toMatch(counters);
    expect(new Set(new Environment({ limits: "untrusted" }).fromString(source).code.match(counters)).size).toBe(4);
  });
});

describe.each(EXECUTIONS)('limits: "untrusted", under execution: %s', (execution) => {
  test.each([...ownPages(), ...workloads()])(
    "lets $name through at ten times its data",
    ({ template, partials, data }) => {
      stopClock();
      const render = (limits) =>
        new Environment({ execution, loader: new MapLoader(partials ?? {}), limits, now: () => new Date(0) }).render(
          template,
          tenfold(data),
        );
      expect(render("untrusted")).toBe(render({}));
    },
  );
});

describe.each(EXECUTIONS)("with default limits, under execution: %s", (execution) => {
  const refusal = (source, options) => {
    try {
      new Environment({ execution, loader: new MapLoader({ again: "{% render 'again' %}" }), ...options }).render(
        source,
      );
    } catch (error) {
      return error instanceof LimitError ? error.limit : error;
    }
  };

  test("input past a limit is refused", () => {
    expect(refusal("x".repeat(16 * 1024 * 1024 + 1))).toBe("sourceSize");
    expect(refusal("{% if a %}".repeat(100_000))).toBe("nestingDepth");
    expect(refusal(`{{ ${"a[".repeat(100_000)} }}`)).toBe("nestingDepth");
    expect(refusal(`{% ${"liquid ".repeat(100_000)} %}`)).toBe("nestingDepth");
    expect(refusal("{% render 'again' %}")).toBe("contextDepth");
    expect(refusal("{{ (1..10000001) | join }}")).toBe("valueSize");
    expect(refusal('{% assign s = "x" %}{% for i in (1..40) %}{% assign s = s | append: s %}{% endfor %}')).toBe(
      "valueSize",
    );
  });

  test("9: the engine's own limits show as ours", () => {
    expect(refusal("{% render 'again' %}", { limits: { contextDepth: Infinity } })).toBe("contextDepth");
    expect(refusal("{% render 'again' %}", { limits: { contextDepth: Infinity }, tolerance: "lax" })).toBe(
      "contextDepth",
    );
    expect(
      refusal(
        '{% assign s = "x" %}{% for i in (1..26) %}{% assign s = s | append: s %}{% endfor %}{% for i in (1..99) %}{{ s }}{% endfor %}',
      ),
    ).toBe("outputSize");
  });
});

describe("9: long but flat templates work", () => {
  const data = { n: 4999, yes: true, ring: {} };
  data.ring.next = data.ring;
  const row = (source, expected) => [source, expected, data];
  table({ partials: { p: "{{ k4999 }}" } }, [
    row(`{{ n${" | plus: 1 | round".repeat(2500)} }}`, "7499"),
    row(`{{ ring${".next".repeat(5000)}.size }}`, "1"),
    row(`{% if n == -1 %}${times(5000, (index) => `{% elsif n == ${index} %}${index}`)}{% endif %}`, "4999"),
    row(`{% case n %}${times(5000, (index) => `{% when ${index} %}${index}`)}{% endcase %}`, "4999"),
    row(
      `{% case ring${".next".repeat(2000)}.size %}{% when ${times(2000, () => 2, ", ")}, 1, 1 %}+{% endcase %}`,
      "++",
    ),
    row(`{% case n %}{% when ${times(5000, String, ", ")} %}found{% endcase %}`, "found"),
    row(`{% if ${times(5000, () => "yes", " and ")} %}all{% endif %}`, "all"),
    row(`{% if ${"yes and no or ".repeat(2500)}no %}{% else %}none{% endif %}`, "none"),
    row(
      `{% cycle ${times(5000, String, ", ")} %}{% render 'p', ${times(5000, (index) => `k${index}: ${index}`, ", ")} %}`,
      "04999",
    ),
  ]);

  test.each([{ execution: "interpret" }, { execution: "compile" }, { execution: "compile", optimize: false }])(
    "50,000 outputs and assigns, with %j",
    async (options) => {
      const source = `${times(50_000, (index) => `{% assign v${index} = ${index} %}`)}${"{{ n }}".repeat(50_000)}{{ v49999 }}`;
      const template = new Environment(options).fromString(source);
      expect(template.render({ n: 1 })).toBe(`${"1".repeat(50_000)}49999`);
      expect(await template.renderAsync({ n: 1 })).toBe(`${"1".repeat(50_000)}49999`);
    },
  );
});

describe("8: scanners are linear and always advance", () => {
  // Each input is so long that a quadratic scan would not end in reasonable time.
  const COUNT = 400_000;
  const PIECES = COUNT * 4;
  test.each(["{{", "{%", "{{ '", '{% if " %}', "{% raw %}{%", "{% comment %}{% raw ", "{{ a }"])(
    "the lexer on %s",
    (piece) => {
      const source = piece.repeat(COUNT / 4);
      expect(new Environment().tokenize(source).at(-1).end.offset).toBe(source.length);
    },
  );

  test.each([
    ["strip_html", "<", PIECES + 1],
    ["strip_html", "<script", PIECES * 7 + 1],
    ["strip_html", "<!--", PIECES * 4 + 1],
    ["escape_once", "&a", PIECES * 6 + 1],
    ["strip", " x ", PIECES * 3],
    ["squish", " ", 1],
    ["truncatewords: 2", " ", PIECES + 1],
    ["url_decode", "%", PIECES + 1],
    ["plus: 1", " ", 1],
    ["date: '%Y'", "1 ", PIECES * 2 + 1],
    ["split: '' | uniq | join", "ab", 5],
    ["remove_last: needle", "a", PIECES + 1],
    ["replace: needle", "a", PIECES + 1],
    ["split: needle | first", "a", PIECES + 1],
  ])("%s on %j", (filter, piece, size) => {
    const data = { s: `${piece.repeat(PIECES)}x`, needle: `${"a".repeat(COUNT)}b${"a".repeat(COUNT)}` };
    for (const execution of EXECUTIONS)
      expect(
        new Environment({ execution }).render(`{% assign v = s | ${filter} %}{{ v | append: "" | size }}`, data),
      ).toBe(`${size}`);
  });
});

test.each([
  ["more locals than the stack holds", "{% render 'p' %}".repeat(65_000), {}, ".".repeat(65_000)],
  ["very dense markup", `{% cycle ${"a,".repeat(100_000)} %}`, { limits: "untrusted" }, "a"],
])("a source with %s is not compiled, and renders", (_, source, options, expected) => {
  stopClock();
  const environment = new Environment({ execution: "compile", loader: new MapLoader({ p: "." }), ...options });
  expect(environment.render(source, { a: "a" })).toBe(expected);
});
