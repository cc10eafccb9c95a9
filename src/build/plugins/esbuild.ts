import type { Plugin } from "esbuild";
import type { PluginOptions } from "./options.js";
import { plugin } from "./plugin.js";

export type { PluginOptions };

/** Lets esbuild compile `import card from "./card.liquid"` to a function of the template's data. */
export default function liquid(options?: PluginOptions): Plugin {
  return plugin.esbuild(options);
}
