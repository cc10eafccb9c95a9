import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { Environment, FetchLoader, TemplateNotFoundError } from "liquid-compiler";
import * as vite from "vite";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { browserTest, listen, PACKAGE, project } from "../build/support.js";
import { WAIT_TIMEOUT } from "../support/timeouts.js";

const INDEX = "<!doctype html><title>App</title>";
const FILES = {
  "card.liquid": "card {{ 1 }}",
  bare: "bare",
  both: "as written",
  "both.liquid": "with the extension",
  "layout.liquid": "<!doctype html>{{ 2 }}",
  "about.html": "<!doctype html>about",
};
const PAGE =
  "{% render 'card' %}|{% render 'bare' %}|{% render 'both' %}|{% render 'layout' %}|{% render 'about.html' %}";
const RENDERED = "card 1|bare|as written|<!doctype html>2|<!doctype html>about";

const environmentOf = (base, options) =>
  new Environment({ loader: new FetchLoader(base, { timeout: WAIT_TIMEOUT, ...options }) });
const html = (response, text) => response.setHeader("content-type", "text/html").end(text);

function fakeTimers() {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
}

describe("a host that does not answer 404", () => {
  let nonce = 0;

  test.each([
    ["index.html", (_, response) => html(response, INDEX), TemplateNotFoundError],
    ["a page with a nonce", (_, response) => html(response, INDEX + nonce++), TemplateNotFoundError],
    ["a redirect", (_, response) => response.writeHead(302, { location: "/index.html" }).end(), TemplateNotFoundError],
    [
      "index.html unless the path has a dot",
      ({ url }, response) => (url.includes(".") ? response.writeHead(404).end() : html(response, INDEX)),
      TemplateNotFoundError,
    ],
    ["403", (_, response) => response.writeHead(403).end("<Error/>"), /card\.liquid answered 403/],
  ])("but %s", async (_, answerUnknown, failure) => {
    const files = { ...FILES, "index.html": INDEX };
    const server = createServer((request, response) => {
      const file = files[request.url.slice(1)];
      return file === undefined ? answerUnknown(request, response) : html(response, file);
    });
    const env = environmentOf(await listen(server));
    expect([await env.renderAsync(PAGE), await env.renderAsync(PAGE)]).toEqual([RENDERED, RENDERED]);
    delete files["card.liquid"];
    await expect(env.renderAsync(PAGE)).rejects.toThrow(failure);
  });

  test("but the listing of a folder with the template's name", async () => {
    const server = createServer(({ url }, response) => {
      if (url === "/card") response.writeHead(301, { location: "/card/" }).end();
      else if (url === "/card/") html(response, "<h1>Index of card</h1>");
      else response.writeHead(url === "/card.liquid" ? 200 : 404).end("card");
    });
    expect(await environmentOf(await listen(server)).renderAsync("{% render 'card' %}")).toBe("card");
  });

  test("Vite's dev server", async () => {
    const served = Object.entries(FILES).map(([name, text]) => [`public/t/${name}`, text]);
    const site = project({ "index.html": INDEX, ...Object.fromEntries(served) });
    const options = { root: site.path(), configFile: false, logLevel: "silent" };
    const server = await vite.createServer({ ...options, server: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    const env = environmentOf(`${(await server.listen()).resolvedUrls.local[0]}t`);
    expect([await env.renderAsync(PAGE), await env.renderAsync(PAGE)]).toEqual([RENDERED, RENDERED]);
    await expect(env.getTemplateAsync("gone")).rejects.toThrow(TemplateNotFoundError);
  });
});

test.each([
  ["an object", { "X-Key": "1" }],
  ["a Headers", new Headers({ "X-Key": "1" })],
  ["pairs", [["X-Key", "1"]]],
  ["a Map", new Map([["X-Key", "1"]])],
])("headers as %s are sent with a load and a revalidation", async (_, headers) => {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push([request.headers["x-key"], request.headers["if-none-match"]]);
    response.setHeader("etag", '"a"').end("a");
  });
  const page = await environmentOf(await listen(server), { headers }).getTemplateAsync("a");
  await page.isUpToDateAsync();
  expect(seen).toEqual([
    ["1", undefined],
    ["1", '"a"'],
  ]);
});

test.each([{ headers: ["a"] }, { headers: "a" }, { timeout: 0 }, { maxBytes: NaN }])("refuses %j", (options) => {
  expect(() => new FetchLoader("http://127.0.0.1/", options)).toThrow(`option "${Object.keys(options)}" must be`);
});

