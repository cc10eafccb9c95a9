import type { Plugin } from "rollup";
import type { PluginOptions } from "./options.js";
import { plugin } from "./plugin.js";

export type { PluginOptions };

/** Lets Rollup compile `import card from "./card.liquid"` to a function of the template's data. */
export default function liquid(options?: PluginOptions): Plugin {
  return plugin.rollup(options);
}
