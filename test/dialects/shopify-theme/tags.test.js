import { Environment, MapLoader } from "liquid-compiler";
import { shopifyTheme } from "liquid-compiler/dialects";
import { describe, expect, test } from "vitest";
import { precompile } from "../../support/everywhere.js";
import { failure, render } from "../../support/render.js";

const dialect = shopifyTheme({ schemaTranslations: { labels: { sale: "On sale" } } });
const schema = (json) => `{% schema %}${JSON.stringify(json)}{% endschema %}`;
const wrapped = (name, html) => `<div id="shopify-section-${name}" class="shopify-section">${html}</div>`;

const partials = {
  "sections/banner":
    "{{ section.id }}: {% render 'title' %} {{ secret }}" +
    schema({ tag: "aside", class: "wide", settings: [{ type: "text", id: "title", default: "Hi" }] }),
  "sections/plain": "{% include 'title' %}|{{ section.blocks.size }}",
  "sections/defaults":
    "{% for setting in section.settings %}{{ setting[0] }}={{ setting[1] }} {% endfor %}" +
    "{{ section.settings.ink.rgb }} {{ section.settings.ink | color_to_rgb }}" +
    "{% for block in section.blocks %} [{{ block.type }} {{ block.settings.text }} {{ block.settings.size }}]{% endfor %}" +
    schema({
      settings: [
        { type: "header", content: "No id" },
        { type: "checkbox", id: "on" },
        { type: "select", id: "side", options: [{ value: "left" }, { value: "right" }] },
        { type: "range", id: "gap", default: 4 },
        { type: "text", id: "label", default: "t:labels.sale" },
        { type: "color", id: "ink", default: "#102030" },
      ],
      blocks: [
        {
          type: "note",
          settings: [
            { id: "text", default: "a" },
            { id: "size", default: 1 },
          ],
        },
      ],
      default: { settings: { gap: 8 }, blocks: [{ type: "note" }, { type: "note", settings: { text: "b" } }] },
    }),
  "sections/local":
    "{{ 'sections.local.hello' | t }}" + schema({ locales: { en: { hello: "Hello" }, fr: { hello: "Salut" } } }),
  "sections/title": "the section",
  "snippets/title": "{{ section.settings.title }}",
};

describe("section", () => {
  const PAGE = "{% assign secret = 1 %}{% section 'banner' %}{% section 'plain' %}[{{ section.id }}]";
  const OUTPUT = `<aside id="shopify-section-banner" class="shopify-section wide">banner: Hi </aside>${wrapped("plain", "|0")}[]`;

  test("wraps the section, and gives `section` to it and its snippets alone", async () => {
    expect(await render(PAGE, {}, { dialect, partials })).toBe(OUTPUT);
    expect(await render(PAGE, {}, { dialect, partials, autoescape: true })).toBe(OUTPUT);
  });

  test.each(["sync", "async"])("does the same when precompiled, as %s", async (target) => {
    const built = await precompile({ ...partials, page: PAGE }, { dialect, target });
    expect(await built.render("page")).toBe(OUTPUT);
    expect(await built.render("title", { section: { settings: { title: "T" } } })).toBe("T");
  });

  test("takes the defaults of its settings and blocks from the schema", async () => {
    const settings = "on=false side=left gap=8 label=On sale ink=#102030 16 32 48 rgb(16, 32, 48)";
    const options = { dialect, partials, undefined: "strict" };
    expect(await render("{% section 'defaults' %}", {}, options)).toBe(
      wrapped("defaults", `${settings} [note a 1] [note b 1]`),
    );
  });

  test("rendered without the tag, it has no wrapper, and the data's section wins over the defaults", async () => {
    const env = new Environment({ dialect, loader: new MapLoader(partials) });
    const banner = env.getTemplate("sections/banner");
    expect(banner.render()).toBe("banner: Hi ");
    expect(banner.render({ section: { id: "b1", settings: { title: "Yo" } } })).toBe("b1: Yo ");
    const two = "{% render 'sections/banner', section: first %}|{% render 'sections/banner' %}";
    expect(await render(two, { first: { id: "x", settings: { title: "X" } } }, { dialect, partials })).toBe(
      "x: X |banner: Hi ",
    );
  });

  test("has the translations of its schema", async () => {
    expect(await render("{% section 'local' %}", {}, { dialect, partials, locale: "fr-CA" })).toBe(
      wrapped("local", "Salut"),
    );
  });

  test("is told apart from a snippet of the same name, and has to exist", async () => {
    expect(await render("{% section 'title' %}{% render 'title' %}", {}, { dialect, partials })).toBe(
      wrapped("title", "the section"),
    );
    expect(await failure("\n{% section 'nope' %}", {}, { dialect, partials })).toMatchObject({
      code: "missing-partial",
      line: 2,
    });
    expect((await failure("{% section name %}", {}, { dialect })).detail).toMatch(/name of a section in quotes/);
  });
});

