import { Environment } from "liquid-compiler";
import { liquidjs } from "liquid-compiler/dialects";
import { expect, test } from "vitest";
import { agreed, everywhere, precompile } from "../support/everywhere.js";

const templates = { page: "{% include 'card', a: b, b: a %}", card: "{{ a }}{{ b }}" };

test("a dialect's rules hold in process and precompiled", async () => {
  const ways = await everywhere(templates, { dialect: liquidjs() });
  expect(await agreed(ways, "page", { a: 1, b: 2, card: [1, 2, 3] })).toBe("21");
});

test("a build takes a dialect by name", async () => {
  const render = async (dialect) => (await precompile(templates, { dialect })).render("page", { a: 1, b: 2 });
  expect(await render("liquidjs")).toBe("21");
  expect(await render("shopify")).toBe("22");
  await expect(render("nunjucks")).rejects.toThrow(/option "dialect" must be "shopify", "liquidjs"/);
});

test("an environment takes only the value, and says where that comes from", () => {
  expect(() => new Environment({ dialect: "liquidjs" })).toThrow(/"liquid-compiler\/dialects"/);
});

test("other options override a dialect's defaults", () => {
  const source = "{{ 1 | nothing }}";
  expect(new Environment({ dialect: liquidjs() }).render(source)).toBe("1");
  expect(() => new Environment({ dialect: liquidjs(), strictFilters: true }).render(source)).toThrow(/unknown filter/);
});
