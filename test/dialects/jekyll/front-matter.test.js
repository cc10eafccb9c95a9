import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { Environment, MapLoader } from "liquid-compiler";
import { jekyll } from "liquid-compiler/dialects";
import { FileSystemLoader } from "liquid-compiler/node";
import { expect, test } from "vitest";
import { temporaryFolder } from "../../support/folder.js";

const env = new Environment({ dialect: jekyll() });

test.each([
  ["---\ntitle: Hi\n---\n\n\n {{ page.title }} {{ title }}", " Hi Hi"],
  ["---\r\n---\r\nx", "x"],
  ["---\n# only a comment\n...\nx", "x"],
  ["---\nA rule, and no front matter", "---\nA rule, and no front matter"],
  ["---\nrender_with_liquid: false\n---\n{{{ a }} {% endraw %}", "{{{ a }} {% endraw %}"],
])("%j prints %j", (source, output) => expect(env.render(source)).toBe(output));

test.each([
  ["a: yes\nb: Off\nc: y", { a: true, b: false, c: "y" }],
  ["a: 1,000\nb: 010\nc: 1e3\nd: 08\ne: .5", { a: 1000, b: 8, c: "1e3", d: "08", e: 0.5 }],
  ["a: 1\na: 2", { a: 2 }],
  ['a: "one\ntwo: three"\nb:\n  c: [x,\ny]', { a: "one two: three", b: { c: ["x", "y"] } }],
  ["a: 2024-03-01", { a: "2024-03-01" }],
])("%j is read as Ruby reads it", (yaml, page) => {
  expect(JSON.parse(env.render(`---\n${yaml}\n---\n{{ page | jsonify }}`))).toEqual(page);
});

test("errors keep their lines, and the render's data comes first", () => {
  expect(() => env.render("---\na: 1\n---\n\n{{ 1 | sort }}")).toThrow("<template>:5:8");
  expect(() => env.render("---\na: 1\nb: c: d\n---\n")).toThrow("Invalid front matter (<template>:3:4)");
  expect(env.render("---\na: 1\n---\n{{ page.a }}", { page: { a: 2 } })).toBe("2");
});

const files = {
  "a.html": "---\nn: 1\n---\n{{ page.n }}{% include b.html %}",
  "_includes/b.html": "---\n{{ page.n }}",
  "_layouts/c.html": "---\nn: 3\n---\n{{ layout.n }}{{ page.n }}",
};

test.each([
  ["a MapLoader", () => new MapLoader(files)],
  ["a FileSystemLoader", () => new FileSystemLoader(temporaryFolder(files))],
])("%s gives pages and layouts their front matter, and includes whole", async (_, open) => {
  const site = new Environment({ dialect: jekyll(), loader: open() });
  expect(site.getTemplate("a.html").render()).toBe("1---\n1");
  expect((await site.getTemplateAsync("_layouts/c.html")).render()).toBe("3");
});

test("front matter that the loader has taken off is the page's too", () => {
  const root = temporaryFolder({ "a.html": "---\nn: 1\n---\n---\n---\n{{ page.n }}" });
  const loader = new FileSystemLoader(root, { frontMatter: true });
  expect(new Environment({ dialect: jekyll(), loader }).getTemplate("a.html").render()).toBe("---\n---\n1");
});

test("only a bundle with this dialect holds the YAML library", () => {
  const holdsYaml = (name) => {
    const contents = `export { Environment } from "./index.js"; export { ${name} } from "./dialects/index.js";`;
    const stdin = { contents, resolveDir: fileURLToPath(new URL("../../../dist", import.meta.url)) };
    return buildSync({ stdin, bundle: true, format: "esm", write: false }).outputFiles[0].text.includes(
      "YAMLParseError",
    );
  };
  expect(["jekyll", "liquidjs", "shopifyTheme"].map(holdsYaml)).toEqual([true, false, false]);
});
