import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build as bundleWithEsbuild } from "esbuild";
import { build } from "liquid-compiler/build";
import { shopifyTheme } from "liquid-compiler/dialects";
import liquidPlugin from "liquid-compiler/esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import { createPreview } from "../../../examples/theme/preview.js";
import { browserTest, listen } from "../../build/support.js";
import { liquidc } from "../../cli/liquidc.js";
import { temporaryFolder } from "../../support/folder.js";

const require = createRequire(import.meta.url);

const LOCALE = {
  price: { from: "From {{ price }}", unused: "UNUSED TEXT" },
  state: { open: "Open", shut: "Shut" },
  date_formats: { day: "%-d", other: "UNUSED FORMAT" },
};

const THEME = {
  "layout/theme.liquid": "{% sections 'top' %}{{ 'site.css' | asset_url | stylesheet_tag }}{{ content_for_layout }}",
  "templates/index.json":
    '/* Made by the editor. */ { "sections": { "a": { "type": "hero" }, "b": { "type": "apps" } }, }',
  "templates/customers/login.liquid": "{% form 'customer_login' %}UNUSED PAGE{% endform %}{% section 'hero' %}",
  "sections/top.json": '{ "sections": { "a": { "type": "hero" } } }',
  "sections/hero.liquid":
    "{% content_for 'block', type: '_title', id: 't', closest.page: page %}{% schema %}{}{% endschema %}",
  "blocks/_title.liquid": "{{ 'price.unused' | t }}{{ 'big.svg' | inline_asset_content }}{% schema %}{}{% endschema %}",
  "snippets/price.liquid":
    "{% assign price = cents | money %}{{ 'price.from' | t: price: price }} {% render 'badge', state: state %}",
  "snippets/badge.liquid": `{%- liquid
      assign icon = 'icon-' | append: state | append: '.svg'
      echo icon | inline_asset_content
      echo '2024-03-05' | date: format: 'day'
    -%}{% capture key %}state.{{ state }}{% endcapture %}{{ key | t }}`,
  "assets/site.css.liquid": "a { color: {{ settings.ink }} }",
  "assets/icon-open.svg": "<svg>o</svg>",
  "assets/big.svg": "<svg>UNUSED ICON</svg>",
  "locales/en.default.json": `/*\n * Made by the editor.\n */\n${JSON.stringify(LOCALE)}`,
  "locales/de.json": '{ "price": { "from": "Ab {{ price }}" } }',
  "docs/sample.liquid": "{% not part of the theme %}",
};

const DATA = { cents: 1250, state: "open" };
const PRICE = "From $12.50 <svg>o</svg>5Open";

async function buildPrice(root, options) {
  const bundle = join(root, "out/price.cjs");
  const result = await build({
    root,
    dialect: "shopify-theme",
    entries: "snippets/price",
    bundle,
    format: "cjs",
    config: false,
    ...options,
  });
  return { ...result, code: readFileSync(bundle, "utf8"), render: require(bundle).render };
}

