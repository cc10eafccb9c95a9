import { createServer } from "node:http";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "liquid-compiler/build";
import { expect, test } from "vitest";
import { createShopServer, TEMPLATES } from "../../examples/shop/server.js";
import { startWorkerd } from "../hosts/support.js";
import { browserTest, listen, project } from "./support.js";

const require = createRequire(import.meta.url);

browserTest("the shop renders in Chromium under script-src 'self', as it does on the server", async (page) => {
  const bundle = project().path("templates.mjs");
  await build({ root: fileURLToPath(TEMPLATES), bundle, minify: true, config: false });
  const address = await listen(createShopServer(require(bundle).render, bundle));
  const problems = [];
  page.on("pageerror", (error) => problems.push(error));
  page.on("console", (message) => problems.push(message.text()));

  const response = await page.goto(address);
  expect(response.headers()["content-security-policy"]).toContain("script-src 'self';");
  expect(await page.textContent("output")).toBe("$0.00");

  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  for (const id of ["mug", "mug", "tray", "kettle"]) await page.click(`[name=add][value=${id}]`);
  await page.click("[name=remove][value=tray]");
  expect([await page.textContent("output"), requests, problems]).toEqual(["$73.10", [], []]);

  const inBrowser = await page.innerHTML("main");
  await page.reload();
  expect(await page.innerHTML("main")).toBe(inBrowser);
});

browserTest("an iife bundle can stand inside a script element", async (page) => {
  const site = project({ "t/a.liquid": "<!-- <script> </script> {{ x | strip_html }}" });
  await site.build({ bundle: "b.js", format: "iife", minify: true });
  const html = `<script>${site.read("b.js")}</script><p>after</p>`;
  await page.goto(
    await listen(createServer((_, response) => response.setHeader("content-type", "text/html").end(html))),
  );
  expect(await page.evaluate('liquidTemplates.render("a", { x: "<b>é</b>" })')).toBe("<!-- <script> </script> é");
  expect(await page.textContent("p")).toBe("after");
});

test("workerd streams a page: its head arrives while its data is still awaited", async () => {
  const site = project({
    "t/page.liquid": "<h1>{{ title | upcase }}</h1>{% for item in items %}{% render 'item', item: item %}{% endfor %}",
    "t/item.liquid": "<p>{{ item | times: 1.1 }} €</p>",
    "worker.js": `import { render } from "./templates.js";
      let isReleased = false;
      async function* items() {
        while (!isReleased) await scheduler.wait(5);
        yield* [1, 3];
      }
      export default {
        fetch(request) {
          if (request.method === "POST") return new Response(String((isReleased = true)));
          return new Response(render("page", { title: "tea", items: items() }));
        },
      };`,
  });
  await site.build({ bundle: "templates.js", target: "stream", minify: true });
  const address = await startWorkerd(site, ["worker.js", "templates.js"]);

  let text = "";
  for await (const chunk of (await fetch(address)).body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    if (text === "<h1>TEA</h1>") await fetch(address, { method: "POST" });
  }
  expect(text).toBe("<h1>TEA</h1><p>1.1 €</p><p>3.3 €</p>");
});
