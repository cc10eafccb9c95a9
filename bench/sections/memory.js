import { inChild, megabytes } from "../support/child.js";
import { figure, table } from "../support/table.js";

export const title = "Memory";

export async function run() {
  const [{ bytes, peak }, heaps] = await inChild(new URL("../children/memory.js", import.meta.url), ["--expose-gc"]);
  const rows = [
    [`Peak while streaming ${figure(bytes / 1e9)} GB`, megabytes(peak)],
    ...heaps.map(([count, used]) => [`After ${figure(count)} distinct templates`, megabytes(used)]),
  ];
  return { text: table(["When", "Heap, MB"], rows) };
}
