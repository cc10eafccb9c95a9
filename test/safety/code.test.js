import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse, tokenizer } from "acorn";
import { Environment, MapLoader, TemplateNotFoundError } from "liquid-compiler";
import { build } from "liquid-compiler/build";
import { FileSystemLoader } from "liquid-compiler/node";
import { afterAll, describe, expect, test } from "vitest";
import { EXECUTIONS } from "../support/back-ends.js";
import { precompile } from "../support/everywhere.js";
import { failure, render } from "../support/render.js";
import { table } from "./table.js";

const HOSTILE = '\\ ` ${boom()} "); boom(); (" */ \u2028\u2029 </ScRiPt> <!-- <script> \r\n\0';
const SCRIPT_BREAKERS = /<\/?script|<!--|[\u2028\u2029]/i;

describe("1: template text is only ever data", () => {
  const source = `${HOSTILE}{{ '${HOSTILE}' }}{{ a['${HOSTILE}'] }}{% cycle '${HOSTILE}': 1 %}{% assign marker = marker.marker %}`;
  table({}, [
    [source, `${HOSTILE}${HOSTILE}found1`, { a: { [HOSTILE]: "found" } }],
    [
      "{% assign class = 1 %}{% assign a-b = 2 %}{% assign await = 3 %}{% assign ctx = 4 %}{{ class }}{{ a-b }}{{ await }}{{ ctx }}",
      "1234",
    ],
    ["{% for out in (1..2) %}{% for __proto__ in (3..3) %}{{ out }}{{ __proto__ }}{% endfor %}{% endfor %}", "1323"],
  ]);

  test("no name becomes an identifier, and nothing can end a script element", async () => {
    const scripts = [new Environment().fromString(source, { name: HOSTILE }).code];
    for (const minify of [false, true])
      scripts.push((await precompile({ "<!--<script>\u2028*": source }, { minify })).code);
    for (const code of scripts) {
      parse(code, { ecmaVersion: "latest" });
      expect(code).not.toMatch(SCRIPT_BREAKERS);
    }
    const identifiers = [...tokenizer(scripts[0], { ecmaVersion: "latest" })].filter(
      ({ type }) => type.label === "name",
    );
    expect(identifiers.filter(({ value }) => /marker|boom/.test(value))).toEqual([]);
  });

  test.each(["auto", "compile"])("nor can a compile hook's code, under execution: %s", (execution) => {
    const environment = new Environment({ execution }).addTag("x", {
      compile: ({ markup, literal }) => `"</script>" + ${literal(markup)}`,
    });
    const template = environment.fromString('{% x "); boom(); (" %}');
    expect(template.render()).toBe('</script>"); boom(); ("');
    expect(template.code).not.toMatch(SCRIPT_BREAKERS);
  });
});

describe("2: the compiler takes strings", () => {
  const environment = new Environment({
    autoescape: true,
    loader: { load: () => ({ source: { type: "Template", body: [] } }) },
  });

  test("an AST is no source", () => {
    const ast = environment.parse("{{ a }}");
    for (const call of ["fromString", "render", "parse", "tokenize", "audit"])
      expect(() => environment[call](ast)).toThrow(/must be a string/);
    expect(() => environment.getTemplate("any")).toThrow(/source: string/);
  });

  test("data is no option", async () => {
    const data = {
      a: "<",
      autoescape: false,
      settings: { escape: false },
      options: { timeZone: "Asia/Tokyo" },
      timeZone: "Asia/Tokyo",
    };
    expect(await render("{{ a }} {{ 0 | date: '%H' }}", data, { autoescape: true })).toBe("&lt; 00");
  });
});

