// Prints the milliseconds in which a fresh process loads a package, and in which it also renders its first template.

import { createRequire } from "node:module";

const [method, name] = process.argv.slice(2);
const SOURCE = "Hello {{ user.name | upcase }}{% for item in items %} {{ item }}{% endfor %}";
const DATA = { user: { name: "Ada" }, items: [1, 2] };
const require = createRequire(import.meta.url);

const startedAt = performance.now();
const { Environment, Liquid } = method === "import" ? await import(name) : require(name);
const loaded = performance.now() - startedAt;
const output = Environment ? new Environment().render(SOURCE, DATA) : new Liquid().parseAndRenderSync(SOURCE, DATA);
const rendered = performance.now() - startedAt;

if (output !== "Hello ADA 1 2") throw new Error(`${name} rendered ${output}`);
console.log(JSON.stringify({ loaded, rendered }));
