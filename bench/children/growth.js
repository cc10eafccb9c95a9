// Renders one of our pages at some scale, and prints the time and the memory that the renders took.

import { ours } from "../support/engines.js";
import { copiesOf, race } from "../support/measure.js";
import { ownPages } from "../support/pages.js";

const [name, scale] = process.argv.slice(2);
const [page] = ownPages(Number(scale), name);
const template = ours(page);
const inputs = copiesOf(page.data);

globalThis.gc();
const before = process.memoryUsage().heapUsed;
const output = template.render(inputs[0]);
const bytes = Buffer.byteLength(output);
// With a young generation too large to fill, nothing has been collected: this is all that the render allocated.
const peak = process.memoryUsage().heapUsed - before;

if (process.argv.includes("--memory")) console.log(JSON.stringify({ bytes, peak }));
else {
  const halves = [output.slice(0, output.length / 2), output.slice(output.length / 2)];
  const times = await race({
    ours: { render: (data) => template.render(data), inputs },
    hand: { render: page.handWritten, inputs },
    copy: { render: (parts) => parts.join(""), inputs: [halves] },
  });
  console.log(JSON.stringify(times));
}
