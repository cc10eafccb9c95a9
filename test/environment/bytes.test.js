import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { Environment, MapLoader } from "liquid-compiler";
import { describe, expect, test, vi } from "vitest";
import { precompile } from "../support/everywhere.js";
import { WAIT_TIMEOUT } from "../support/timeouts.js";

const utf8 = (text) => new TextEncoder().encode(text);
const hex = (bytes) => Buffer.from(bytes).toString("hex");
const later = (value) => new Promise((resolve) => setImmediate(resolve, value));

const WAYS = {
  renderBytes: (template, data) => template.renderBytes(data),
  renderBytesAsync: (template, data) => template.renderBytesAsync(data),
  stream: async (template, data) => new Uint8Array(await new Response(template.stream(data)).arrayBuffer()),
};

/** Texts on both sides of each length at which the writer changes its method, with every kind of character. */
const text = fc
  .tuple(
    fc.array(fc.constantFrom("a", "<", "'", "&", "\0", "é", "★", "🍋", "\ud83c", "\udf4b", "\ufffd", "½"), {
      maxLength: 3,
    }),
    fc.constantFrom(0, 0, 0, 7, 15, 16, 30, 32, 158, 160, 40_000),
    fc.nat(3),
  )
  .map(([units, padding, at]) => units.toSpliced(at, 0, "x".repeat(padding)).join(""));

const value = fc.oneof(
  text,
  fc.constantFrom(0, -0, 9, 10, 99, 100, -1, 1e9, 2 ** 31 - 1, 2 ** 31, 1.5, 1e21, null, true, [1, "★"]),
);

const piece = fc.oneof(
  text,
  fc.nat(3).map((index) => `{{ values[${index}] }}`),
  fc.nat(3).map((index) => `{{ values[${index}] | escape }}`),
  fc.nat(3).map((index) => `{% render 'part', value: values[${index}] %}`),
  fc.nat(3).map((index) => `{% capture c %}{% include 'part', value: values[${index}] %}{% endcapture %}{{ c }}`),
);

