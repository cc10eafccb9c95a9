// Templates that arrive at run time, in hosts that bar `new Function`.

import { createServer } from "node:http";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { browserTest, listen, PACKAGE, project } from "../build/support.js";
import { startWorkerd } from "./support.js";

const SOURCE =
  "{% for i in (1..3) %}{% render 'item', n: i %}{% endfor %} {{ day | date: '%F' }} {{ list | where_exp: 'x', test | join }}";
const EXPECTED = "<1.1><2.2><3.3> 1970-01-01 2 3";

/** A bundle whose `render(source)` renders often enough for the template to count as busy, in every target. */
function bundle(entry, options, rest, conditions = []) {
  const contents = `import { Environment, MapLoader } from "${entry}";
    const env = new Environment({ ...${JSON.stringify(options)}, extra: true, loader: new MapLoader({ item: "<{{ n | times: 1.1 }}>" }) });
    async function render(source) {
      const [template, data] = [env.fromString(source), { day: new Date(0), list: [1, 2, 3], test: "x > 1" }];
      const outputs = new Set();
      for (let round = 0; round < 2000; round++) outputs.add(template.render(data));
      outputs.add(await template.renderAsync(data));
      outputs.add(await new Response(template.renderBytes(data)).text());
      outputs.add(await new Response(template.stream(data)).text());
      return [...outputs].join("|");
    }
    ${rest}`;
  const stdin = { contents, resolveDir: PACKAGE };
  return buildSync({ stdin, bundle: true, write: false, format: "esm", conditions }).outputFiles[0].text;
}

test.each(["liquid-compiler", "liquid-compiler/interpreter"])(
  "%s renders a request's body in workerd",
  async (entry) => {
    const handler = "export default { fetch: async (request) => new Response(await render(await request.text())) };";
    // These are the conditions with which Wrangler bundles.
    const site = project({ "worker.js": bundle(entry, {}, handler, ["workerd", "worker", "browser"]) });
    const response = await fetch(await startWorkerd(site, ["worker.js"]), { method: "POST", body: SOURCE });
    expect(await response.text()).toBe(EXPECTED);
  },
);

test("the Liquid class renders in workerd", async () => {
  const handler = `import { Liquid } from "liquid-compiler/liquidjs";
    const engine = new Liquid({ templates: { item: "<{{ n }}>" } });
    export default { fetch: async (request) => new Response(await engine.parseAndRender(await request.text())) };`;
  const site = project({ "worker.js": bundle("liquid-compiler/interpreter", {}, handler) });
  const body = "{% render 'item', n: 1 %}";
  expect(await (await fetch(await startWorkerd(site, ["worker.js"]), { method: "POST", body })).text()).toBe("<1>");
});

test("a FetchLoader loads and revalidates in workerd", async () => {
  const log = [];
  const handler = `import { FetchLoader } from "liquid-compiler/interpreter";
    const remote = new Environment({ loader: new FetchLoader("http://templates.test/", {
      fetch: async (url, init) => new Request(url, init).headers.has("if-none-match")
        ? new Response(null, { status: 304 })
        : new Response("{{ 1 | plus: 1 }}", { headers: { etag: '"a"' } }),
    }) });
    export default { fetch: async () => new Response(await remote.renderAsync("{% render 'a' %}")) };`;
  const address = await startWorkerd(project({ "worker.js": bundle("liquid-compiler/interpreter", {}, handler) }), [
    "worker.js",
  ]);
  for (let round = 0; round < 2; round++) log.push(await (await fetch(address)).text());
  expect(log).toEqual(["2", "2"]);
});

browserTest("Chromium renders a typed template under script-src 'self'", async (page) => {
  // The last `eval` is a violation on purpose. Reports come in order, so once it is reported, all are.
  const script = `globalThis.run = async (source) => {
    const violations = [];
    const reported = new Promise((resolve) => document.addEventListener("securitypolicyviolation", ({ sample }) => {
      if (sample === "last") resolve();
      else violations.push(sample);
    }));
    // DevTools lifts the policy for the task that it starts, so the renders run in the next one.
    await new Promise((resolve) => setTimeout(resolve));
    const output = await render(source);
    try { (0, eval)("last"); } catch {}
    await reported;
    return [output, violations.length];
  };`;
  const scripts = {
    "/interpreter.js": bundle("liquid-compiler/interpreter", {}, script),
    "/interpret.js": bundle("liquid-compiler", { execution: "interpret" }, script),
    "/auto.js": bundle("liquid-compiler", {}, script),
  };
  const server = createServer(({ url }, response) => {
    response.setHeader("content-security-policy", "script-src 'self' 'report-sample'");
    response.setHeader("content-type", scripts[url] ? "text/javascript" : "text/html");
    response.end(scripts[url] ?? `<meta charset="utf-8"><script type="module" src="${url}.js"></script>`);
  });
  const address = await listen(server);
  const results = {};
  for (const name of ["interpreter", "interpret", "auto"]) {
    await page.goto(address + name);
    results[name] = await page.evaluate((source) => globalThis.run(source), SOURCE);
  }
  // "auto" learns that it may not compile by trying once.
  expect(results).toEqual({ interpreter: [EXPECTED, 0], interpret: [EXPECTED, 0], auto: [EXPECTED, 1] });
});