describe("check", () => {
  const check = async (files, path = ".") => {
    const { status, stdout } = await liquidc(`check ${path} --dialect shopify-theme --format json`, {
      files: { ...THEME, ...files },
    });
    const faults = JSON.parse(stdout).map(
      ({ templateName, range: { start }, severity, message }) =>
        `${templateName}:${start.line}:${start.column} ${severity} ${message}`,
    );
    return { status, faults };
  };

  test("is clean on a sound theme, and on a file in it", async () => {
    expect(await check({})).toEqual({ status: 0, faults: [] });
    expect(await check({}, "templates/customers/login.liquid snippets")).toEqual({ status: 0, faults: [] });
  });

  test("finds what the theme lacks", async () => {
    const bad = [
      "{% render 'hero' %}",
      "{% section 'badge' %}",
      "{{ 'price.form' | t }}",
      "{{ 'sit.js' | asset_url }}",
      "{{ 'bug.svg' | inline_asset_content }}",
      "{{ 'big' | inline_asset_content }}",
      "{% sections 'low' %}",
      "{% content_for 'block', type: 'x', closest.page: page %}",
      "{% schema %}{,}{% endschema %}",
    ];
    const files = {
      "sections/bad.liquid": bad.join("\n"),
      "templates/page.json": '{ "sections": { "a": { "type": "gone" } } }',
      "locales/fr.json": "{\n oops",
    };
    expect(await check(files)).toEqual({
      status: 1,
      faults: [
        'sections/bad.liquid:1:11 error there is no template "hero"',
        'sections/bad.liquid:2:12 error there is no template "sections/badge"',
        'sections/bad.liquid:3:4 error there is no translation "price.form" in locales/en.default.json; did you mean "price.from"?',
        'sections/bad.liquid:4:4 error there is no asset "sit.js"',
        'sections/bad.liquid:5:4 error there is no asset "bug.svg"; did you mean "big.svg"?',
        'sections/bad.liquid:6:4 warning "big" cannot be inlined: it has to be a .svg, .css or .js file under 15 kB',
        'sections/bad.liquid:7:13 error there is no file "sections/low.json"',
        'sections/bad.liquid:8:31 error there is no file "blocks/x.liquid"',
        expect.stringMatching(/^sections\/bad.liquid:9:14 error the schema is not JSON/),
        expect.stringMatching(/^locales\/fr.json:2:2 error this file is not JSON/),
        'templates/page.json:1:32 error there is no file "sections/gone.liquid"',
      ],
    });
  });

  test("reports a default locale file that is not JSON once, and a build stops at it", async () => {
    const files = { "locales/en.default.json": '{ "a": }' };
    expect((await check(files)).faults).toEqual([
      expect.stringMatching(/^locales\/en.default.json:1:8 error this file is not JSON/),
    ]);
    await expect(buildPrice(temporaryFolder({ ...THEME, ...files }))).rejects.toThrow(
      /locales\/en.default.json.*not JSON/,
    );
  });
});

describe("build", () => {
  test("an entry brings only the partials, translations and assets that it reaches", async () => {
    const { templates, warnings, code, render } = await buildPrice(temporaryFolder(THEME));
    expect([templates, warnings]).toEqual([["snippets/badge.liquid", "snippets/price.liquid"], []]);
    expect(render("snippets/price", DATA)).toBe(PRICE);
    expect(code).not.toMatch(/UNUSED/);
  });

  test.each([
    ["an argument", "{% unless key %}{% assign key = 'state.open' %}{% endunless %}{{ key | t }}"],
    [
      "a loop",
      "{% assign k = 'state.open' %}{% for i in (1..2) %}{% if i == 2 %}{{ k | t }}{% endif %}{% assign k = key %}{% endfor %}",
    ],
  ])("a key that %s can change keeps all translations", async (_, source) => {
    const { render } = await buildPrice(temporaryFolder({ ...THEME, "snippets/price.liquid": source }));
    expect(render("price", { key: "state.shut" })).toBe("Shut");
  });

  test("options and the locale are laid over the theme's files", async () => {
    const options = { dialect: shopifyTheme({ moneyFormat: "{{amount_with_comma_separator}} €" }), locale: "de-AT" };
    expect((await buildPrice(temporaryFolder(THEME), options)).render("price", DATA)).toBe(
      "Ab 12,50 € <svg>o</svg>5Open",
    );
  });

  test("a whole theme builds, with a warning for what needs the store or is missing", async () => {
    const root = temporaryFolder({ ...THEME, "snippets/x.liquid": "{{ a | avatar }}{{ b | avatar }}\n{{ 'no' | t }}" });
    const { warnings, render } = await buildPrice(root, { entries: undefined });
    expect(warnings.map(({ code, templateName, line }) => `${templateName}:${line} ${code}`)).toEqual([
      "layout/theme.liquid:1 needs-host",
      "sections/hero.liquid:1 needs-host",
      "snippets/x.liquid:1 needs-host",
      "snippets/x.liquid:2 missing-translation",
      "templates/customers/login.liquid:1 needs-host",
    ]);
    expect(() => render("templates/customers/login")).toThrow(/login.liquid.*tag "form" needs a Shopify store/);
  });

  test("a watcher sees a change to the locale file", async () => {
    const root = temporaryFolder(THEME);
    const bundle = join(root, "assets/price.js");
    let onBuild = () => {};
    const watcher = await build({
      root,
      dialect: "shopify-theme",
      entries: "price",
      bundle,
      config: false,
      watch: true,
      onBuild: () => onBuild(),
    });
    onTestFinished(() => watcher.close());
    await new Promise((resolve) => {
      onBuild = resolve;
      writeFileSync(join(root, "locales/en.default.json"), '{ "price": { "from": "Starting at" } }');
    });
    expect(readFileSync(bundle, "utf8")).toContain("Starting at");
  });

  test("a plugin's bundle too holds only what its templates reach", async () => {
    const root = temporaryFolder({ ...THEME, "app.js": 'export { default as price } from "./snippets/price.liquid";' });
    const outfile = join(root, "out.cjs");
    const plugins = [liquidPlugin({ dialect: "shopify-theme" })];
    await bundleWithEsbuild({
      absWorkingDir: root,
      entryPoints: ["app.js"],
      bundle: true,
      format: "cjs",
      outfile,
      plugins,
    });
    expect(require(outfile).price(DATA)).toBe(PRICE);
    expect(readFileSync(outfile, "utf8")).not.toMatch(/UNUSED/);
  });
});

