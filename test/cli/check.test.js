import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, liquidc, prints } from "./liquidc.js";

const files = {
  "site/cart.liquid": "{% for item in cart %}\r\n\t{% if item.gift %}🎁 {{ item.title | upcsae }}\r\n{% endfor %}\r\n",
  "site/shop/item.liquid": "{% render './price' %}{% render 'cart' %}{% render 'gone' %}\n{% if a %}{% endif %}\n",
  "site/shop/price.liquid": "{{ cost | plus: tax }}",
  "site/old.liquid": Buffer.from([0xe9]),
  "site/notes.txt": "{{",
  "site/node_modules/a.liquid": "{{",
};

test("check prints every fault of every file", async () => {
  const { status, stdout } = await liquidc("check site", { files });
  expect(status).toBe(1);
  expect(stdout).toMatchInlineSnapshot(`
    "site/cart.liquid:2:2: error: "if" has no "endif" [unclosed-tag]
    2 | 	{% if item.gift %}🎁 {{ item.title | upcsae }}
      | 	^^^^^^^^^^^^^^^^^^
    site/cart.liquid:3:1: note: expected "endif" before this
    3 | {% endfor %}
      | ^^^^^^^^^^^^

    site/cart.liquid:2:38: error: unknown filter "upcsae"; did you mean "upcase"? [undefined-filter]
    2 | 	{% if item.gift %}🎁 {{ item.title | upcsae }}
      | 	                                     ^^^^^^

    site/old.liquid:1:1: error: site/old.liquid is not valid UTF-8 (line 1); save it as UTF-8, or name its encoding with --encoding [load-error]

    site/shop/item.liquid:1:52: error: there is no template "gone" [missing-partial]
    1 | {% render './price' %}{% render 'cart' %}{% render 'gone' %}
      |                                                    ^^^^^^

    site/shop/item.liquid:2:1: warning: this "if" is empty [empty-block]
    2 | {% if a %}{% endif %}
      | ^^^^^^^^^^

    Checked 4 files: 4 errors, 1 warning.
    "
  `);
});

test("--format json is an array of diagnostics, each file once", async () => {
  const { status, stdout } = await liquidc("check site/cart.liquid site --format json", { files });
  expect(status).toBe(1);
  expect(
    JSON.parse(stdout).map(({ templateName, code, range }) => `${templateName}:${range.start.line} ${code}`),
  ).toEqual([
    "site/cart.liquid:2 unclosed-tag",
    "site/cart.liquid:2 undefined-filter",
    "site/old.liquid:1 load-error",
    "site/shop/item.liquid:1 missing-partial",
    "site/shop/item.liquid:2 empty-block",
  ]);
  expect(await liquidc("check site/shop/price.liquid -f json", { files })).toEqual(prints("[]\n"));
});

test("a warning fails only on request", async () => {
  const input = "{% if a %}{% endif %}";
  expect((await liquidc("check -", { input })).status).toBe(0);
  expect((await liquidc("check - --fail-on-warnings", { input })).status).toBe(1);
});

test("a link does not lead the search out of the folder", async () => {
  const cwd = folderWith({ "site/a.liquid": "a", "secret.liquid": "{{ secret" });
  symlinkSync("../secret.liquid", join(cwd, "site/link.liquid"));
  symlinkSync("..", join(cwd, "site/up"));
  const { stdout, stderr } = await liquidc("check site", { cwd });
  expect(stdout).toBe("Checked 1 file: no faults.\n");
  expect(stderr).toContain("link.liquid is left out");
});

test("colour can be forced, and NO_COLOR turns it off", async () => {
  const run = async (env) => (await liquidc("check -", { input: "{{", env })).stdout;
  expect(await run({ FORCE_COLOR: "1" })).toContain("\x1b[1;31merror:\x1b[0m");
  expect(await run({ FORCE_COLOR: "1", NO_COLOR: "1" })).not.toContain("\x1b");
});

test("analyze follows partials", async () => {
  const page = { ...files, "site/page.liquid": "{% assign tax = 1 %}{% include 'shop/price' %}{% render 'gone' %}" };
  expect((await liquidc("analyze site/page.liquid", { files: page })).stdout).toMatchInlineSnapshot(`
    "Globals (the caller supplies these)
      cost  site/shop/price.liquid:1:4

    Locals (the template assigns these)
      tax  site/page.liquid:1:11

    Variables
      cost  site/shop/price.liquid:1:4
      tax   site/shop/price.liquid:1:17

    Filters
      plus  site/shop/price.liquid:1:11

    Tags
      assign   site/page.liquid:1:1
      include  site/page.liquid:1:21
      render   site/page.liquid:1:47

    Partials
      gone        site/page.liquid:1:47
      shop/price  site/page.liquid:1:21

    Partials that could not be followed
      gone  site/page.liquid:1:47
    "
  `);
  const { globals } = JSON.parse((await liquidc("analyze site/page.liquid --format json", { files: page })).stdout);
  expect(globals).toEqual({ cost: [{ templateName: "shop/price", line: 1, column: 4 }] });
});
