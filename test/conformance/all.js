// Runs the conformance scripts side by side, since each keeps only one core busy.

import { fork } from "node:child_process";

for (const name of ["run", "precompiled", "liquidjs", "jekyll"]) {
  fork(new URL(`${name}.js`, import.meta.url)).on("exit", (code) => {
    if (code !== 0) process.exitCode = 1;
  });
}
