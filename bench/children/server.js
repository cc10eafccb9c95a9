// Serves the example shop on a free loopback port with one of the engines, and tells the parent which port.

import { fileURLToPath } from "node:url";
import { Environment } from "liquid-compiler";
import { build } from "liquid-compiler/build";
import { FileSystemLoader } from "liquid-compiler/node";
import { Liquid } from "liquidjs";
import { BUNDLE, createShopServer, TEMPLATES } from "../../examples/shop/server.js";

const ENGINES = {
  async precompiled() {
    await build({ root: fileURLToPath(TEMPLATES), bundle: fileURLToPath(BUNDLE), minify: true, config: false });
    return (await import(BUNDLE)).render;
  },
  environment() {
    const environment = new Environment({ loader: new FileSystemLoader(TEMPLATES) });
    return (name, data) => environment.getTemplate(name).render(data);
  },
  liquidJs() {
    const engine = new Liquid({ root: fileURLToPath(TEMPLATES), extname: ".liquid", cache: true });
    return (name, data) => engine.renderFileSync(name, data);
  },
};

const server = createShopServer(await ENGINES[process.argv[2]]());
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
