// The hooks that Rollup and Vite have in common.

import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { ExternalOption, Plugin } from "rollup";
import { Inputs } from "../inputs.js";
import { pollInputs } from "../poll.js";
import { PLUGIN_NAME } from "./options.js";
import { FUNCTION_ID, TEMPLATE_ID } from "./requests.js";
import type { PluginSession } from "./session.js";

/** By Rollup's convention, other plugins leave alone an id that begins with NUL. */
export const VIRTUAL_PREFIX = "\0liquid-compiler/";

const VIRTUAL_ID = /^\0liquid-compiler\//;

export interface RollupHost {
  session: PluginSession;
  /** Gathers the inputs of all modules. */
  readonly inputs: Inputs;
  /** Gathers the templates that are compiled under another file's id, so that the bundler does not connect the two. */
  readonly indirectFiles?: Set<string>;
  /** Vite's dev server takes each watched path for an import, and has no builds to start again. */
  isDevServer: boolean;
}

export function rollupHooks(host: RollupHost): Plugin {
  let trigger: RebuildTrigger | undefined;
  return {
    name: PLUGIN_NAME,

    options: (options) => (options.external ? { ...options, external: exceptOurs(options.external) } : null),

    buildStart() {
      if (host.isDevServer) return;
      host.inputs.acceptChanges();
      host.session.refresh();
    },

    resolveId: {
      order: "pre",
      filter: { id: VIRTUAL_ID },
      handler: (id) => (VIRTUAL_ID.test(id) ? { id, moduleSideEffects: false } : null),
    },

    load: {
      filter: { id: [VIRTUAL_ID, TEMPLATE_ID] },
      async handler(id) {
        if (!host.session.owns(id)) return null;
        const inputs = new Inputs();
        try {
          const { code, map, warnings } = await host.session.load(id, inputs);
          for (const { message } of warnings) this.warn(message);
          for (const file of map?.sources ?? []) if (!id.startsWith(`${file}?`)) host.indirectFiles?.add(resolve(file));
          return { code, map: map ?? { mappings: "" } };
        } finally {
          host.inputs.addAll(inputs);
          if (!host.isDevServer) {
            for (const path of inputs.presentFiles) this.addWatchFile(path);
            if (this.meta.watchMode) this.addWatchFile((trigger ??= rebuildTrigger(host.inputs)).file);
          }
        }
      },
    },

    // A template with a computed name and the table of templates import each other, and are written for that.
    onLog: (_, { code, ids }) => code !== "CIRCULAR_DEPENDENCY" || !ids?.every(isOurs),

    async closeWatcher() {
      await trigger?.close();
      trigger = undefined;
    },
  };
}

export function isOurs(id: string): boolean {
  return VIRTUAL_ID.test(id) || TEMPLATE_ID.test(id);
}

/** A pattern for bare imports, such as `/^[^./]/`, also matches our ids, which would leave them in the output as imports. */
function exceptOurs(external: ExternalOption): ExternalOption {
  const listed = [external].flat();
  if (listed.every((entry) => typeof entry === "string")) return external;
  return (id, ...rest) =>
    !VIRTUAL_ID.test(id) &&
    !FUNCTION_ID.test(id) &&
    listed.some((entry) => {
      if (typeof entry === "function") return entry(id, ...rest);
      return typeof entry === "string" ? entry === id : id.search(entry) >= 0;
    });
}

interface RebuildTrigger {
  file: string;
  close(): Promise<void>;
}

/**
 * A plugin cannot ask these bundlers to build again, and they do not reliably watch a file that is not there yet. So they
 * watch one more file, which is written for as long as a change has not been built.
 */
function rebuildTrigger(inputs: Inputs): RebuildTrigger {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "liquid-compiler-")));
  const file = join(folder, "changes");
  const touch = (): void => writeFileSync(file, `${Date.now()}`);
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  touch();
  process.once("exit", remove);
  const poller = pollInputs(() => inputs, touch, false);
  return {
    file,
    async close() {
      await poller.close();
      process.off("exit", remove);
      remove();
    },
  };
}
