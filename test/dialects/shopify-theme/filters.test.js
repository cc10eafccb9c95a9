import { createHash, createHmac } from "node:crypto";
import { readFileSync } from "node:fs";
import { Environment, safe } from "liquid-compiler";
import { shopifyTheme } from "liquid-compiler/dialects";
import { describe, expect, test } from "vitest";
import { readShared } from "../../conformance/cases.js";
import { precompile } from "../../support/everywhere.js";
import { failure, render } from "../../support/render.js";
import { CASES, DATA, FAULTS, OPTIONS } from "./filter-cases.js";

const dialect = shopifyTheme(OPTIONS);
const output = (markup, data = DATA, options = {}) => render(`{{ ${markup} }}`, data, { dialect, ...options });

test.each(CASES)("%s", async (markup, expected) => {
  expect(await output(markup)).toBe(expected);
});

test("a minified build gives the same results", async () => {
  const all = CASES.map(([markup]) => `{{ ${markup} }}`).join("\n");
  const built = await precompile({ all }, { dialect, minify: true });
  expect(built.render("all", DATA)).toBe(CASES.map(([, expected]) => expected).join("\n"));
});

test.each(FAULTS)("%s fails", async (markup, message) => {
  const error = await failure(`{{ ${markup} }}`, DATA, { dialect });
  expect(error).toMatchObject({ code: "filter-error", line: 1, detail: expect.stringMatching(message) });
});

