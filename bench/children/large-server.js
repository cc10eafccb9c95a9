// Serves a product listing of 250 kB on a free loopback port with one of the engines, and tells the parent which port.

import { createServer } from "node:http";
import { Readable } from "node:stream";
import { liquidJs, ours } from "../support/engines.js";
import { compiledEta } from "../support/eta.js";
import { largeListing } from "../support/large-pages.js";

const page = largeListing();

/** Each gives a function from the data to a response's body. */
const ENGINES = {
  fixed() {
    const bytes = Buffer.from(page.output);
    return () => bytes;
  },
  renderBytes: () => method("renderBytes"),
  stream: () => method("stream"),
  render: () => method("render"),
  eta: () => compiledEta(page.eta),
  liquidJs: () => liquidJs(page),
};

function method(name) {
  const template = ours(page);
  return (data) => template[name](data);
}

const render = ENGINES[process.argv[2]]();
const server = createServer((request, response) => {
  const body = render(page.data);
  response.setHeader("content-type", "text/html; charset=utf-8");
  if (body instanceof ReadableStream) Readable.fromWeb(body).pipe(response);
  else response.end(body);
});
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
