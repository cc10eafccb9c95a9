import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { template } from "liquid-compiler";
import { describe, expect, test } from "vitest";
import { blocksOf } from "../support/markdown.js";
import { folderWith, liquidc, prints, start } from "./liquidc.js";

const PROJECT = fileURLToPath(new URL("../../", import.meta.url));

test("standard input is rendered by default", async () => {
  const input = '{{ "Hello World" | downcase | split: " " | first | append: "!" }}\n';
  expect(await liquidc("", { input })).toEqual(prints("hello!\n"));
});

test("the commands in the manual print what it says", async () => {
  const sessions = blocksOf(readFileSync(join(PROJECT, "docs/cli.md"), "utf8")).filter((b) => b.language === "console");
  expect(sessions.length).toBeGreaterThan(0);
  for (const session of sessions) {
    const [, input, args, output] = /^\$ (?:echo '(.*)' \| )?npx liquidc(.*)\n([^]*)$/.exec(session.text);
    const { stdout, stderr } = await liquidc(args, { cwd: PROJECT, input: `${input}\n` });
    expect(stdout + stderr).toBe(`${output}\n`);
  }
});

describe("partials", () => {
  const files = {
    "site/shop/page.liquid": "{% render './price' %}{% render '../logo' %}",
    "site/shop/price.liquid": "P",
    "site/logo.liquid": "L",
    "other.liquid": "{% render './logo' %}",
  };

  test("are found from the root, and relative names from the file", async () => {
    expect(await liquidc("site/shop/page.liquid --root site", { files })).toEqual(prints("PL"));
    expect(await liquidc("other.liquid --root site/shop --root site", { files })).toEqual(prints("L"));
    expect(await liquidc("", { files, input: "{% render './site/logo' %}" })).toEqual(prints("L"));
  });

  test("cannot leave the root, which is the file's folder by default", async () => {
    const { status, stdout, stderr } = await liquidc("site/shop/page.liquid", { files });
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toContain('there is no template "../logo"');
  });
});

describe("files as people save them", () => {
  const utf16 = (content) => Buffer.from(`\ufeff${content}`, "utf16le");

  test.each([
    ["a byte-order mark", (content) => `\ufeff${content}`],
    ["UTF-16LE", utf16],
    ["UTF-16BE", (content) => utf16(content).swap16()],
  ])("%s, CR LF and an odd path", async (_, save) => {
    const files = {
      "mön ster #1/ä b.liquid": save("{% liquid\r\nrender 'ü'\r\n%}\r\n"),
      "mön ster #1/ü.liquid": save("{{ a }}€"),
      "dåta %20.yml": save("a: é\r\n"),
    };
    expect(await liquidc(["mön ster #1/ä b.liquid", "-d", "dåta %20.yml"], { files })).toEqual(prints("é€\r\n"));
  });

  test("other bytes need --encoding", async () => {
    const files = { "old.liquid": Buffer.from([0x80, 0xe9]) };
    const { status, stderr } = await liquidc("old.liquid", { files });
    expect(status).toBe(1);
    expect(stderr).toMatch(/old\.liquid is not valid UTF-8.*--encoding/);
    expect(await liquidc("old.liquid --encoding windows-1252", { files })).toEqual(prints("€é"));
  });
});

describe("--out", () => {
  test("makes folders, and keeps a link and the permissions", async () => {
    const cwd = folderWith({ "real.txt": "old" });
    chmodSync(join(cwd, "real.txt"), 0o600);
    symlinkSync("real.txt", join(cwd, "link.txt"));
    expect(await liquidc("--out link.txt", { cwd, input: "new" })).toEqual(prints(""));
    await liquidc("--out a/b.txt", { cwd, input: "deep" });
    expect(["real.txt", "a/b.txt"].map((file) => readFileSync(join(cwd, file), "utf8"))).toEqual(["new", "deep"]);
    expect(statSync(join(cwd, "real.txt")).mode & 0o777).toBe(0o600);
    expect(lstatSync(join(cwd, "link.txt")).isSymbolicLink()).toBe(true);
  });

  test("leaves the old file when the render fails", async () => {
    const cwd = folderWith({ "out.txt": "old" });
    expect((await liquidc("--out out.txt", { cwd, input: "new{{ 1 | divided_by: 0 }}" })).status).toBe(1);
    expect([readdirSync(cwd), readFileSync(join(cwd, "out.txt"), "utf8")]).toEqual([["out.txt"], "old"]);
  });
});