test("style prints its body in an element, and the bodies of the other asset tags are not Liquid", async () => {
  const source =
    "{% style %}a{color:{{ c }}}{% endstyle %}{% javascript %}{{ {% if{% endjavascript %}{% stylesheet 'scss' %}{{{% endstylesheet %}";
  expect(await render(`{% layout none %}${source}`, { c: "red" }, { dialect })).toBe(
    "<style data-shopify>a{color:red}</style>",
  );
});

test.each([
  ['{\n  "name": "a",\n}', 3, 1],
  ['{\n  "name": oops }', 2, 11],
  ['{ "name": "{{ a }}"', 1, 32],
])("the schema %j is a located error", (body, line, column) => {
  const [fault, ...others] = new Environment({ dialect }).audit(`{% schema %}${body}{% endschema %}`).diagnostics;
  expect(fault).toMatchObject({
    message: expect.stringMatching(/^the schema is not JSON: \w/),
    range: { start: { line, column } },
  });
  expect(others).toEqual([]);
});

test.each([
  ["[]", /must be a JSON object/],
  [JSON.stringify({ default: { blocks: Array(51).fill({}) } }), /at most 50 blocks/],
  [`{ "locales": ${"[".repeat(50_000)}${"]".repeat(50_000)} }`, /can nest at most/],
  ["{}{% endschema %}{% schema %}{}", /only one "schema"/],
])("JSON that can be no schema is refused (%#)", (body, message) => {
  expect(() => new Environment({ dialect }).fromString(`{% schema %}${body}{% endschema %}`)).toThrow(message);
});

test("the markup that real themes have passes an audit", () => {
  const source = `{%- doc -%} @param {object} a - {{ not liquid {%- enddoc -%}
    {%- liquid
      # a comment
      capture menu
        content_for 'block', type: '_menu', id: 'menu', closest.product: product
      endcapture
      form 'cart', cart
        echo form | payment_button
      endform
      style
        echo font | font_face: font_display: 'swap'
      endstyle
    -%}
    {%- form 'product', product, id: form_id, data-type: 'add', novalidate: 'novalidate', -%}{{ form.errors | default_errors }}{%- endform -%}
    {% paginate collection.products by section.settings.per_page, window_size: 2 %}{{ paginate | default_pagination }}{% endpaginate %}
    {% render 'card' item: item, show: true, %}{%- render block -%}{% content_for 'blocks' %}{% sections 'header-group' %}
    {% if cart.empty? %}{{ image | image_url: width: 9 | image_tag:
      class: 'a', data-id: 1,
    }}{% endif %}{{ 'a' | placeholder_svg_tag: 'b' }}{{ card.code | format_code }}{{ card.balance | money: card.currency }}
    {% schema %}{ /* a comment */ "name": "a//b" }{% endschema %}`;
  expect(new Environment({ dialect }).audit(source).diagnostics).toEqual([]);
});

describe("what needs the store", () => {
  test.each([
    ["{% form 'cart' %}a{% endform %}", /^tag "form" needs a Shopify store; supply it with addBlock\("form"/],
    ["{% paginate a by 2 %}a{% endpaginate %}", /addBlock\("paginate"/],
    ["{% content_for 'blocks' %}", /addTag\("content_for"/],
    ["{% sections 'header' %}", /addTag\("sections"/],
    ["{% block 'box', block.settings.wide: true %}a{% endblock %}", /addBlock\("block"/],
    ["{% partial 'grid' %}a{% endpartial %}", /addBlock\("partial"/],
    ["{% layout 'print' %}", /addTag\("layout"/],
    ["{% render block %}", /addTag\("app_block"/],
    [
      "{{ form | payment_button }}",
      /^filter "payment_button" needs a Shopify store; supply it with addFilter\("payment_button"/,
    ],
  ])("%s fails only where it is reached", async (markup, message) => {
    const source = `a{% if on %}\n${markup}{% endif %}`;
    expect(await render(source, {}, { dialect })).toBe("a");
    expect(await failure(source, { on: true }, { dialect })).toMatchObject({
      code: "needs-host",
      line: 2,
      detail: expect.stringMatching(message),
    });
  });

  test("is checked inside", () => {
    const { diagnostics } = new Environment({ dialect }).audit("{% form 'a' %}{{ 1 | nope }}{% endform %}");
    expect(diagnostics.map(({ code }) => code)).toEqual(["undefined-filter"]);
  });

  test("can be supplied", async () => {
    const setup = (env) => {
      env.addBlock("form", (tag) => `<form id="${tag.kwargs.id}">${tag.body({ form: tag.args[0] })}</form>`);
      env.addFilter("payment_button", (form) => `pay ${form}`);
      env.addTag("app_block", (tag) => tag.args[0].html);
    };
    const source = "{% form 'cart', id: 'f' %}{{ form | payment_button }}{% render block %}{% endform %}";
    expect(await render(source, { block: { html: "!" } }, { dialect, setup })).toBe('<form id="f">pay cart!</form>');
  });
});
