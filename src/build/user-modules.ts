// Imports the configuration file and the filter and tag modules as they are now, with all that they import.

import { existsSync } from "node:fs";
import { createHash } from "node:crypto";
import nodeModule, { createRequire, isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build, type Plugin } from "esbuild";
import type { ModuleReader } from "./config.js";
import { fileVersion, type Inputs } from "./inputs.js";
import { realLocation } from "./paths.js";

const VERSION_PARAMETER = "liquid-version";

/** The version of each file when this process first met it. Node holds on to that one. */
const firstVersions = new Map<string, string>();
let hasResolveHook = false;

/** Gives a reader for `loadProject` that sees edits, and notes every file that it depends on. */
export function trackingReader(inputs: Inputs): ModuleReader {
  return {
    exists: (path) => inputs.addFile(path),
    async import(path) {
      const files = await importedFiles(path, inputs);
      const versions = files.map(fileVersion);
      files.forEach((file, index) => firstVersions.has(file) || firstVersions.set(file, versions[index]!));
      const url = pathToFileURL(path);
      if (files.some((file, index) => firstVersions.get(file) !== versions[index])) {
        // Node keeps an ES module for ever, so an edited one has to be imported under another URL.
        url.searchParams.set(
          VERSION_PARAMETER,
          createHash("sha256").update(versions.join()).digest("hex").slice(0, 16),
        );
        const { cache } = createRequire(import.meta.url);
        for (const file of files) delete cache[file];
        if (files.length > 1) installResolveHook();
      }
      return import(url.href) as Promise<Record<string, unknown>>;
    },
  };
}

/** The module, and the files outside `node_modules` that it imports or tries to import. */
async function importedFiles(entry: string, inputs: Inputs): Promise<string[]> {
  const files = new Set([realLocation(entry)]);
  const note = (path: string): void => void (inputs.addFile(path), files.add(path));
  const isOwnRequest = {};
  const recorder: Plugin = {
    name: "imported-files",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData === isOwnRequest || kind === "entry-point") return undefined;
        if (isBuiltin(path) || /^liquid-compiler(\/|$)/.test(path)) return { external: true };
        const found = await bundler.resolve(path, { kind, resolveDir, pluginData: isOwnRequest });
        if (!found.path && path.startsWith(".")) note(resolve(resolveDir, path));
        if (!found.path || found.external) return { external: true };
        if (!/[\\/]node_modules[\\/]/.test(found.path)) return (note(found.path), { path: found.path });
        inputs.addFile(manifestOf(found.path));
        return { external: true };
      });
    },
  };
  // A module that esbuild cannot read is still an input, and Node reports its fault when it is imported.
  await build({
    entryPoints: [entry],
    absWorkingDir: dirname(entry),
    bundle: true,
    write: false,
    platform: "node",
    format: "esm",
    conditions: [],
    logLevel: "silent",
    plugins: [recorder],
  }).catch(() => undefined);
  return [...files].sort();
}

/** An installed package changes only together with its package.json. */
function manifestOf(file: string): string {
  const manifest = join(dirname(file), "package.json");
  return existsSync(manifest) || dirname(file) === file ? manifest : manifestOf(dirname(file));
}

interface Resolved {
  url: string;
}

type ResolveHook = (
  specifier: string,
  context: { parentURL?: string },
  next: (specifier: string, context: object) => Resolved | Promise<Resolved>,
) => Resolved | Promise<Resolved>;

/** Passes a module's version on to the user's modules that it imports. It may run in another thread, from its source. */
const passVersionOn: ResolveHook = (specifier, context, next) => {
  const version = /[?&](liquid-version=\w+)/.exec(context.parentURL ?? "")?.[1];
  const tag = (resolved: Resolved): Resolved => {
    const isUsers =
      /^file:(?!.*\/node_modules\/)[^?#]*$/.test(resolved.url) && !/^liquid-compiler(\/|$)/.test(specifier);
    return version && isUsers ? { ...resolved, url: `${resolved.url}?${version}` } : resolved;
  };
  const resolved = next(specifier, context);
  return "then" in resolved ? resolved.then(tag) : tag(resolved);
};

/** A hook stays for the life of the process, so it is installed only once an edit calls for it. */
function installResolveHook(): void {
  if (hasResolveHook) return;
  hasResolveHook = true;
  const { registerHooks } = nodeModule as { registerHooks?: (hooks: { resolve: ResolveHook }) => void };
  if (registerHooks) registerHooks({ resolve: passVersionOn });
  else
    nodeModule.register(
      `data:text/javascript,${encodeURIComponent(`export const resolve = ${String(passVersionOn)}`)}`,
    );
}
