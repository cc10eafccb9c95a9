import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

/** Runs a script in a process of its own, where its memory can be told apart. Gives each line that it prints, as JSON. */
export async function inChild(url, flags, ...args) {
  const { stdout } = await promisify(execFile)(process.execPath, [...flags, fileURLToPath(url), ...args]);
  return stdout.trim().split("\n").map(JSON.parse);
}

export function megabytes(bytes) {
  return (bytes / 1e6).toFixed(1);
}
