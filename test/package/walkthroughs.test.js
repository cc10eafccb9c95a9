// Runs the commands of the README and of the getting-started page without a network, so a link to this checkout stands
// in for the installed package. `npm run test:install` runs them again with real installations and a fresh clone.

import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { temporaryFolder } from "../support/folder.js";
import { followPage, INSTALL_FROM_GIT, INSTALL_FROM_REGISTRY, WALKTHROUGHS } from "../support/walkthrough.js";

const PACKAGE = fileURLToPath(new URL("../../", import.meta.url));

function linkPackage(folder) {
  const { name, bin } = JSON.parse(readFileSync(join(PACKAGE, "package.json"), "utf8"));
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(PACKAGE, join(folder, "node_modules", name));
  for (const [command, file] of Object.entries(bin)) {
    chmodSync(join(PACKAGE, file), 0o755);
    symlinkSync(join(PACKAGE, file), join(folder, "node_modules/.bin", command));
  }
}

test.each(WALKTHROUGHS)("the commands in %s work as typed", async (file) => {
  const folder = temporaryFolder();
  const installs = [];
  await followPage(file, folder, (command) => {
    if (installs.push(command) === 1) linkPackage(folder);
  });
  expect(installs).toEqual([INSTALL_FROM_REGISTRY, INSTALL_FROM_GIT]);
});
