import { resolve } from "node:path";
import type { Plugin, ViteDevServer } from "vite";
import { Inputs } from "../inputs.js";
import { pollInputs, type Poller } from "../poll.js";
import { checkPluginOptions, type PluginOptions } from "./options.js";
import { isOurs, rollupHooks, VIRTUAL_PREFIX, type RollupHost } from "./rollup-hooks.js";
import { PluginSession } from "./session.js";

export type { PluginOptions };

/** Lets Vite compile `import card from "./card.liquid"` to a function of the template's data. */
export default function liquid(options?: PluginOptions): Plugin {
  const valid = checkPluginOptions(options);
  const sessionAt = (folder: string): PluginSession => new PluginSession(valid, folder, VIRTUAL_PREFIX);
  const host: RollupHost = { session: sessionAt("."), inputs: new Inputs(), isDevServer: false };
  /** By the server's configuration, because a restart makes the new server before it closes the old one. */
  const pollers = new WeakMap<object, Poller>();

  /** A template that comes or goes, or a new configuration, can change any module. */
  function reloadAll({ environments }: ViteDevServer): void {
    host.inputs.acceptChanges();
    host.session.refresh();
    for (const { moduleGraph, hot } of Object.values(environments)) {
      const ours = [...moduleGraph.idToModuleMap].filter(([id]) => isOurs(id));
      for (const [, module] of ours) moduleGraph.invalidateModule(module);
      if (ours.length > 0) hot.send({ type: "full-reload" });
    }
  }

  return {
    ...(rollupHooks(host) as Plugin),
    enforce: "pre",

    configResolved({ root, command }) {
      host.session = sessionAt(root);
      host.isDevServer = command === "serve";
    },

    configureServer(server) {
      if (server.config.server.watch === null) return;
      const reload = (): void => reloadAll(server);
      pollers.set(
        server.config,
        pollInputs(() => host.inputs, reload, false),
      );
    },

    /** Vite follows an edit to a `.liquid` file by itself, with a hot update. */
    hotUpdate({ type, file }) {
      if (type === "update" && file.endsWith(".liquid")) host.inputs.acceptEdit(resolve(file));
    },

    async closeBundle() {
      await pollers.get(this.environment?.getTopLevelConfig())?.close();
    },
  };
}
