import { resolve } from "node:path";
import { createUnplugin } from "unplugin";
import { validate } from "../../environment/options/validate.js";
import { filesOf } from "../config.js";
import { isPath, PRECOMPILE_OPTIONS } from "../options.js";
import { realLocation } from "../paths.js";
import type { PluginOptions } from "./options.js";
import { ANY_ID, requestOf, ROUTINE_ID, VIRTUAL_ID } from "./requests.js";
import { PluginModules } from "./plugin-modules.js";

/** The one plugin behind the four entries. */
export const plugin = createUnplugin<PluginOptions | undefined, false>((given, meta) => {
  const options = validate<PluginOptions>(given, { ...PRECOMPILE_OPTIONS, root: isPath });
  let projectFolder = realLocation(meta.framework === "webpack" ? meta.webpack.compiler.context : process.cwd());
  /** Dropped to read the configuration again. */
  let opening: Promise<PluginModules> | undefined;
  let configuration: string[] = [];
  /** Vite's dev server takes each watched path for an import, so it is told of changes in `hotUpdate`. */
  let isServing = false;

  async function open(): Promise<PluginModules> {
    try {
      const pluginModules = await (opening ??= PluginModules.open(options, projectFolder));
      configuration = filesOf(pluginModules.project);
      return pluginModules;
    } catch (error) {
      opening = undefined;
      throw error;
    }
  }

  return {
    name: "liquid-compiler",
    enforce: "pre",

    buildStart() {
      opening = undefined;
    },

    resolveId: {
      // Only Rollup cannot find a file whose import has a query.
      filter: {
        id: meta.framework === "rollup" ? new RegExp(`${VIRTUAL_ID.source}|${ROUTINE_ID.source}`) : VIRTUAL_ID,
      },
      handler: (id) => id,
    },

    load: {
      filter: { id: ANY_ID },
      async handler(id) {
        const request = requestOf(id, projectFolder);
        if (!request) return undefined;
        const pluginModules = await open();
        // Rollup does not watch the file behind an id that has a query.
        const own = "file" in request ? [request.file] : [];
        if (!isServing) for (const path of [...own, ...configuration]) this.addWatchFile(path);
        const native = this.getNativeBuildContext?.();
        return pluginModules.supply(request, {
          watchFile: (path) => this.addWatchFile(path),
          watchFolder: (path) => {
            if (native?.framework === "webpack") native.loaderContext?.addContextDependency(path);
            else if (native?.framework !== "esbuild" && !isServing) this.addWatchFile(path);
          },
          warn: ({ message }) => this.warn(message),
        });
      },
    },

    rollup: {
      // A template with a computed name and the table of templates import each other, and are written for that.
      onLog: (_, { code, ids }) => code !== "CIRCULAR_DEPENDENCY" || !ids?.every((id) => ANY_ID.test(id)),
    },

    esbuild: {
      onResolveFilter: VIRTUAL_ID,
      onLoadFilter: ANY_ID,
      loader: "js",
      config({ absWorkingDir }) {
        if (absWorkingDir) projectFolder = realLocation(absWorkingDir);
      },
    },

    vite: {
      configResolved({ root, command }) {
        projectFolder = realLocation(resolve(root));
        isServing = command === "serve";
      },

      /** Vite follows an edit by itself. A new or removed template, or new options, can change any module. */
      hotUpdate({ type, file, modules }) {
        const isConfiguration = configuration.includes(resolve(file));
        if (!isConfiguration && (type === "update" || !file.endsWith(".liquid"))) return undefined;
        if (isConfiguration) opening = undefined;
        const { moduleGraph } = this.environment;
        const ours = [...moduleGraph.idToModuleMap].filter(([id]) => ANY_ID.test(id)).map(([, module]) => module);
        for (const module of ours) moduleGraph.invalidateModule(module);
        return [...new Set([...modules, ...ours])];
      },
    },
  };
});
