import { statSync, symlinkSync } from "node:fs";
import { LiquidError } from "liquid-compiler";
import { expect, test } from "vitest";
import { project } from "./support.js";

test("a failed build reports every fault of every file, and leaves the output as it was", async () => {
  const site = project({ "t/a.liquid": "a", "t/b.liquid": "b", "t/old.liquid": "old" });
  await site.build({ out: "out", bundle: "out/b.mjs" });
  const before = site.snapshot("out");
  site.remove("t/old.liquid");
  site.write({
    "t/a.liquid": "changed",
    "t/b.liquid": "{% if %}{% endif %}\n{% nope %}",
    "t/c/d.liquid": "\n{% render './gone' %}",
    "t/e.liquid": "{{ x | upcas }}",
  });
  const failure = await site.build({ out: "out", bundle: "out/b.mjs" }).catch((error) => error);
  expect(failure).toBeInstanceOf(AggregateError);
  expect(failure.errors.every((error) => error instanceof LiquidError && failure.message.includes(error.message))).toBe(
    true,
  );
  expect(failure.errors.map(({ templateName, line, code }) => `${templateName}:${line} ${code}`)).toEqual([
    "b.liquid:1 syntax-error",
    "b.liquid:2 unknown-tag",
    "c/d.liquid:2 missing-partial",
    "e.liquid:1 undefined-filter",
  ]);
  expect(site.snapshot("out")).toEqual(before);
});

test("under a tolerance, faults are warnings", async () => {
  const site = project({ "t/a.liquid": "{% nope %}{% render 'gone' %}" });
  const { warnings } = await site.build({ tolerance: "lax" });
  expect(warnings.map(({ code }) => code)).toEqual(["unknown-tag", "missing-partial"]);
});

test("a folder without templates is an error, and not an empty build", async () => {
  await expect(project({ "t/readme.txt": "" }).build()).rejects.toThrow(/no \.liquid files/);
});

test.each(["index.js", "a.liquid.js", "a.liquid.d.ts", "liquid-runtime.js", "bundle.mjs", "sub"])(
  "does not overwrite the user's %s, and then writes nothing",
  async (name) => {
    const site = project({ "t/a.liquid": "a", "t/sub/b.liquid": "b", [`out/${name}`]: "mine" });
    await expect(site.build({ out: "out", bundle: "out/bundle.mjs" })).rejects.toThrow(site.path(`out/${name}`));
    expect(site.snapshot("out")).toEqual({ [name]: "mine" });
  },
);

test("does not write through a link", async () => {
  const site = project({ "t/a.liquid": "a", "out/keep.txt": "" });
  symlinkSync(site.path("elsewhere.js"), site.path("out/index.js"));
  await expect(site.build()).rejects.toThrow(/index\.js is in the way/);
  expect(site.has("elsewhere.js")).toBe(false);
});

test("a write that fails part of the way leaves nothing behind", async () => {
  const site = project({ "t/a.liquid": "a" });
  await site.build();
  const before = site.snapshot("out");
  symlinkSync(site.path("nowhere/at/all"), site.path("broken"));
  site.write({ "t/a.liquid": "changed", "t/new/b.liquid": "b" });
  await expect(site.build({ out: "out", bundle: "broken/b.mjs" })).rejects.toThrow(/could not write .*b\.mjs/);
  expect([site.snapshot("out"), site.has("out/new")]).toEqual([before, false]);
});

test("removes its own stale files, and nothing else", async () => {
  const site = project({ "t/a.liquid": "a", "t/gone/b.liquid": "b", "t/c.liquid": "c" });
  await site.build({ sourcemap: true });
  site.write({
    "out/notes.txt": "mine",
    "out/c.liquid.js": "mine now",
    "out/copy.liquid.js": site.read("out/a.liquid.js"),
  });
  site.write({ "above.js": site.read("out/index.js") });
  site.write({ "out/.liquidc-manifest.json": site.read("out/.liquidc-manifest.json").replace("[", '["../above.js",') });
  site.remove("t/gone");
  site.remove("t/c.liquid");
  await site.build();
  expect(Object.keys(site.snapshot("out")).join(" ")).toBe(
    ".liquidc-manifest.json a.liquid.d.ts a.liquid.js c.liquid.js copy.liquid.js index.d.ts index.js liquid-runtime.js liquid-templates.js notes.txt package.json",
  );
  expect([site.has("out/gone"), site.has("above.js")]).toEqual([false, true]);
});

test("leaves a file alone when its content is right", async () => {
  const site = project({ "t/a.liquid": "a", "t/b.liquid": "b" });
  await site.build();
  const { ino } = statSync(site.path("out/a.liquid.js"));
  const { files } = await site.write({ "t/b.liquid": "B" }).build();
  expect(files.filter(({ changed }) => changed).map(({ path }) => path)).toEqual([site.path("out/b.liquid.js")]);
  expect(statSync(site.path("out/a.liquid.js")).ino).toBe(ino);
});

test("can build into the folder of the templates, again and again", async () => {
  const site = project({ "t/a.liquid": "a" });
  await site.build({ out: "t" });
  expect((await site.build({ out: "t" })).files.filter(({ changed }) => changed)).toEqual([]);
  expect(site.render("a", {}, "t/index.js")).toBe("a");
});

test.each([
  ["commonjs", "esm"],
  ["module", "cjs"],
])('output loads in a package of "type": "%s" as %s', async (type, format) => {
  const site = project({ "t/a.liquid": "a", "package.json": JSON.stringify({ type }), "src/app.js": "" });
  await site.build({ format });
  expect(site.render("a")).toBe("a");
  await expect(site.build({ format, out: "src" })).rejects.toThrow(/other files in .*src depend on that/);
  const { warnings } = await site.build({ format, bundle: "b.js" });
  expect(warnings[0].message).toMatch(/name it b\.[cm]js/);
});