test("the command renders a snippet with its theme's files", async () => {
  const files = { ...THEME, "data.json": JSON.stringify(DATA) };
  expect((await liquidc("snippets/price.liquid --dialect shopify-theme --data data.json", { files })).stdout).toBe(
    PRICE,
  );
});

test("a file outside the theme gets the theme's files from --root", async () => {
  const files = { "page.liquid": "{% render 'price', cents: 1250, state: 'open' %}" };
  const command = ["page.liquid", "--dialect", "shopify-theme", "--root", temporaryFolder(THEME)];
  expect((await liquidc(command, { files })).stdout).toBe(PRICE);
});

test("the command's build warns of what needs the store, and succeeds", async () => {
  const { status, stderr } = await liquidc("build . --dialect shopify-theme --entry layout/theme --bundle out.mjs", {
    files: THEME,
  });
  expect(status).toBe(0);
  expect(stderr).toMatch(/^Liquid warning \(layout\/theme.liquid:1:1\): tag "sections" needs a Shopify store/);
});

test.each(["check .", "build . --bundle out.js", "layout/theme.liquid"])(
  "without --dialect, %s names it once",
  async (command) => {
    const { status, stdout, stderr } = await liquidc(command, { files: THEME });
    expect([status, (stdout + stderr).match(/shopify-theme/g)]).toEqual([1, ["shopify-theme"]]);
    expect(stderr).toMatch(/known under --dialect shopify-theme\b.*\n$/);
  },
);

browserTest("the example's cart line renders in Chromium as it does on the server", async (page) => {
  await page.goto(await listen(await createPreview(temporaryFolder())));
  const line = page.locator(".cart-line").first();
  const text = async () => (await line.textContent()).replace(/\s+/g, " ").trim();
  expect(await text()).toBe("Salt & pepper mill 1 piece $24.00 $19.50");

  await page.click('[aria-label="Add one Salt & pepper mill"]');
  await page.waitForSelector('[data-quantity="3"]');
  expect(await text()).toBe("Salt & pepper mill 2 pieces $48.00 $39.00");

  const inBrowser = await line.evaluate((element) => element.outerHTML);
  await page.reload();
  expect(await line.evaluate((element) => element.outerHTML)).toBe(inBrowser);
});
