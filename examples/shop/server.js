import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { shopData } from "./public/shop.js";

export const TEMPLATES = new URL("templates/", import.meta.url);
export const BUNDLE = new URL("generated/templates.js", import.meta.url);

const POLICY = "default-src 'self'; script-src 'self'; img-src data:";

/** `render(name, data)` gives a template's text. `bundle` is the file that the browser renders with. */
export function createShopServer(render, bundle = BUNDLE) {
  const assets = new Map([
    ["/templates.js", bundle],
    ...["client.js", "shop.js", "style.css"].map((name) => [`/${name}`, new URL(`public/${name}`, import.meta.url)]),
  ]);

  async function answer({ pathname, searchParams }) {
    if (pathname === "/") return [200, "text/html", await render("page", shopData(searchParams))];
    if (!assets.has(pathname)) return [404, "text/plain", "Not found"];
    return [200, pathname.endsWith(".css") ? "text/css" : "text/javascript", await readFile(assets.get(pathname))];
  }

  return createServer(async (request, response) => {
    try {
      const [status, type, body] = await answer(new URL(request.url, "http://localhost"));
      response.writeHead(status, { "content-type": `${type}; charset=utf-8`, "content-security-policy": POLICY });
      response.end(body);
    } catch (error) {
      console.error(error);
      response.writeHead(500).end("The page could not be rendered");
    }
  });
}
