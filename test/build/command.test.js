import { spawn } from "node:child_process";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIQUIDC, PATIENCE, project } from "./support.js";

test("builds with liquid.config.js and the flags, and ends with a summary", () => {
  const site = project({
    "t/a.liquid": "{{ x }} {{ 'now' | date: '%F %H' }}",
    "package.json": '{ "type": "module" }',
    "liquid.config.js": "export default { autoescape: true, timeZone: 'UTC' };",
  });
  const flags = ["--out", "out", "--time-zone", "Asia/Tokyo", "--now", "2024-03-01T00:00:00Z", "--minify"];
  const { stdout, stderr, status } = site.node(LIQUIDC, "build", "t", ...flags);
  expect([stderr, status]).toEqual(["", 0]);
  expect(stdout).toMatch(/^Built 1 template into out: 8 files, [\d.]+ kB, [\d.]+ m?s\n$/);
  expect(site.render("a", { x: "<" })).toBe("&lt; 2024-03-01 09");
});

test("prints every fault with its source line, and exits with 1", () => {
  const site = project({ "t/a.liquid": "{% nope %}", "t/b.liquid": "{% render 'gone' %}" });
  const { stderr, status } = site.node(LIQUIDC, "build", "t", "--out", "out");
  expect(stderr).toMatch(/t\/a\.liquid:1:\d[^]*\{% nope %\}[^]*t\/b\.liquid:1:11[^]*failed with 2 errors/);
  expect([status, site.has("out")]).toEqual([1, false]);
});

test.each([["t"], ["t --out o --format iife"], ["t --out o --target fast"], ["none --out o"]])(
  "exits with 2 for: build %s",
  (args) => {
    const { stderr, status } = project({ "t/a.liquid": "" }).node(LIQUIDC, "build", ...args.split(" "));
    expect([status, stderr.slice(0, 8)]).toEqual([2, "liquidc:"]);
  },
);

test("a long build shows progress on a terminal, and nowhere else", () => {
  const site = project({
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`t/${name}.liquid`, "{% slow %}"])),
    "tags.mjs": `export const slow = { compile() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120); return "1"; } };`,
    "terminal.cjs": 'process.stderr.isTTY = true; process.env.TERM = "xterm";',
  });
  const command = [LIQUIDC, "build", "t", "--out", "out", "--tags", "tags.mjs"];
  expect(site.node("--require", "./terminal.cjs", ...command).stderr).toContain("Compiling 2/3");
  expect(site.node(...command).stderr).toBe("");
});

test("--watch goes on after a fault", async () => {
  const site = project({ "t/a.liquid": "{% nope %}" });
  const child = spawn(process.execPath, [LIQUIDC, "build", "t", "--out", "out", "--watch"], { cwd: site.path() });
  onTestFinished(() => void child.kill());
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
  await vi.waitFor(() => expect(printed).toMatch(/^(?=[^]*failed with 1 error)(?=[^]*Watching t)/), PATIENCE);
  site.write({ "t/a.liquid": "mended" });
  await vi.waitFor(() => expect(printed).toContain("(1 compiled"), PATIENCE);
  expect(site.render("a")).toBe("mended");
});
