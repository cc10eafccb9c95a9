// Follows a page as its reader would, block by block, in one folder. A block's first line says what to do with it:
//
// - `LANGUAGE file=PATH` is saved as that file.
// - Each line of an `sh` block is a command that has to succeed.
// - `sh server` starts a server, which prints its URL and runs to the end of the page.
// - `sh clone` holds the commands for a clone of this repository. `cloneCommandsOf` gives those.
// - A `console` block is a command after `$ `, and then all that it prints. `console fails` expects exit code 1.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { blocksOf } from "./markdown.js";

export const WALKTHROUGHS = ["README.md", "docs/getting-started.md"];

/** The two commands that install the package. A reader types one of them. */
export const INSTALL_FROM_REGISTRY = "npm install liquid-compiler";
export const INSTALL_FROM_GIT = "npm install git+file:///path/to/liquid-compiler";

const DOCUMENTED_URL = "http://127.0.0.1:3000/";

/** `npm run` describes this package in npm_ variables, which would make an npm in another folder work on it too. */
const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_|FORCE_COLOR$)/.test(name))),
  npm_config_yes: "false",
  npm_config_update_notifier: "false",
  no_proxy: "127.0.0.1",
  PORT: "0",
};

const readBlocks = (file) => blocksOf(readFileSync(new URL(`../../${file}`, import.meta.url), "utf8"));

export function cloneCommandsOf(file) {
  return readBlocks(file)
    .filter(({ language, info }) => language === "sh" && info === "clone")
    .flatMap(({ text }) => text.split("\n"));
}

/** Runs a line in the shell, and gives what a terminal would show of it. */
export function runCommand(command, cwd, expectedStatus = 0) {
  const { status, stdout, stderr } = spawnSync(command, { cwd, env: ENV, shell: true, encoding: "utf8" });
  assert.equal(status, expectedStatus, `${command}\n${stdout}${stderr}`);
  // curl shows its progress only when its output is not a terminal.
  return command.startsWith("curl ") ? stdout : stdout + stderr;
}

/** `install(command)` is called for each of the two commands that install the package. */
export async function followPage(file, folder, install) {
  let server;
  let url;
  try {
    for (const { language, info, text } of readBlocks(file)) {
      if (info.startsWith("file=")) {
        const path = join(folder, info.slice("file=".length));
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, `${text}\n`);
      } else if (language === "console") {
        const [, command, output] = /^\$ (.*)\n([^]*)$/.exec(text);
        const printed = runCommand(command.replace(DOCUMENTED_URL, url), folder, info === "fails" ? 1 : 0);
        assert.equal(printed, `${output}\n`);
      } else if (language === "sh" && info === "server") {
        server = spawn(`exec ${text}`, { cwd: folder, env: ENV, shell: true, stdio: ["ignore", "pipe", "inherit"] });
        url = (await createInterface(server.stdout)[Symbol.asyncIterator]().next()).value;
        assert.ok(url, `${text} ended without printing its URL`);
      } else if (language === "sh" && info !== "clone") {
        for (const command of text.split("\n")) {
          if (command === INSTALL_FROM_REGISTRY || command === INSTALL_FROM_GIT) install(command);
          else runCommand(command, folder);
        }
      }
    }
  } finally {
    if (server?.kill()) await once(server, "exit");
  }
}
