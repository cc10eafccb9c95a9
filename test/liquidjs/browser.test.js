import { createServer } from "node:http";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { browserTest, listen, PACKAGE } from "../build/support.js";

browserTest("the entry bundles for a browser, where it loads templates from below its root", async (page) => {
  const stdin = { contents: 'export * from "liquid-compiler/liquidjs"', resolveDir: PACKAGE };
  const [script] = buildSync({
    stdin,
    bundle: true,
    write: false,
    platform: "browser",
    globalName: "liquid",
  }).outputFiles;
  const files = {
    "/": '<meta charset="utf-8">',
    "/views/shop/page.liquid": "{% include './price' %} {% shout %}",
    "/views/shop/price.liquid": "{{ cents | divided_by: 100 }} €",
    "/secret.liquid": "secret",
  };
  const server = createServer(({ url }, response) => {
    response.writeHead(files[url] ? 200 : 404, { "content-type": "text/html; charset=utf-8" }).end(files[url]);
  });
  await page.goto(await listen(server));
  await page.addScriptTag({ content: script.text });

  const results = await page.evaluate(async () => {
    const engine = new globalThis.liquid.Liquid({ root: "views", extname: ".liquid" });
    engine.registerTag("shout", { render: () => "!" });
    const codeOf = (name) => engine.renderFile(name).catch(({ code }) => code);
    const data = { cents: 250 };
    return [
      await engine.renderFile("shop/page", data),
      engine.renderFileSync("shop/page", data),
      await codeOf("../secret"),
      await codeOf("missing"),
    ];
  });
  expect(results).toEqual(["2.5 € !", "2.5 € !", "ENOENT", "ENOENT"]);
});
