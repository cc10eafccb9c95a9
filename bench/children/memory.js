// Prints the heap in use while a gigabyte is streamed, and while many templates pass through one environment.

import { Environment } from "liquid-compiler";

const heap = () => process.memoryUsage().heapUsed;

async function streaming() {
  const row = "<tr><td>{{ i }}</td><td>{{ text }}</td></tr>\n";
  const template = new Environment().fromString(`{% for i in (1..8000000) %}${row}{% endfor %}`);
  let [bytes, peak, chunks] = [0, 0, 0];
  for await (const chunk of template.stream({ text: "x".repeat(100) })) {
    bytes += chunk.length;
    if (chunks++ % 16 === 0) peak = Math.max(peak, heap());
  }
  return { bytes, peak };
}

function caching() {
  const environment = new Environment();
  const heaps = [];
  for (let count = 1; count <= 100_000; count++) {
    const output = environment.render(`{{ a.b | plus: ${count} }}`, { a: { b: 1 } });
    if (output !== `${count + 1}`) throw new Error(`wrong output: ${output}`);
    if (count % 25_000 > 0) continue;
    globalThis.gc();
    heaps.push([count, heap()]);
  }
  return heaps;
}

console.log(JSON.stringify(await streaming()));
console.log(JSON.stringify(caching()));
