import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { ratio, table } from "../support/table.js";

export const title = "Other runtimes";

const SCRIPT = fileURLToPath(new URL("../children/headlines.js", import.meta.url));
const SECTIONS = ["warm", "text", "bytes", "sizes", "minified"];

async function measure(runtime) {
  const column = { name: runtime, headlines: {} };
  for (const section of SECTIONS) {
    const { stdout } = await promisify(execFile)(runtime, [SCRIPT, section]);
    const { name, headlines } = JSON.parse(stdout);
    Object.assign(column, { name, headlines: { ...column.headlines, ...headlines } });
  }
  return column;
}

/** `runtimes` are the paths of Node or Bun executables. With none there is no table. */
export async function run({ runtimes }) {
  if (runtimes.length === 0) return { skipped: "Give each runtime's executable with --runtime PATH." };
  const columns = [];
  for (const runtime of runtimes) columns.push(await measure(runtime));
  const rows = Object.keys(columns[0].headlines).map((label) => [
    label,
    ...columns.map(({ headlines }) => ratio(headlines[label])),
  ]);
  return { text: table(["Figure", ...columns.map(({ name }) => name)], rows) };
}
