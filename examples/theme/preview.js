// Stands in for the store: it renders the cart page, serves the assets and changes the cart.

import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "liquid-compiler/build";

const THEME = fileURLToPath(new URL(".", import.meta.url));

const PRODUCTS = [
  { key: "1", title: "Salt & pepper mill", url: "/products/mill", price: 2400, final_price: 1950 },
  { key: "2", title: "Linen cloth", url: "/products/cloth", price: 900, final_price: 900 },
];

function lineOf(product, quantity) {
  const prices = { original_line_price: product.price * quantity, final_line_price: product.final_price * quantity };
  return { ...product, quantity, ...prices };
}

/** Builds into the folder `out`, and gives a server that is not yet listening. */
export async function createPreview(out) {
  const theme = { root: THEME, dialect: "shopify-theme", config: false };
  await build({ ...theme, bundle: `${out}/theme.mjs` });
  await build({ ...theme, entries: ["snippets/cart-line"], bundle: `${out}/cart-line.mjs`, minify: true });
  const { render } = await import(pathToFileURL(`${out}/theme.mjs`).href);

  const assets = new Map(readdirSync(`${THEME}assets`).map((name) => [`/assets/${name}`, `${THEME}assets/${name}`]));
  assets.set("/assets/cart-line.js", `${out}/cart-line.mjs`);
  const cart = { items: PRODUCTS.map((product) => lineOf(product, 1)) };

  return createServer(async (request, response) => {
    const send = (type, body) => response.setHeader("content-type", type).end(body);
    if (assets.has(request.url)) {
      send(request.url.endsWith(".svg") ? "image/svg+xml" : "text/javascript", readFileSync(assets.get(request.url)));
    } else if (request.url === "/cart/change.js") {
      const { id, quantity } = await json(request).catch(() => ({}));
      cart.items = cart.items.map((item) => (item.key === id ? lineOf(item, quantity) : item));
      send("application/json", JSON.stringify(cart));
    } else {
      send("text/html", render("layout/theme", { content_for_layout: render("templates/cart", { cart }) }));
    }
  });
}
