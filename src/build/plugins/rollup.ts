import type { Plugin } from "rollup";
import { Inputs } from "../inputs.js";
import { checkPluginOptions, type PluginOptions } from "./options.js";
import { FUNCTION_ID } from "./requests.js";
import { rollupHooks, VIRTUAL_PREFIX } from "./rollup-hooks.js";
import { PluginSession } from "./session.js";

export type { PluginOptions };

/** Lets Rollup compile `import card from "./card.liquid"` to a function of the template's data. */
export default function liquid(options?: PluginOptions): Plugin {
  const session = new PluginSession(checkPluginOptions(options), ".", VIRTUAL_PREFIX);
  return {
    ...rollupHooks({ session, inputs: new Inputs(), isDevServer: false }),
    resolveId: {
      order: "pre",
      handler(id) {
        if (id.startsWith(VIRTUAL_PREFIX)) return { id, moduleSideEffects: false };
        // Unlike Vite, Rollup cannot find a file whose import has a query.
        return FUNCTION_ID.test(id) ? id : null;
      },
    },
  };
}
