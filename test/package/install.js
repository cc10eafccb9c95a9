// Installs the committed package in empty projects, from `npm pack` and from a git URL, and uses it there. It also
// follows the README and the getting-started page. It needs the registry and takes a while, so it is
// `npm run test:install` and not a part of `npm test`.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  cloneCommandsOf,
  followPage,
  INSTALL_FROM_REGISTRY,
  runCommand,
  WALKTHROUGHS,
} from "../support/walkthrough.js";
import { CHECK_ENTRIES, LIBRARY_ENTRIES } from "./entries.js";

const PACKAGE = fileURLToPath(new URL("../../", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "liquid-install-"));
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const tool = (name) => join(PACKAGE, "node_modules/.bin", name);

const TYPED = `import { Environment } from "liquid-compiler";
  import { safe } from "liquid-compiler/runtime";
  import { FileSystemLoader } from "liquid-compiler/node";
  import { liquidjs } from "liquid-compiler/dialects";
  import { Environment as Interpreter } from "liquid-compiler/interpreter";
  import { defineConfig } from "liquid-compiler/build";
  import liquid from "liquid-compiler/esbuild";
  const config = defineConfig({ loader: new FileSystemLoader("t"), globals: { a: safe("") } });
  export const page: string = new Environment({ globals: config.globals }).render(liquid().name);
  export const other: string = new Interpreter({ dialect: liquidjs() }).render("");`;

/** Renders with the libraries that are loaded on demand: YAML for the front matter, and the printer for compiling. */
const REQUIRED = `${LIBRARY_ENTRIES.map((entry) => `require("${entry}");`).join("")}
  const loader = new (require("liquid-compiler/node").FileSystemLoader)("t", { frontMatter: true });
  const env = new (require("liquid-compiler").Environment)({ loader, execution: "compile" });
  console.log(env.getTemplate("matter").render());`;

const BUNDLED = `import { build } from "esbuild";
  import liquid from "liquid-compiler/esbuild";
  await build({ entryPoints: ["t/a.liquid"], bundle: true, format: "esm", outfile: "a.mjs", plugins: [liquid()] });
  console.log((await import("./a.mjs")).default());`;

function lint(tarball) {
  console.log(run(scratch, tool("publint"), "run", tarball, "--strict"));
  console.log(run(scratch, tool("attw"), tarball, "--format", "ascii"));
}

function use(label, specifier) {
  const folder = join(scratch, label);
  mkdirSync(join(folder, "t"), { recursive: true });
  const files = {
    "package.json": "{}",
    "check.mjs": CHECK_ENTRIES,
    "t/a.liquid": "{{ 1 | plus: 2 }}",
    "t/matter.liquid": "---\na: 1\n---\n{{ a | plus: 2 }}",
    "required.cjs": REQUIRED,
    "bundled.mjs": BUNDLED,
    "use.mts": TYPED,
    "use.cts": TYPED,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", specifier);

  run(folder, process.execPath, "check.mjs");
  assert.equal(run(folder, process.execPath, "--no-experimental-require-module", "required.cjs"), "3\n");
  assert.equal(run(folder, process.execPath, "bundled.mjs"), "3\n");
  const installed = join(folder, "node_modules/liquid-compiler");
  assert.ok(!existsSync(join(installed, "dist/lexer/lexer.js")), "the files that only tests import are published");
  lint(join(folder, run(folder, "npm", "pack", "--silent", "--ignore-scripts", installed).trim()));
  run(folder, tool("tsc"), "--noEmit", "--strict", "--module", "node16", "use.mts", "use.cts");
  const liquidc = (...args) => run(folder, join(folder, "node_modules/.bin/liquidc"), ...args);
  assert.equal(liquidc("t/a.liquid"), "3");
  liquidc("build", "t", "--out", "out", "--minify");
  rmSync(join(folder, "node_modules"), { recursive: true });
  assert.equal(run(folder, process.execPath, "-p", 'require("./out/index.js").render("a")'), "3\n");
  console.log(`installed from ${label}: the command, the entries and the types work`);
}

/** Follows a page in an empty folder, with the tarball in place of the registry. Installing from git again would take minutes. */
async function follow(file, tarball) {
  const folder = mkdtempSync(join(scratch, "reader-"));
  await followPage(file, folder, (command) => {
    if (command === INSTALL_FROM_REGISTRY) runCommand(`npm install --no-audit --prefer-offline "${tarball}"`, folder);
  });
  console.log(`followed ${file}`);
}

function useClone() {
  const clone = join(scratch, "clone");
  run(scratch, "git", "clone", "--quiet", PACKAGE, clone);
  // .ci/run has just run `npm test`, which is too long to repeat.
  for (const command of cloneCommandsOf("README.md")) if (command !== "npm test") runCommand(command, clone);
  console.log("the README's commands work in a fresh clone");
}

try {
  const tarball = join(scratch, run(PACKAGE, "npm", "pack", "--silent", "--pack-destination", scratch).trim());
  use("tarball", tarball);
  use("git", `git+${pathToFileURL(PACKAGE).href.replace(/\/$/, "")}`);
  for (const file of WALKTHROUGHS) await follow(file, tarball);
  useClone();
} catch (error) {
  console.error(error.stdout || error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
