import type { Plugin } from "vite";
import type { PluginOptions } from "./options.js";
import { plugin } from "./plugin.js";

export type { PluginOptions };

/** Lets Vite compile `import card from "./card.liquid"` to a function of the template's data. */
export default function liquid(options?: PluginOptions): Plugin {
  return plugin.vite(options);
}