test("a closed pipe ends the command quietly", async () => {
  const { child, status } = start("", { cwd: folderWith(), input: "{% for i in (1..500000) %}{{ i }}\n{% endfor %}" });
  child.stdout.once("data", () => child.stdout.destroy());
  expect([await text(child.stderr), await status]).toEqual(["", 0]);
});

describe("options", () => {
  test("flags", async () => {
    const flags = "--grammar legacy --autoescape --syntax ternary --no-strict-filters --time-zone Asia/Tokyo";
    const input = "{{ a b }} {{ 1 if a | nope }}{{ 2 if a else 3 }} {{ 'now' | date: '%H' }}";
    const result = await liquidc(`${flags} --now 2024-01-01T03:00 -d d.json`, {
      files: { "d.json": '{"a":"<"}' },
      input,
    });
    expect(result).toEqual(prints("&lt; 12 12"));
  });

  test("--now refuses a day that its month does not have", async () => {
    const { stderr } = await liquidc("--now 2024-02-31", { input: "x" });
    expect(stderr).toContain("'2024-02-31' is invalid");
  });

  const files = {
    "liquid.config.js": `export default { autoescape: true, globals: { a: "<" }, filters: "./filters.js" };`,
    "filters.js": "export const twice = async (value) => value + value;",
    "package.json": '{ "type": "module" }',
  };

  test("liquid.config.js is read, and flags win", async () => {
    expect(await liquidc("", { files, input: "{{ a | twice }}" })).toEqual(prints("&lt;&lt;"));
    expect(await liquidc("--escape none", { files, input: "{{ a }}" })).toEqual(prints("<"));
  });

  test("a configured loader comes before the folder", async () => {
    const config = `export default { loader: { load: (name) => (name === "a" ? { source: "A" } : undefined) } };`;
    const files = { "c.mjs": config, "a.liquid": "no", "b.liquid": "B" };
    expect(await liquidc("-c c.mjs", { files, input: "{% render 'a' %}{% render 'b' %}" })).toEqual(prints("AB"));
  });

  test("--tolerance warn reports and goes on", async () => {
    const { status, stdout, stderr } = await liquidc("--tolerance warn", { input: "a{{ | }}b" });
    expect([status, stdout]).toEqual([0, "ab"]);
    expect(stderr).toContain("(<stdin>:1:5)");
  });
});

test("compile prints the template's code", async () => {
  const source = "Hello {{ name }}";
  const { status, stdout } = await liquidc("compile a.liquid", { files: { "a.liquid": source } });
  expect([status, stdout.trim()]).toEqual([0, template(source, { name: "a.liquid" }).code.trim()]);
  expect(stdout).toContain('"Hello "');
});

test("--version and --help", async () => {
  const { version } = JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8"));
  expect(await liquidc("--version")).toEqual(prints(`${version}\n`));
  expect(await liquidc("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("analyze") });
});

test.each([
  ["--nope", "--nope"],
  ["--grammar loose", "loose"],
  ["--time-zone Mars/Base", "timeZone"],
  ["--limits loops=1", "limits.loops"],
  ["--encoding klingon", "encoding"],
  ["--root nowhere", "nowhere"],
  ["--config broken.mjs", "broken.mjs"],
  ["--data -", "both"],
  ["--out .", "it is a folder"],
  ["gone.liquid", "cannot read gone.liquid: no such file"],
  ["compile", "file"],
  ["check .", "no .liquid files"],
])("liquidc %s is wrong usage", async (args, cause) => {
  const { status, stdout, stderr } = await liquidc(args, { files: { "broken.mjs": "export default {" } });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});
