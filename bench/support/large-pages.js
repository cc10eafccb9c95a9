import { ourEnvironment } from "./engines.js";
import { checkOutput } from "./measure.js";
import { ownPages, workloads } from "./pages.js";

const MIN_OUTPUT = 5000;

/** The public pages with more than 5 kB of output, or our own listing where those are not beside the checkout. */
export function pagesToRepeat() {
  const pages = workloads().filter(({ output }) => Buffer.byteLength(output) > MIN_OUTPUT);
  return pages.length > 0 ? pages : ownPages(1, "listing");
}

/** Our listing with enough products for 250 kB, and a character past Latin-1 in its heading. */
export function largeListing() {
  const [page] = ownPages(18, "listing");
  const data = { ...page.data, heading: "New this season — in stock" };
  return { ...page, data, output: page.handWritten(data) };
}

/** The page with `*` for every character past Latin-1. */
export function withinLatin1({ name, template, partials, data, output }) {
  return JSON.parse(JSON.stringify({ name, template, partials, data, output }).replace(/[^\0-\xff]/gu, "*"));
}

/** The page with at least one character past Latin-1, which makes V8 keep all its output in two bytes a character. */
export function pastLatin1(page) {
  if (/[^\0-\xff]/.test(page.output)) return page;
  return { ...page, template: `${page.template}—`, output: `${page.output}—` };
}

/** The page repeated to about `size` bytes: by a loop, or with `writtenOut` by repeating its source. */
export function repeated(page, size, { writtenOut = false } = {}) {
  const copies = Math.max(Math.round(size / Buffer.byteLength(page.output)), 1);
  const template = writtenOut
    ? page.template.repeat(copies)
    : `{% for copy in (1..${copies}) %}${page.template}{% endfor %}`;
  return { ...page, template, copies };
}

/** Our template for a repeated page, and a check that some bytes are its output. */
export function oursRepeated(page) {
  const template = ourEnvironment(page.partials).fromString(page.template);
  // Later copies can differ from the recorded output, because they see the variables and cycles of earlier ones.
  const output = ourEnvironment(page.partials, { execution: "interpret" }).render(page.template, page.data);
  checkOutput(page.name, output.slice(0, page.output.length), page.output);
  const check = (bytes) => checkOutput(page.name, Buffer.from(bytes).toString(), output);
  return { template, check, size: Buffer.byteLength(output) };
}

/** Reads a stream to its end, as a server does, and gives the chunks. */
export async function readAll(stream) {
  const chunks = [];
  for (const reader = stream.getReader(); ;) {
    const { done, value } = await reader.read();
    if (done) return chunks;
    chunks.push(value);
  }
}