test("every filter that needs no store has a case, and the docs name every filter", () => {
  const [core, theme] = [new Environment(), new Environment({ dialect })];
  const own = [...theme.filters.keys()].filter((name) => !core.filters.has(name));
  const isImplemented = (name) => {
    try {
      return theme.render(`{{ 1 | ${name} }}`) !== undefined;
    } catch (error) {
      return error.code !== "needs-host";
    }
  };
  const tested = CASES.map(([markup]) => markup).join();
  expect(own.filter((name) => isImplemented(name) && !new RegExp(`\\| ${name}\\b`).test(tested))).toEqual([]);
  const page = readFileSync(new URL("../../../docs/shopify-themes.md", import.meta.url), "utf8");
  expect(own.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test("all that Shopify's reference lists passes an audit, as its syntax is written there", ({ skip }) => {
  const entries = readShared("dialects/shopify-theme.json");
  skip(entries.length === 0, "the public test data is absent");
  const sources = entries.map(({ tag, syntax }) => (tag ? syntax : `{{ ${syntax.replace(/[{}]/g, "")} }}`));
  expect(sources.length).toBeGreaterThan(100);
  expect(new Environment({ dialect }).audit(sources.join("\n")).diagnostics).toEqual([]);
});

describe("money", () => {
  test.each([
    ["amount", "1,234,567.50"],
    ["amount_no_decimals", "1,234,568"],
    ["amount_with_comma_separator", "1.234.567,50"],
    ["amount_no_decimals_with_comma_separator", "1.234.568"],
    ["amount_with_apostrophe_separator", "1'234'567.50"],
    ["amount_no_decimals_with_space_separator", "1 234 568"],
    ["amount_with_space_separator", "1 234 567,50"],
    ["amount_with_period_and_space_separator", "1 234 567.50"],
  ])("{{%s}}", async (placeholder, amount) => {
    const options = { dialect: shopifyTheme({ moneyFormat: `<b>{{ ${placeholder} }} kr.</b>` }) };
    expect(await output("123456750 | money", {}, options)).toBe(`<b>${amount} kr.</b>`);
    expect(await output("123456750 | money_without_currency", {}, options)).toBe(amount);
  });

  test("a format comes from the option, or else from the shop in the data", async () => {
    const shop = { money_format: "€{{amount_with_comma_separator}}", money_with_currency_format: "{{amount}} EUR" };
    expect(await output("500 | money", { shop })).toBe("€5,00");
    expect(await output("500 | money_without_trailing_zeros", { shop })).toBe("€5");
    expect(await output("500 | money_with_currency", { shop })).toBe("5.00 EUR");
    expect(await output("500 | money", { shop }, { dialect: shopifyTheme({ moneyFormat: "£{{amount}}" }) })).toBe(
      "£5.00",
    );
  });

  test("no currency is guessed for a format of the store's", async () => {
    const error = await failure(
      "{{ 1 | money_with_currency }}",
      {},
      { dialect: shopifyTheme({ moneyFormat: "£{{amount}}" }) },
    );
    expect(error.detail).toMatch(/moneyWithCurrencyFormat/);
  });
});

test.each([0, 55, 56, 64, 200])("the hashes of %i characters are those of node:crypto", async (length) => {
  const text = "kéttle".repeat(40).slice(0, length);
  for (const name of ["md5", "sha1"])
    expect(await output(`text | ${name}`, { text })).toBe(createHash(name).update(text).digest("hex"));
  expect(await output("'pot' | hmac_sha1: text", { text })).toBe(createHmac("sha1", text).update("pot").digest("hex"));
});

// The digests are those of @noble/hashes.
test.each([
  [0, "af1349b9f5f9a1a6a0404dea36dcc9499bcb25c9adc112b7cc9a93cae41f3262"],
  [64, "442f2bccc8460fc279b045882434eb854123d13d96549585af9a138f2d2b46fb"],
  [65, "406dfac2371496c6e2d17ed7c2bd8c369f876f6610c18a59af14445f9315e9d9"],
  [1024, "9b8e37d63ce30c2ba9c539cb47864e5c49bd457c9a61ed2948d9eb36f47f869e"],
  [1025, "4c39ad20ccacffd2688bf7f4cc9c99c64feeefc96a9538a26343572e3e04f35a"],
  [3073, "89686be217a1f4fa9576fac8e2f8fa203c7845b1ac1d8cce2ccdaac186fccdf3"],
  [5000, "8d22f8a49cfd7c9ab43789aa13146653762f664274d2ce91238b9040e6567c6e"],
])("blake3 of %i bytes", async (length, digest) => {
  expect(await output("text | blake3", { text: "kettle".repeat(1000).slice(0, length) })).toBe(digest);
});

test("plural forms follow the render's language", async () => {
  const forms = {
    one: "{{ count }} kubek",
    few: "{{ count }} kubki",
    many: "{{ count }} kubków",
    other: "{{ count }} kubka",
  };
  const options = { dialect: shopifyTheme({ translations: { mugs: forms } }), locale: "pl" };
  const source = "{% for n in counts %}{{ 'mugs' | t: count: n }}; {% endfor %}";
  expect(await render(source, { counts: [1, 3, 5, 22, 1.5] }, options)).toBe(
    "1 kubek; 3 kubki; 5 kubków; 22 kubki; 1.5 kubka; ",
  );
  expect((await failure("{{ 0 | date: format: 'date' }}", {}, options)).detail).toMatch(/"date" for "pl"/);
});

test("a link to a tag on a blog's page leads to the blog", async () => {
  const link = '<a href="/blogs/news/tagged/tea" title="Show articles matching tag Tea">Tea</a>';
  expect(await output("'Tea' | link_to_tag: 'Tea'", { blog: { url: "/blogs/news" } })).toBe(link);
  expect((await failure("{{ 'a' | link_to_tag: 'a' }}", {}, { dialect })).detail).toMatch(
    /collection\.url or blog\.url/,
  );
});

test("under autoescape, the markup that a filter makes is kept and the data in it is escaped once", async () => {
  const escaped = (markup) => output(markup, { name: "<R&D>", bold: safe("<b>x</b>") }, { autoescape: true });
  expect(await escaped("name | link_to: '/?a&b'")).toBe('<a href="/?a&amp;b" title="">&lt;R&amp;D&gt;</a>');
  expect(await escaped("'welcome_html' | t: name: name")).toBe("<b>Hi</b> &lt;R&amp;D&gt;");
  expect(await escaped("'welcome_html' | t: name: bold")).toBe("<b>Hi</b> <b>x</b>");
  expect(await escaped("'welcome' | t: name: name")).toBe("It&#39;s &lt;R&amp;D&gt;");
});

test("filters that can multiply their input obey valueSize", async () => {
  const options = { dialect, limits: { valueSize: 2000 } };
  const data = { text: "a".repeat(1000), widths: Array.from({ length: 300 }, (_, index) => index + 1).join() };
  for (const markup of ["text | highlight: 'a'", "'/a.png' | image_url: width: 400 | image_tag: widths: widths"]) {
    expect((await failure(`{{ ${markup} }}`, data, options)).limit).toBe("valueSize");
  }
});

test.each([
  [{ moneyFormat: "${{price}}" }, /"moneyFormat" must be text with one of the placeholders \{\{amount\}\}/],
  [{ translation: {} }, /unknown option "translation".*"translations"/],
  [{ translations: "{ nope }" }, /option "translations" is not JSON/],
  [{ assets: { "a.svg": 1 } }, /"assets.a.svg" must be a string/],
])("the options %j are refused", (options, message) => {
  expect(() => shopifyTheme(options)).toThrow(message);
});

test("translations may be a locale file's text, with its comment", async () => {
  const translations = '/* Made by the editor. */\n{ "a": "see // and /* here */", }';
  expect(await output("'a' | t", {}, { dialect: shopifyTheme({ translations }) })).toBe("see // and /* here */");
});
