import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "liquid-compiler/build";
import { expect, test } from "vitest";
import { liquidc } from "../cli/liquidc.js";
import { temporaryFolder } from "../support/folder.js";

const require = createRequire(import.meta.url);

const FILES = {
  "site/page.liquid": "{% render 'card' %}{% render 'parts/card' %}{% render 'footer' %}",
  "site/computed.liquid": "{% include name %}",
  "site/parts/card.liquid": "C",
  "shared/footer.liquid": "F{% render './sign' %}",
  "shared/sign.liquid": "S",
  "shared/spare.liquid": "spare",
  "shared/page.liquid": "hidden",
};

async function buildSite(files, options) {
  const folder = temporaryFolder({ ...FILES, ...files });
  const partials = ["site/parts", "shared"].map((name) => join(folder, name));
  const out = join(folder, "out");
  const result = await build({ root: join(folder, "site"), partials, out, format: "cjs", config: false, ...options });
  return { ...result, out, render: require(join(out, "index.js")).render };
}

test("entries bring only what they reach, and a file under two roots is compiled once", async () => {
  const { templates, render } = await buildSite({ "site/broken.liquid": "{% nope %}" }, { entries: ["page"] });
  expect(templates).toEqual(["footer.liquid", "page.liquid", "parts/card.liquid", "sign.liquid"]);
  expect(render("page")).toBe("CCFS");
  expect(() => render("computed")).toThrow(/there is no template "computed"/);
});

test("a computed name reaches the partials of every root, the root's own first", async () => {
  const { render, warnings, files, out } = await buildSite({}, { entries: "computed.liquid" });
  expect(["card", "spare", "page"].map((name) => render("computed", { name }))).toEqual(["C", "spare", "CCFS"]);
  expect(warnings.map(({ detail }) => detail)).toEqual([
    "computed.liquid computes the name of a partial, so every template is built",
  ]);
  expect(files.filter(({ path }) => !path.startsWith(out))).toEqual([]);
});

test("an entry or a root that does not exist is named", async () => {
  await expect(buildSite({}, { entries: ["page", "nope"] })).rejects.toThrow(/there is no template "nope" in .*site/);
  await expect(buildSite({}, { entries: [] })).rejects.toThrow(/"entries" names no template/);
  await expect(buildSite({}, { partials: "nowhere" })).rejects.toThrow(/there is no folder of templates at .*nowhere/);
});

test("the command takes --entry and --root more than once", async () => {
  const command = "build site --entry page --entry spare --root site/parts --root shared --bundle out.mjs";
  expect((await liquidc(command, { files: FILES })).stdout).toMatch(/^Built 5 templates/);
});
