import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "liquid-compiler/build";
import { onTestFinished, test } from "vitest";
import { WAIT_TIMEOUT } from "../support/timeouts.js";

export const PACKAGE = fileURLToPath(new URL("../../", import.meta.url));
export const LIQUIDC = join(PACKAGE, "dist/cli/main.js");

/** A temporary project, outside the repository and so without this package. Its templates are in `t/`. */
export function project(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "liquid-build-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name = "") => join(folder, name);
  const self = {
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    has: (name) => existsSync(path(name)),
    remove: (name) => rmSync(path(name), { recursive: true }),

    write(more) {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(path(name)), { recursive: true });
        writeFileSync(path(name), content);
      }
      return self;
    },

    install() {
      mkdirSync(path("node_modules"), { recursive: true });
      symlinkSync(PACKAGE, path("node_modules/liquid-compiler"));
      return self;
    },

    /** The content of every file under a folder. */
    snapshot(name) {
      const files = readdirSync(path(name), { recursive: true }).filter((file) =>
        statSync(path(join(name, file))).isFile(),
      );
      return Object.fromEntries(files.sort().map((file) => [file, self.read(join(name, file))]));
    },

    build(options = {}) {
      const paths = ["root", "out", "bundle", "config", "filters", "tags"].filter((key) => options[key]);
      const absolute = Object.fromEntries(paths.map((key) => [key, path(options[key])]));
      return build({
        root: path("t"),
        out: options.bundle ? undefined : path("out"),
        config: false,
        ...options,
        ...absolute,
      });
    },

    node: (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" }),

    /** What TypeScript finds wrong with a file. */
    typecheck(file, module) {
      const tsc = join(PACKAGE, "node_modules/typescript/bin/tsc");
      const { stdout, stderr } = self.node(
        tsc,
        "--noEmit",
        "--strict",
        "--skipDefaultLibCheck",
        "--module",
        module,
        file,
      );
      return stdout + stderr;
    },

    /** The value of an expression, in plain Node without `eval`. An error comes back as `{ error }`. */
    evaluate(expression, flags = []) {
      const code = `
        import { createRequire } from "node:module";
        const require = createRequire(import.meta.url);
        const text = async (result) => new Response(await result).text();
        const value = await (async () => (${expression}))().catch(
          (error) => ({ error: { ...error, message: error.message, stack: (error.cause ?? error).stack } }),
        );
        console.log(JSON.stringify(value));`;
      const { stdout, stderr } = self.node(
        "--disallow-code-generation-from-strings",
        ...flags,
        "--input-type=module",
        "-e",
        code,
      );
      if (stderr) throw new Error(stderr);
      return JSON.parse(stdout);
    },

    render: (name, data = {}, entry = "out/index.js") =>
      self.evaluate(`text((await import("./${entry}")).render(${JSON.stringify(name)}, ${JSON.stringify(data)}))`),
  };
  return self.write(files);
}

const CHROMIUM = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

/** A test that gets a page in headless Chromium. Without Chromium it is skipped, but in CI it fails. */
export function browserTest(name, run) {
  test(name, async ({ skip }) => {
    if (!CHROMIUM && process.env.CI) throw new Error("chromium is not on PATH, and CI has to run this test");
    if (!CHROMIUM) {
      process.stderr.write(`Skipped, because chromium is not on PATH: ${name}\n`);
      skip("chromium is not on PATH");
    }
    const { chromium } = await import("playwright-core");
    const args = ["--disable-gpu", "--disable-quic"];
    const browser = await chromium.launch({ executablePath: CHROMIUM, args, timeout: WAIT_TIMEOUT });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(WAIT_TIMEOUT);
    await run(page);
  });
}

/** Gives the server's address, and closes it after the test. */
export async function listen(server) {
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

export const PATIENCE = { timeout: WAIT_TIMEOUT, interval: 25 };
