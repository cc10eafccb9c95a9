import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "liquid-compiler/build";
import { expect, test } from "vitest";
import { liquidc, prints } from "../../cli/liquidc.js";
import { temporaryFolder } from "../../support/folder.js";
import { READ_FILES, SITE } from "./site.js";

async function built(files, options) {
  const root = temporaryFolder(files);
  const bundle = join(temporaryFolder(), "bundle.cjs");
  const result = await build({ root, bundle, format: "cjs", config: false, dialect: "jekyll", ...options });
  const { render } = createRequire(import.meta.url)(bundle);
  return { ...result, render, warnings: result.warnings.map(({ code, templateName }) => `${code} ${templateName}`) };
}

async function check(files, flags = "") {
  const { status, stdout } = await liquidc(`check . --dialect jekyll --format json ${flags}`, { files });
  const found = JSON.parse(stdout).map(
    ({ severity, code, templateName, range }) => `${severity} ${code} ${templateName}:${range.start.line}`,
  );
  return { status, found };
}

test("a build and a check read the files that Jekyll would", async () => {
  expect((await built(SITE)).templates).toEqual(READ_FILES);
  expect(await liquidc("check . --dialect jekyll", { files: SITE })).toEqual(
    prints(`Checked ${READ_FILES.length} files: no faults.\n`),
  );
});

test("check places faults in their files, and takes no page for an include", async () => {
  const files = {
    "_includes/a.html": "{% seo %}{{ x | markdownify | of_plugin }}",
    "about.html": "---\ntitle: x\n---\n\n{% include a.html %}\n{% include about.html %}\n{% include_relative b.md %}",
    "bad.md": "---\ntitle: a: b\n---\n",
  };
  expect(await check(files)).toEqual({
    status: 1,
    found: [
      "warning undefined-filter _includes/a.html:1",
      "error missing-partial about.html:6",
      "error missing-partial about.html:7",
      "error load-error bad.md:2",
    ],
  });
});

test("an include that a theme may have is a warning, except in the theme itself", async () => {
  const files = { "_config.yml": "theme: plain", "index.html": "---\n---\n{% include head.html %}" };
  expect(await check(files)).toEqual({ status: 0, found: ["warning missing-partial index.html:3"] });
  expect((await built(files)).warnings).toEqual(["missing-partial index.html"]);
  expect((await check({ ...files, "plain.gemspec": "" })).status).toBe(1);
  const theme = temporaryFolder({ "_includes/head.html": "<head>" });
  expect((await built(files, { partials: [theme] })).render("index.html")).toBe("<head>");
});

test("the tags of a site's own plugins need that plugin", async () => {
  const { warnings, render } = await built({
    "_config.yml": "",
    "_plugins/tags.rb": `class Box < Liquid::Block\nend\nclass Year < Liquid::Tag\nend
      Liquid::Template.register_tag('box', Jekyll::Box)\nLiquid::Template.register_tag "year", Year`,
    "a.html": "---\n---\n{% box %}{% year %}{% endbox %}{{ 1 | of_plugin }}",
  });
  expect(warnings).toEqual(["undefined-filter a.html", "needs-host a.html", "needs-host a.html"]);
  expect(() => render("a.html")).toThrow('tag "box" needs the plugin _plugins/tags.rb');
});

test("the configuration gives the folders, and the URLs that the data lacks", async () => {
  const { render, templates } = await built({
    "_config.yml": "source: src\nincludes_dir: parts\nurl: https://example.org\nbaseurl: /notes\nbaseurl: /docs\n---\n",
    "src/parts/link.html": "{{ include.to | absolute_url }}",
    "src/docs/a.md": "---\nkind: link\n---\n\n{% include {{ page.kind }}.html to='x' %} {% include_relative b.txt %}",
    "src/docs/b.txt": "{{ page.kind }}",
    "outside.html": "---\n---\n",
  });
  expect(templates).toEqual(["src/docs/a.md", "src/docs/b.txt", "src/parts/link.html"]);
  expect(render("src/docs/a.md")).toBe("https://example.org/docs/x link");
  expect(render("src/docs/a.md", { site: { baseurl: "" } })).toBe("https://example.org/x link");
});

test("a configuration that is not YAML is a located fault", async () => {
  expect(await check({ "_config.yml": "a: 1\nb: c: d", "a.html": "---\n---\n" })).toEqual({
    status: 1,
    found: ["error syntax-error _config.yml:2"],
  });
});

test("an entry brings only the includes that it reaches", async () => {
  const files = { ...SITE, "_includes/card.html": "{% include icons/cup.svg %}{{ include.url | relative_url }}" };
  const { templates, render } = await built(files, { entries: ["_includes/card.html"], minify: true });
  expect(templates).toEqual(["_includes/card.html", "_includes/icons/cup.svg"]);
  expect(render("_includes/card.html", { include: { url: "a b" } })).toBe("<svg/>/notes/a%20b");
});

test("the command renders a page from inside its site, and frontMatter: false leaves the block", async () => {
  const files = { "_includes/a.html": "{{ page.n }}", "docs/p.md": "---\nn: 010\n---\n{% include a.html %}" };
  expect(await liquidc("docs/p.md --dialect jekyll", { files })).toEqual(prints("8"));
  expect((await built(files, { frontMatter: false })).render("docs/p.md")).toBe("---\nn: 010\n---\n");
});

test("without the dialect, a run names it", async () => {
  const { stderr } = await liquidc("check a.html", { files: { "a.html": "{% seo %}{{ 'a' | relative_url }}" } });
  expect(stderr).toBe('liquidc: "seo", "relative_url" are known under --dialect jekyll\n');
});

test("dates are in the configuration's time zone, unless the option names another", async () => {
  const page = "---\n---\n{{ '2024-01-01 20:00 +0000' | date_to_xmlschema }}";
  const dateIn = async (zone, options) =>
    (await built({ "_config.yml": `timezone: ${zone}`, "a.html": page }, options)).render("a.html");
  expect(await dateIn("Asia/Tokyo")).toBe("2024-01-02T05:00:00+09:00");
  expect(await dateIn("Asia/Tokyo", { timeZone: "Europe/Oslo" })).toBe("2024-01-01T21:00:00+01:00");
  expect(await dateIn("Nowhere")).toBe("2024-01-01T20:00:00+00:00");
});

test("pages stay pages when includes_dir is the site's own folder", async () => {
  const { render, templates } = await built({
    "_config.yml": "includes_dir: .",
    "a.html": "---\ntitle: T\n---\n{{ page.title }} {% include _parts/b.txt %}",
    "_parts/b.txt": "b",
    "_site/a.html": "{% broken",
  });
  expect([render("a.html"), templates]).toEqual(["T b", ["_parts/b.txt", "a.html"]]);
});
