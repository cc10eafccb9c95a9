import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { OnLoadArgs, OnLoadResult, Plugin } from "esbuild";
import { messageOf } from "../../runtime/errors/classes.js";
import { withInlineMap } from "../esbuild.js";
import { Inputs } from "../inputs.js";
import { listTemplates } from "../listing.js";
import { checkPluginOptions, PLUGIN_NAME, type PluginOptions } from "./options.js";
import { PluginSession } from "./session.js";

export type { PluginOptions };

/** It looks like a path, so that a plugin that leaves packages out of the bundle does not take it for one. */
const VIRTUAL_PREFIX = "/@liquid-compiler/";

/** Lets esbuild compile `import card from "./card.liquid"` to a function of the template's data. */
export default function liquid(options?: PluginOptions): Plugin {
  const valid = checkPluginOptions(options);
  return {
    name: PLUGIN_NAME,
    setup(bundler) {
      const session = new PluginSession(valid, bundler.initialOptions.absWorkingDir ?? ".", VIRTUAL_PREFIX);
      bundler.onStart(() => session.refresh());
      bundler.onResolve({ filter: new RegExp(`^${VIRTUAL_PREFIX}`) }, ({ path }) => ({
        path: path.slice(VIRTUAL_PREFIX.length),
        namespace: PLUGIN_NAME,
        sideEffects: false,
      }));
      bundler.onLoad({ filter: /./, namespace: PLUGIN_NAME }, ({ path }) =>
        load(session, VIRTUAL_PREFIX + path, process.cwd()),
      );
      bundler.onLoad({ filter: /\.liquid$/, namespace: "file" }, ({ path, suffix }: OnLoadArgs) =>
        session.owns(path + suffix) ? load(session, path + suffix, dirname(path)) : undefined,
      );
    },
  };
}

/** A fault is returned and not thrown, so that esbuild still learns what to watch. */
async function load(session: PluginSession, id: string, resolveDir: string): Promise<OnLoadResult> {
  const inputs = new Inputs();
  const result = await session.load(id, inputs).then(
    ({ code, map, warnings }): OnLoadResult => ({
      contents: withInlineMap({ code, map }),
      loader: "js",
      resolveDir,
      warnings: warnings.map(({ message }) => ({ text: message })),
    }),
    (error: unknown) => ({ errors: [{ text: messageOf(error), detail: error }] }),
  );
  return {
    ...result,
    // esbuild keeps one state for each path, so a folder that was sought as a file would no longer be watched as a folder.
    watchFiles: [...inputs.presentFiles, ...inputs.absentFiles.filter((path) => !isFolder(path))],
    // esbuild does not watch below a folder.
    watchDirs: inputs.folders.flatMap((root) => (isFolder(root) ? listTemplates(root).folders : root)),
  };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
