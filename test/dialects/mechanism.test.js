import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRequire } from "node:module";
import { Environment, LiquidSyntaxError, MapLoader } from "liquid-compiler";
import { liquidjs } from "liquid-compiler/dialects";
import { expect, test } from "vitest";
import { agreed, everywhere, precompile } from "../support/everywhere.js";
import { temporaryFolder } from "../support/folder.js";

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

test("an option that a dialect's own grammar would ignore is refused", () => {
  expect(() => new Environment({ dialect: liquidjs(), templateComments: true })).toThrow(
    /"templateComments" does not apply/,
  );
  expect(() => new Environment({ dialect: liquidjs(), syntax: { ternary: true } })).toThrow(/"syntax" does not apply/);
});

test("other options override a dialect's defaults", () => {
  const source = "{{ 1 | nothing }}";
  expect(new Environment({ dialect: liquidjs() }).render(source)).toBe("1");
  expect(() => new Environment({ dialect: liquidjs(), strictFilters: true }).render(source)).toThrow(/unknown filter/);
});

test.each(["interpret", "compile"])("an environment takes the CommonJS copy's dialect: %s", async (execution) => {
  const dialect = createRequire(import.meta.url)("liquid-compiler/dialects").liquidjs();
  const env = new Environment({ dialect, execution, autoescape: true, loader: new MapLoader(templates) });
  const template = env.fromString("{% for a in (1..2) %}{% render 'card', a: a, b: b %}{% endfor %}{{ b | escape }}");
  const data = { b: "<" };
  const outputs = [template.render(data), await template.renderAsync(data), Buffer.from(template.renderBytes(data))];
  expect(outputs.map(String)).toEqual(Array(3).fill("1&lt;2&lt;&lt;"));
  expect(() => env.fromString("{{ a | upcase b }}")).toThrow(LiquidSyntaxError);
});

test("the command takes a dialect by name, and liquid.config.js takes one with options", () => {
  const folder = temporaryFolder({ "page.liquid": "{% assign odd = 0 or 3 > 2 %}{{ odd }}{% if 0 %}!{% endif %}" });
  const command = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
  const run = (...args) => spawnSync(process.execPath, [command, ...args], { cwd: folder, encoding: "utf8" });
  expect(run("check", ".").status).toBe(1);
  expect(run("check", ".", "--dialect", "liquidjs").status).toBe(0);

  const entry = new URL("../../dist/dialects/index.js", import.meta.url);
  const config = `import { liquidjs } from "${entry}"; export default { dialect: liquidjs({ jsTruthy: true }) };`;
  writeFileSync(join(folder, "liquid.config.mjs"), config);
  expect(run("render", "page.liquid", "--config", "liquid.config.mjs").stdout).toBe("true");
});