test.each([
  ["before its headers", () => undefined],
  ["in its body", (response) => response.write("a")],
])("a time-out ends a response that stalls %s, and the next render asks again", async (_, begin) => {
  fakeTimers();
  const server = createServer();
  const env = new Environment({ loader: new FetchLoader(await listen(server)) });
  const renders = Promise.allSettled([1, 2].map(() => env.renderAsync("{% render 'a' %}")));
  const [, stalled] = await once(server, "request");
  begin(stalled);
  const closed = once(stalled, "close");
  vi.advanceTimersByTime(10_000);
  for (const { reason } of await renders) expect(reason.message).toMatch(/\/a timed out after 10000 ms.*"timeout"/);
  await closed;
  vi.useRealTimers();
  server.on("request", (_, response) => response.end("again"));
  expect(await env.renderAsync("{% render 'a' %}")).toBe("again");
});

test("a time-out also ends a fetch that ignores its signal", async () => {
  const env = environmentOf("http://127.0.0.1/", { timeout: 1, fetch: () => new Promise(() => undefined) });
  await expect(env.getTemplateAsync("a")).rejects.toThrow(/timed out after 1 ms/);
});

test("one caller's abort does not fail another's render", async () => {
  const server = createServer();
  const page = environmentOf(await listen(server)).fromString("{% render 'a' %}");
  const controller = new AbortController();
  const [aborted, other] = [page.renderAsync({}, { signal: controller.signal }), page.renderAsync()];
  const [, response] = await once(server, "request");
  controller.abort(new Error("left"));
  await expect(aborted).rejects.toThrow("left");
  response.end("a");
  expect(await other).toBe("a");
});

test("maxBytes counts a body after decompression, and stops one without an end", async () => {
  const server = createServer(({ url }, response) => {
    if (url === "/endless") response.write("a".repeat(1001));
    else response.setHeader("content-encoding", "gzip").end(gzipSync("a".repeat(Number(url.slice(1)))));
  });
  const env = environmentOf(await listen(server), { maxBytes: 1000 });
  for (const name of ["1001", "endless"])
    await expect(env.getTemplateAsync(name)).rejects.toThrow(/is larger than 1000 bytes.*"maxBytes"/);
  expect((await env.getTemplateAsync("1000")).render()).toHaveLength(1000);
});

browserTest("in Chromium, every render works against a second origin, and sees an edit", async (page) => {
  let version = 1;
  const log = [];
  const templates = createServer((request, response) => {
    const headers = { "access-control-allow-origin": "*", "access-control-expose-headers": "etag" };
    const validators = { etag: `"${version}"`, "last-modified": new Date(version * 1000).toUTCString() };
    const status = request.headers["if-none-match"] === validators.etag ? 304 : 200;
    log.push(`${request.method} ${status}`);
    response.writeHead(status, { ...headers, ...validators }).end(status === 200 ? `v${version}` : undefined);
  });
  const stdin = { contents: 'export * from "liquid-compiler"', resolveDir: PACKAGE };
  const [script] = buildSync({ stdin, bundle: true, write: false, globalName: "liquid" }).outputFiles;
  await page.goto(await listen(createServer((_, response) => html(response, INDEX))));
  await page.addScriptTag({ content: script.text });
  const base = JSON.stringify(await listen(templates));
  await page.evaluate(
    `void (globalThis.env = new liquid.Environment({ loader: new liquid.FetchLoader(${base}, { timeout: ${WAIT_TIMEOUT} }) }))`,
  );
  const render = () => page.evaluate(`env.renderAsync("{% render 'a' %}")`);

  expect([await render(), await render()]).toEqual(["v1", "v1"]);
  version++;
  expect([await render(), await render()]).toEqual(["v2", "v2"]);
  expect(log).toEqual(["GET 200", "GET 304", "GET 200", "GET 304"]);
});

test("an edit in the second of the last response is seen, though Last-Modified stays the same", async () => {
  const modified = "Mon, 01 Jan 2024 00:00:00 GMT";
  let [text, date] = ["old", modified];
  const statuses = [];
  const server = createServer((request, response) => {
    const status = request.headers["if-modified-since"] === modified ? 304 : 200;
    statuses.push(status);
    response.writeHead(status, { date, "last-modified": modified }).end(status === 200 ? text : undefined);
  });
  const env = environmentOf(await listen(server));
  const render = async () => (await env.getTemplateAsync("a.liquid")).render();
  expect(await render()).toBe("old");
  [text, date] = ["new", "Mon, 01 Jan 2024 00:00:01 GMT"];
  expect([await render(), await render()]).toEqual(["new", "new"]);
  expect(statuses.at(-1)).toBe(304);
});
