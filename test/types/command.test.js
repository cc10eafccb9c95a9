import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, onTestFinished, test, vi } from "vitest";
import { PATIENCE } from "../build/support.js";
import { folderWith, liquidc, prints, start } from "../cli/liquidc.js";
import { TypeScriptProject } from "./program.js";

test("types writes a declaration beside each template, which wins over the one for all templates", async () => {
  const project = new TypeScriptProject();
  onTestFinished(() => project.remove());
  project.write("views/cards/card.liquid", "{% render 'name', who: user %}{% render 'footer' %}");
  project.write("views/cards/name.liquid", "{{ who.name }}");
  project.write("views/plain.liquid", "Hi");
  project.write("shared/footer.liquid", "{{ year }}");
  project.write(
    "main.ts",
    `/// <reference types="liquid-compiler/client-async" />
    import card, { type Data } from "./views/cards/card.liquid";
    import plain from "./views/plain.liquid";
    const data: Data = { user: Promise.resolve({ name: "a" }), year: 1 };
    export const pages: Promise<string>[] = [card(data, { locale: "de" }), plain()];
    // @ts-expect-error
    card({ user: {}, year: 1 });
    // @ts-expect-error
    card({ user: { name: "a" } });`,
  );
  const result = await liquidc("types views --root shared --target async", { cwd: project.root });
  expect(result).toEqual(prints("Typed 3 templates: 3 files changed\n"));
  expect(project.errors({ module: ts.ModuleKind.Preserve })).toEqual([]);
});

test("types reports faults and leaves the user's files alone", async () => {
  const cwd = folderWith({ "t/a.liquid": "{% nope %}", "t/b.liquid": "", "t/b.liquid.d.ts": "// mine" });
  const broken = await liquidc("types t", { cwd });
  expect(broken).toMatchObject({ status: 1, stderr: expect.stringMatching(/a\.liquid:1:\d[^]*nothing was written/) });
  writeFileSync(join(cwd, "t/a.liquid"), "");
  const blocked = await liquidc("types t", { cwd });
  expect(blocked).toMatchObject({ status: 1, stderr: expect.stringContaining("b.liquid.d.ts is in the way") });
  expect(readFileSync(join(cwd, "t/b.liquid.d.ts"), "utf8")).toBe("// mine");
  expect(existsSync(join(cwd, "t/a.liquid.d.ts"))).toBe(false);
});

test("types --watch follows an edit of a partial, and a deletion", async () => {
  const cwd = folderWith({
    "t/a.liquid": "{% render 'b' %}",
    "t/b.liquid": "{{ before }}",
    "t/c.liquid.d.ts": "// mine",
  });
  const { child, status } = start("types t --watch", { cwd });
  onTestFinished(() => (child.kill(), status));
  const declares = (name) =>
    vi.waitFor(() => expect(readFileSync(join(cwd, "t/a.liquid.d.ts"), "utf8")).toContain(name), PATIENCE);
  await declares("before: unknown");
  writeFileSync(join(cwd, "t/b.liquid"), "{{ after }}");
  await declares("after: unknown");
  rmSync(join(cwd, "t/b.liquid"));
  await vi.waitFor(() => expect(existsSync(join(cwd, "t/b.liquid.d.ts"))).toBe(false), PATIENCE);
  expect(existsSync(join(cwd, "t/c.liquid.d.ts"))).toBe(true);
});

test("build declares the data only with --types", async () => {
  const cwd = folderWith({ "t/a.liquid": "{{ title }}" });
  const read = (file) => readFileSync(join(cwd, "out", file), "utf8");
  await liquidc("build t --out out --types", { cwd });
  expect(read("index.d.ts")).toContain("title: unknown");
  await liquidc("build t --out out", { cwd });
  expect(read("index.d.ts")).toMatch(/\(name: TemplateName \| \(string & \{\}\), data\?: object, .*\): string;\n$/);
  expect(read("a.liquid.d.ts")).toContain("render(data?: object, options?: RenderOptions): string;");
});

test("--types is refused for a script, which has no declarations", async () => {
  const result = await liquidc("build t --bundle a.js --format iife --types", { files: { "t/a.liquid": "" } });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("needs a module to declare") });
});
