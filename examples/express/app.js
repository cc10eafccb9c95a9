import { fileURLToPath } from "node:url";
import express from "express";
import { Environment } from "liquid-compiler";
import { expressEngine } from "liquid-compiler/node";

const products = [
  { name: "Kettle", price: 39 },
  { name: "Cup & saucer", price: 12.5 },
  { name: "Teapot", price: 24.99 },
];

const liquid = new Environment({ extra: true, autoescape: true });
liquid.addFilter("shout", (text) => `${text}!`);

export const app = express();
app.engine("liquid", expressEngine(liquid));
app.set("view engine", "liquid");
app.set("views", fileURLToPath(new URL("views", import.meta.url)));
app.locals.shop = "Tea things";

app.get("/", (request, response) => {
  const query = String(request.query.q ?? "");
  const found = products.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()));
  response.render("index", { query, products: found });
});
