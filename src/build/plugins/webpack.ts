import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./options.js";
import { plugin } from "./plugin.js";

export type { PluginOptions };

/** Lets webpack compile `import card from "./card.liquid"` to a function of the template's data. */
export default function liquid(options?: PluginOptions): WebpackPluginInstance {
  return plugin.webpack(options);
}
