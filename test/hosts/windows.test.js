import { win32 } from "node:path";
import { Environment } from "liquid-compiler";
import { expect, test } from "vitest";
import { project } from "../build/support.js";

const TEMPLATES = { "mail/a.liquid": "a{% render './b' %}", "mail/b.liquid": "b", "b.liquid": "wrong" };

test("precompiled output finds a name that path.join has made on Windows", async () => {
  const files = Object.entries({ ...TEMPLATES, "any.liquid": "{% include name %}" });
  const site = project(Object.fromEntries(files.map(([name, source]) => [`t/${name}`, source])));
  await site.build({ out: "out", bundle: "b.mjs", minify: true });
  expect(site.render(win32.join("mail", "a"), {}, "b.mjs")).toBe("ab");
  expect(site.render("any", { name: win32.join("mail", "a.liquid") })).toBe("ab");
});

test("a relative name starts in the folder of a template that was loaded by such a name", () => {
  function load(name) {
    const source = TEMPLATES[name.replaceAll("\\", "/")];
    return source && { source, path: win32.resolve("C:\\site", name) };
  }
  expect(new Environment({ loader: { load } }).getTemplate(win32.join("mail", "a")).render()).toBe("ab");
});