describe.each(["interpret", "compile"])("under execution: %s", (execution) => {
  const open = (partials = {}, options) => new Environment({ execution, loader: new MapLoader(partials), ...options });

  describe.each(Object.entries(WAYS))("%s", (way, bytesOf) => {
    test("gives the UTF-8 of render, the first time and again", async () => {
      const pages = fc.tuple(fc.array(piece, { maxLength: 6 }), fc.array(value, { minLength: 4 }), text, fc.boolean());
      const property = fc.asyncProperty(pages, async ([pieces, values, end, autoescape]) => {
        const template = open({ part: `{{ value }}${end}` }, { autoescape }).fromString(pieces.join(""));
        const expected = hex(utf8(template.render({ values })));
        for (let time = 0; time < 2; time++) expect(hex(await bytesOf(template, { values }))).toBe(expected);
      });
      await fc.assert(property, { numRuns: 150 });
    });

    test.each([
      ["{{ high }}{{ low }}", "🍋"],
      ["{{ high }}{{ nothing }}{{ '' }}{{ low }}", "🍋"],
      ["\ud83c{{ low }}{{ high }}\udf4b", "🍋🍋"],
      ["{{ high }}{{ high }}{{ low }}{{ low }}", "\ufffd🍋\ufffd"],
      ["{{ high }}a{{ low }}{{ high }}", "\ufffda\ufffd\ufffd"],
      ["{{ high }}{{ 1 | plus: nothing }}{{ low }}", "\ufffd1\ufffd"],
    ])("joins the halves of a pair in %j", async (source, expected) => {
      const template = open().fromString(source);
      for (let time = 0; time < 2; time++) {
        expect(await bytesOf(template, { high: "\ud83c", low: "\udf4b" })).toEqual(utf8(expected));
      }
    });

    test("keeps a render inside a filter apart from the one around it", async () => {
      const env = open();
      const inner = env.fromString("inner {{ n }}");
      env.addFilter("nested", (n) => new TextDecoder().decode(inner.renderBytes({ n })));
      expect(await bytesOf(env.fromString("a{{ 1 | nested }}b{{ 2 | nested }}c"))).toEqual(utf8("ainner 1binner 2c"));
    });

    test("shows nothing of a render that failed", async () => {
      const env = open();
      const failing = env.fromString("secret {{ half }}{{ 1 | divided_by: 0 }}");
      await expect(async () => bytesOf(failing, { half: "\ud83c" })).rejects.toThrow("divide by zero");
      const bytes = await bytesOf(env.fromString("public {{ half }}"), { half: "\udf4b" });
      expect(new Uint8Array(bytes.buffer)).toEqual(utf8("public \ufffd"));
    });

    test.each(["é", "★", "🍋", "\ud83c"])("counts %j exactly against outputSize", async (character) => {
      const size = 2 * utf8(character).length + 1;
      const within = (outputSize) => open({}, { limits: { outputSize } }).fromString(`${character}-{{ character }}`);
      expect(await bytesOf(within(size), { character })).toHaveLength(size);
      await expect(async () => bytesOf(within(size - 1), { character })).rejects.toMatchObject({ limit: "outputSize" });
      expect(() => within(size - 1).render({ character })).toThrow("bytes of output");
    });
  });

  test("an earlier result is not changed by a later render", () => {
    const template = open().fromString("{{ word }}");
    const first = template.renderBytes({ word: "one" });
    template.renderBytes({ word: "two" });
    expect(first).toEqual(utf8("one"));
  });

  test("renders that wait at the same time keep their output apart", async () => {
    const template = open().fromString("{% for i in (1..3) %}{{ name }}{{ pause }}{{ i }}{% endfor %}");
    const results = await Promise.all(["a", "b"].map((name) => template.renderBytesAsync({ name, pause: later("-") })));
    expect(results).toEqual([utf8("a-1a-2a-3"), utf8("b-1b-2b-3")]);
  });

  test("a stream sends whole characters when a pair straddles the end of a chunk", async () => {
    const template = open().fromString("{% for i in (1..3) %}{{ low }}{{ long }}{{ high }}{% endfor %}{{ low }}");
    const data = { low: "\udf4b", long: "x".repeat(70_000), high: "\ud83c" };
    const chunks = [];
    for await (const chunk of template.stream(data)) chunks.push(chunk);
    expect(chunks.length).toBeGreaterThan(2);
    expect(hex(Buffer.concat(chunks))).toBe(hex(utf8(template.render(data))));
  });

  test("renderBytes refuses a promise, and renderBytesAsync rejects for bad data", async () => {
    const template = open().fromString("{{ a }}");
    expect(() => template.renderBytes({ a: later(1) })).toThrow(expect.objectContaining({ code: "async-value" }));
    await expect(template.renderBytesAsync([])).rejects.toThrow("not an array");
  });
});

test("the output stays the same while a page and its partials go from interpreted to compiled", () => {
  const partials = {
    base: "<{% block main %}{% endblock %}>{% for i in (1..200) %}{% render 'row', i: i %}{% endfor %}",
    row: "é{{ i }}",
  };
  const env = new Environment({ extra: true, loader: new MapLoader(partials) });
  const template = env.fromString("{% extends 'base' %}{% block main %}★{% include 'row', i: 0 %}{% endblock %}");
  const expected = hex(utf8(`<★é0>${Array.from({ length: 200 }, (_, index) => `é${index + 1}`).join("")}`));
  const results = new Set(Array.from({ length: 500 }, () => hex(template.renderBytes())));
  expect([...results]).toEqual([expected]);
});

test("a huge page does not keep its memory", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const template = new Environment().fromString("{% for i in (1..64) %}{{ text }}{% endfor %}");
  collect();
  const before = process.memoryUsage().arrayBuffers;
  expect(template.renderBytes({ text: "x".repeat(2 ** 20) }).length).toBe(2 ** 26);
  // V8 frees the memory of collected buffers on another thread.
  await vi.waitFor(
    () => {
      collect();
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 24);
    },
    { timeout: WAIT_TIMEOUT },
  );
});

test.each([{}, { minify: true }])("a build with the bytes target and %j gives the same bytes", async (options) => {
  const templates = {
    page: "★{% capture c %}{% render 'part', n: 1 %}{% endcapture %}{{ c | upcase }}{% render 'part', n: n %}",
    part: "é{{ n }}",
  };
  const { render } = await precompile(templates, { target: "bytes", ...options });
  expect(render("page", { n: "<2>" })).toEqual(utf8("★É1é<2>"));
});
