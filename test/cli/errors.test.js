import { readFileSync } from "node:fs";
import { Environment, MapLoader } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { CODES } from "../../dist/runtime/errors/codes.js";
import { blocksOf } from "../support/markdown.js";
import { liquidc } from "./liquidc.js";

describe("docs/errors.md", () => {
  const page = readFileSync(new URL("../../docs/errors.md", import.meta.url), "utf8");
  const sections = new Map(
    page
      .split(/^### `/m)
      .slice(1)
      .map((section) => [section.split("`")[0], blocksOf(section)]),
  );
  const partials = blocksOf(page).filter(({ info }) => info.startsWith("partial="));
  const loader = new MapLoader(new Map(partials.map(({ info, text }) => [info.slice(8), text])));

  /** What a render throws or, if it does not, what `audit` warns of. */
  function faultOf({ text, info }) {
    const env = new Environment({ loader, ...JSON.parse(info || "{}") });
    try {
      env.fromString(text, { name: "page" }).render();
    } catch ({ code, message, frame }) {
      return [code, `${message}\n${frame}`];
    }
    return env.audit(text).diagnostics.flatMap(({ code, message }) => [code, message]);
  }

  test("lists the catalogue", () => expect([...sections.keys()].sort()).toEqual(Object.keys(CODES).sort()));

  test.each([...sections])("the example of %s has that code", (code, blocks) => {
    const printed = blocks.findIndex(({ language }) => language === "error");
    // A module is run, and its claims are checked, with the other examples in the docs.
    if (printed < 0)
      expect(blocks[0]).toMatchObject({ language: "js", info: "", text: expect.stringContaining(`// => "${code}"`) });
    else expect(faultOf(blocks[printed - 1])).toEqual([code, blocks[printed].text]);
  });
});

describe("what liquidc prints for", () => {
  async function printed(args, files) {
    const { status, stdout, stderr } = await liquidc(args, { files });
    expect([status, stdout]).toEqual([1, ""]);
    return stderr;
  }

  test("a syntax error", async () => {
    expect(await printed("a.liquid", { "a.liquid": "{% if a %}\n{% elseif b %}\n{% endif %}" })).toMatchInlineSnapshot(`
      "Liquid syntax error (a.liquid:2:4): unknown tag "elseif"; did you mean "elsif"?
      2 | {% elseif b %}
        |    ^^^^^^
      "
    `);
  });

  test("an error two partials deep", async () => {
    const files = {
      "site/page.liquid": "<main>\n  {% render 'shop/list' %}",
      "site/shop/list.liquid": "{% for n in (0..1) %}{% render './price', n: n %}{% endfor %}",
      "site/shop/price.liquid": "\n€{{ 10 | divided_by: n | round }}",
    };
    expect(await printed("site/page.liquid", files)).toMatchInlineSnapshot(`
      "Liquid error (site/shop/price.liquid:2:10): cannot divide by zero
      2 | €{{ 10 | divided_by: n | round }}
        |          ^^^^^^^^^^^^^
        called from site/shop/list.liquid:1:22
        called from site/page.liquid:2:3
      "
    `);
  });

  test("a partial that does not parse", async () => {
    const files = { "a.liquid": "{% include 'b' %}", "b.liquid": "{{ price | }}" };
    expect(await printed("a.liquid", files)).toMatchInlineSnapshot(`
      "Liquid syntax error (b.liquid:1:10): expected a filter name after "|" (only --grammar legacy accepts this)
      1 | {{ price | }}
        |          ^
        called from a.liquid:1:1
      "
    `);
  });

  test("an undefined variable", async () => {
    expect(await printed("a.liquid --undefined strict", { "a.liquid": "Hi {{ user.name }}" })).toMatchInlineSnapshot(`
      "Liquid error (a.liquid:1:7): "user.name" is undefined
      1 | Hi {{ user.name }}
        |       ^^^^^^^^^
      "
    `);
  });

  test("endless recursion", async () => {
    expect(await printed("a.liquid", { "a.liquid": "{% render 'a' %}" })).toMatchInlineSnapshot(`
      "Liquid error (a.liquid:1:1): contextDepth limit exceeded: more than 100 nested partials, macros or scopes
      1 | {% render 'a' %}
        | ^^^^^^^^^^^^^^^^
        called from a.liquid:1:1
        called from a.liquid:1:1
        called from a.liquid:1:1
        called from a.liquid:1:1
        called from a.liquid:1:1
        … 90 more
        called from a.liquid:1:1
        called from a.liquid:1:1
        called from a.liquid:1:1
        called from a.liquid:1:1
        called from a.liquid:1:1
      "
    `);
  });

  test("a filter that throws", async () => {
    const files = { "a.liquid": "{{ 1 | boom }}", "f.mjs": "export function boom() { throw new Error('no fuel'); }" };
    expect(await printed("a.liquid --filters f.mjs", files)).toMatchInlineSnapshot(`
      "Liquid error (a.liquid:1:8): filter "boom" failed: no fuel
      1 | {{ 1 | boom }}
        |        ^^^^
      "
    `);
  });

  test("bad data", async () => {
    const files = { "a.liquid": "", "d.json": '{\n  "a": tru\n}' };
    expect(await printed("a.liquid --data d.json", files)).toMatchInlineSnapshot(`
      "Invalid JSON data (d.json:2:8): expected a value, found "tru"
      2 |   "a": tru
        |        ^^^
      "
    `);
  });
});
