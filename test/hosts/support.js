import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { onTestFinished, vi } from "vitest";
import { PACKAGE, PATIENCE } from "../build/support.js";

/** Runs a script, by its path from node_modules, until the test ends. `prints(pattern)` waits until its output matches. */
export function startTool(site, script, ...args) {
  const child = spawn(process.execPath, [resolve(PACKAGE, "node_modules", script), ...args], { cwd: site.path() });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  const tool = {
    output: "",
    async prints(pattern) {
      while (!pattern.test(tool.output)) {
        const hasEnded = await Promise.race([once(child, "output").then(() => false), exited]);
        if (hasEnded) throw new Error(`${script} ended:\n${tool.output}`);
      }
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      tool.output += text;
      child.emit("output");
    });
  }
  return tool;
}

/** Some watchers begin a moment after their first build and do not say when, so the change is made until it is seen. */
export function untilSeen(change, check) {
  change();
  const retry = setInterval(change, 1500);
  return vi.waitFor(check, PATIENCE).finally(() => clearInterval(retry));
}

/** Serves a project's ES modules in workerd, from the first on, and gives the address. */
export async function startWorkerd(site, modules) {
  site.write({
    "config.capnp": `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (
        services = [(name = "main", worker = (
          modules = [${modules.map((name) => `(name = "${name}", esModule = embed "${name}")`)}],
          compatibilityDate = "2025-01-01",
        ))],
        sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
      );`,
  });
  const binary = createRequire(import.meta.url)("workerd").default;
  const workerd = spawn(binary, ["serve", "config.capnp", "--control-fd=3"], {
    cwd: site.path(),
    stdio: ["ignore", "inherit", "inherit", "pipe"],
  });
  onTestFinished(() => void workerd.kill("SIGKILL"));
  return `http://127.0.0.1:${JSON.parse((await once(workerd.stdio[3], "data"))[0]).port}/`;
}
