import { resolve } from "node:path";
import type { DevEnvironment, Plugin, ViteDevServer } from "vite";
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
  const indirectFiles = new Set<string>();
  const host: RollupHost = { session: sessionAt("."), inputs: new Inputs(), indirectFiles, isDevServer: false };
  /** By the server's configuration, because a restart makes the new server before it closes the old one. */
  const pollers = new WeakMap<object, Poller>();

  /** A template that comes or goes, or a new configuration, can change any module. */
  function reloadAll(server: ViteDevServer): void {
    host.inputs.acceptChanges();
    host.session.refresh();
    // Vite 5 has no environments. There the server itself has the modules and the channel.
    const environments = (server as Partial<ViteDevServer>).environments ?? {
      only: server as unknown as DevEnvironment,
    };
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

    /** Vite follows an edit to a `.liquid` module's own file by itself, with a hot update. */
    hotUpdate({ type, file }) {
      const path = resolve(file);
      if (type === "update" && path.endsWith(".liquid") && !indirectFiles.has(path)) host.inputs.acceptEdit(path);
    },

    async closeBundle() {
      await pollers.get(this.environment?.getTopLevelConfig())?.close();
    },
  };
}
