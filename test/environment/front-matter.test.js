import { Environment } from "liquid-compiler";
import { FileSystemLoader } from "liquid-compiler/node";
import { describe, expect, test } from "vitest";
import { project } from "../build/support.js";
import { liquidc, prints } from "../cli/liquidc.js";
import { temporaryFolder } from "../support/folder.js";

function environment(files, options = { frontMatter: true }) {
  return new Environment({ loader: new FileSystemLoader(temporaryFolder(files), options), globals: { a: "global" } });
}

describe("FileSystemLoader", () => {
  test.each([
    ["LF", "---\na: 1\n---\n{{ a }}\n", "1\n"],
    ["CR LF", "---\r\na: x\r\n---\r\n{{ a }}\r\n", "x\r\n"],
    ["CR", "---\ra: x\r---\r{{ a }}", "x"],
    ["a byte-order mark", "\ufeff---\na: 1\n---\n{{ a }}", "1"],
    ["UTF-16", Buffer.from("\ufeff---\r\na: é\r\n---\r\n{{ a }}", "utf16le"), "é"],
    ["an empty block", "---\n---\n{{ a }}", "global"],
    ["only a comment", "---\n# none\n---\n{{ a }}", "global"],
    ["no body", "---\na: 1\n---", ""],
    ["spaces after the dashes, and dots at the end", "--- \na: 1\n... \n\n{{ a }}", "\n1"],
    ["dashes in a value and in the body", "---\na: |\n  ---\n---\n{{ a }}---\n", "---\n---\n"],
    ["a float, and a key that is a number", "---\n2024: x\na: 2.0\n---\n{{ a }}{{ ['2024'] }}", "2.0x"],
    ["Liquid in the block", '---\na: "{% if %}"\n---\n{{ a }}', "{% if %}"],
    ["a block that is not at the start", "\n---\na: 1\n---\n", "\n---\na: 1\n---\n"],
    ["a longer rule", "----\na: 1\n----\n", "----\na: 1\n----\n"],
  ])("%s", (_, source, output) => {
    expect(environment({ "t.liquid": source }).getTemplate("t").render()).toBe(output);
  });

  test("is off by default", () => {
    expect(environment({ "t.liquid": "---\n---\n" }, {}).getTemplate("t").render()).toBe("---\n---\n");
  });

  test("the render's data wins, and a partial's matter is neither printed nor used", async () => {
    const env = environment({
      "t.liquid": "---\na: page\nb: page\n---\n{{ a }} {{ b }} {% include 'p' %}",
      "p.liquid": "---\na: partial\n---\n{{ a }}",
    });
    expect(await (await env.getTemplateAsync("t")).renderAsync({ b: "data" })).toBe("page data page");
  });

  test("errors have the lines of the file", () => {
    const env = environment({ "a.liquid": "---\r\na: 1\r\n---\r\n\r\n {{ 1 | modulo: 0 }}", b: "---\n---\n{% if %}" });
    expect(() => env.getTemplate("a").render()).toThrow(/\(a\.liquid:5:9\)/);
    expect(() => env.getTemplate("b")).toThrow(/\(b:3:1\)/);
  });

  test.each([
    ["---\na: 1\na: 2\n---\n", 'Invalid front matter (t.liquid:3:1): the key "a" is given twice'],
    ["---\r\nb: 1\r\na: b: c\r\n---\r\n", /\(t\.liquid:3:4\).*put quotes around/],
    ["---\n- a\n---\n", /\(t\.liquid:2:1\).*not a list/],
    ["---\na: 1\n--\n", /\(t\.liquid:1:1\).*no closing "---"/],
  ])("%j is a located error, as a page and as a partial", (source, message) => {
    const env = environment({ "t.liquid": source });
    expect(() => env.getTemplate("t")).toThrow(message);
    expect(() => env.fromString("{% render 't' %}").render()).toThrow(message);
  });

  test("YAML is loaded only for a block that has some", () => {
    const site = project({ "a.liquid": "---\n---\n", "b.liquid": "---\na: 1\n---\n" }).install();
    const loaded = site.evaluate(`(async () => {
      const { FileSystemLoader } = await import("liquid-compiler/node");
      const loader = new FileSystemLoader(".", { frontMatter: true });
      return ["a", "b"].map((name) => loader.load(name) && Object.keys(require.cache).some((id) => /node_modules.yaml\\b/.test(id)));
    })()`);
    expect(loaded).toEqual([false, true]);
  });
});

const FILES = {
  "t/page.liquid": "---\r\na: 2.0\r\nl: &l [x, {7: y}]\r\nm: *l\r\n---\r\n{{ a }} {{ m[1]['7'] }} {% render 'part' %}",
  "t/part.liquid": "---\na: own\n---\n{{ a }}",
  "t/fails.liquid": "---\n---\n\n{{ 1 | modulo: 0 }}",
  "t/plain.liquid": "{{ a }}",
};

describe("a build", () => {
  test.each([
    [{}, "out/index.js"],
    [{ bundle: "b.mjs", minify: true, target: "async" }, "b.mjs"],
  ])("%j gives each page its matter", async (options, entry) => {
    const site = project(FILES);
    await site.build({ frontMatter: true, globals: { a: "global" }, ...options });
    const names = ["page", "part", "plain"];
    expect(names.map((name) => site.render(name, {}, entry))).toEqual(["2.0 y 2.0", "own", "global"]);
    expect(site.render("fails", {}, entry).error).toMatchObject({ line: 4, column: 8 });
  });

  test("places the faults of front matter, and those after it", async () => {
    const site = project({ "t/a.liquid": "---\na: [\n---\n", "t/b.liquid": "---\n---\n{% render 'none' %}" });
    const { errors } = await site.build({ frontMatter: true }).catch((error) => error);
    expect(errors.map(({ templateName, line }) => `${templateName}:${line}`)).toEqual(["a.liquid:3", "b.liquid:3"]);
  });
});

describe("the command", () => {
  test("renders with the flag, or with the configuration file", async () => {
    expect(await liquidc("t/page.liquid --front-matter", { files: FILES })).toEqual(prints("2.0 y 2.0"));
    const files = { ...FILES, "c.mjs": "export default { frontMatter: true }" };
    expect(await liquidc("t/part.liquid -c c.mjs", { files })).toEqual(prints("own"));
  });

  test("checks with the file's own lines and offsets", async () => {
    const files = { "a.liquid": "---\na: 1\na: 2\n---\n", "b.liquid": "---\n---\n{{ a | nope }}" };
    const { stdout } = await liquidc("check . --front-matter -f json", { files });
    expect(JSON.parse(stdout).map(({ range }) => range.start)).toEqual([
      { line: 3, column: 1, offset: 9 },
      { line: 3, column: 8, offset: 15 },
    ]);
  });
});
