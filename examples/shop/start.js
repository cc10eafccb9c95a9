import { fileURLToPath } from "node:url";
import { build } from "liquid-compiler/build";
import { BUNDLE, createShopServer, TEMPLATES } from "./server.js";

// One bundle serves both sides: the server imports it here, and the browser as /templates.js.
await build({ root: fileURLToPath(TEMPLATES), bundle: fileURLToPath(BUNDLE), minify: true, config: false });
const { render } = await import(BUNDLE);

const server = createShopServer(render).listen(process.env.PORT ?? 3000, "127.0.0.1", () => {
  console.log(`The shop is open at http://127.0.0.1:${server.address().port}/`);
});
