import { once } from "node:events";
import { join } from "node:path";
import view from "@fastify/view";
import express from "express";
import fastify from "fastify";
import { onTestFinished } from "vitest";
import { folderOf } from "../adapters/files.js";
import { agree } from "./both.js";

const FILES = {
  "views/index.liquid": "{% layout 'frame' %}{% render 'item' for items as item %}{{ site }} {{ name | greet }}",
  "views/broken.liquid": "\n{{ name | nope }}",
  "views/frame.liquid": "<main>{% block %}{% endblock %}</main>",
  "shared/item.liquid": "<li>{{ item | divided_by: 2 }}</li>",
};

function engineOf(Liquid, options) {
  const engine = new Liquid({ extname: ".liquid", strictFilters: true, outputEscape: "escape", ...options });
  engine.registerFilter("greet", async (name) => `Hello, ${name}`);
  return engine;
}

agree("Express", async ({ Liquid }) => {
  const folder = folderOf(FILES);
  const app = express();
  app.engine("liquid", engineOf(Liquid, { root: join(folder, "shared") }).express());
  app.set("views", join(folder, "views")).set("view engine", "liquid");
  app.locals.site = "Tea";
  app.get("/:view", ({ params, query }, response) => response.render(params.view, { items: [1, 3], ...query }));
  // Express tells an error handler by its four parameters.
  // eslint-disable-next-line no-unused-vars
  app.use((error, request, response, next) => response.status(500).send(error.message.replace(folder, "")));

  const server = app.listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  async function get(path) {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`);
    return [response.status, await response.text()];
  }
  return [await get("/index?name=<Ann>"), await get("/index?name=Bo"), await get("/broken")];
});

agree("@fastify/view", async ({ Liquid }) => {
  const folder = folderOf(FILES);
  const [root, shared] = [join(folder, "views"), join(folder, "shared")];
  const app = fastify();
  onTestFinished(() => app.close());
  app.register(view, {
    engine: { liquid: engineOf(Liquid, { root: [root, shared] }) },
    root,
    defaultContext: { site: "Tea" },
  });
  app.get("/raw", (request, reply) => reply.view({ raw: "{{ site | greet }}" }));
  app.get("/:view", ({ params, query }, reply) => reply.viewAsync(params.view, { items: [1, 3], ...query }));

  const responses = await Promise.all(["/index?name=<Ann>", "/raw", "/broken"].map((url) => app.inject(url)));
  return responses.map(({ statusCode, body }) => [statusCode, body.replace(folder, "")]);
});

agree("a folder that is added to the list of roots later has partials too", async ({ Liquid }) => {
  const folder = folderOf({
    "base/page.liquid": "{% render 'logo' %}",
    "base/logo.liquid": "base",
    "skin/logo.liquid": "skin",
    "own/logo.liquid": "own",
  });
  const root = [join(folder, "base")];
  const engine = engineOf(Liquid, { root });
  const pages = [await engine.renderFile("page")];
  engine.options.root.unshift(join(folder, "skin"));
  pages.push(await engine.renderFile("page"));
  root.unshift(join(folder, "own"));
  return [...pages, await engine.renderFile("page")];
});