describe("4: names are not looked up through a prototype", () => {
  const inherited = ["constructor", "toString", "__proto__", "hasOwnProperty", "valueOf"];
  table({ partials: { p: "[{{ constructor }}{{ __proto__ }}]" } }, [
    ...inherited.map((name) => [`[{{ ${name} }}{{ [key] }}{{ self.${name} }}]`, "[]", { key: name }]),
    ...inherited.map((name) => ["{% include name %}", "TemplateNotFoundError: missing-partial", { name }]),
    ["{% render 'p' %}{% render 'p', __proto__: 1 %}{% include 'p', __proto__: 2 %}", "[][1][2]"],
    ["{% increment constructor %}{% cycle '__proto__': 1, 2 %}{% cycle '__proto__': 1, 2 %}", "012"],
    ["{% for i in (1..1) %}[{{ forloop.moveTo }}{{ forloop.constructor }}{{ forloop.snapshot }}]{% endfor %}", "[]"],
    ["{% assign r = (1..2) %}{% assign f = 1.0 %}[{{ r.length }}{{ r.at }}{{ f.valueOf }}{{ self.frame }}]", "[]"],
  ]);

  test.each(inherited)("%s is neither a filter nor a tag", async (name) => {
    expect((await failure(`{{ 1 | ${name} }}`)).code).toBe("undefined-filter");
    expect((await failure(`{% ${name} %}`)).code).toBe("unknown-tag");
  });
});

describe("5: files are read inside a root", () => {
  const folder = mkdtempSync(join(tmpdir(), "liquid-roots-"));
  const [root, secret] = [join(folder, "views"), join(folder, "views-private", "secret.liquid")];
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const name of ["views", "views-private"]) mkdirSync(join(folder, name));
  writeFileSync(secret, "top secret");
  writeFileSync(join(root, "open.liquid"), "open");
  symlinkSync(secret, join(root, "link.txt"));
  symlinkSync(join(folder, "views-private"), join(root, "linked"));
  symlinkSync(join(root, "open.liquid"), join(root, "alias.liquid"));
  const names = ["../views-private/secret", "a/../../views-private/secret", secret, "link.txt", "linked/secret"];

  test.each(names)("%s is not found", async (name) => {
    const loader = new FileSystemLoader(root);
    expect(await render("{% include 'alias' %}", {}, { loader })).toBe("open");
    expect(await failure("{% include name %}", { name }, { loader })).toBeInstanceOf(TemplateNotFoundError);
    await expect(new Environment({ loader }).getTemplateAsync(name)).rejects.toThrow(TemplateNotFoundError);
  });

  test.each(names)("%s is not built", async (name) => {
    writeFileSync(join(root, "page.liquid"), `{% render '${name}' %}`);
    await expect(build({ root, bundle: join(folder, "out.mjs"), config: false })).rejects.toThrow(
      /there is no template|outside/,
    );
  });
});

describe("11: a compiled template holds no render state", () => {
  const stateful =
    "{% increment n %}{% cycle 1, 2 %}{% ifchanged %}x{% endifchanged %}{% for i in (1..3) limit: 1 offset: continue %}{{ i }}{% endfor %}[{{ a }}]{% assign a = 1 %}";
  // Every row is rendered several times over, and the results have to agree.
  table({ partials: { stateful } }, [
    [stateful, "01x1[]"],
    ["{% include 'stateful' %}{% render 'stateful' %}", "01x1[]01x1[]"],
  ]);

  test.each(EXECUTIONS)("concurrent renders do not meet, under execution: %s", async (execution) => {
    const template = new Environment({ execution }).fromString(
      "{% assign own = id %}{% capture c %}{{ own }}{{ later }}{% endcapture %}{{ c }}{{ own }}",
    );
    const resolvers = [];
    const renders = [1, 2, 3].map((id) =>
      template.renderAsync({ id, later: new Promise((resolve) => resolvers.push(resolve)) }),
    );
    for (const resolve of resolvers.reverse()) resolve("-");
    expect(await Promise.all(renders)).toEqual(["1-1", "2-2", "3-3"]);
  });

  test.each(EXECUTIONS)("the cache tells apart places, tenants and registrations, under execution: %s", (execution) => {
    const places = new Environment({ execution, loader: new MapLoader({ "a/p": "A", "b/p": "B" }) });
    expect(["a/x", "b/x"].map((path) => places.fromString("{% render './p' %}", { path }).render())).toEqual([
      "A",
      "B",
    ]);

    const load = (name, { args }) => ({ source: name === "page" ? "{% render 'p' %}" : `${args}` });
    const tenants = new Environment({ execution, loader: { load } });
    const order = [undefined, undefined, undefined, "a", "b", "a"];
    expect(order.map((args) => tenants.getTemplate("page", { args }).render())).toEqual(order.map(String));

    expect(places.render("{{ 'a' | upcase }}")).toBe("A");
    expect(places.addFilter("upcase", () => "other").render("{{ 'a' | upcase }}")).toBe("other");
  });
});
