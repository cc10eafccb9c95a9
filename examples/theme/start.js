import { fileURLToPath } from "node:url";
import { createPreview } from "./preview.js";

const server = await createPreview(fileURLToPath(new URL("generated", import.meta.url)));
server.listen(process.env.PORT ?? 3000, "127.0.0.1", () => {
  console.log(`The cart is at http://127.0.0.1:${server.address().port}/`);
});
