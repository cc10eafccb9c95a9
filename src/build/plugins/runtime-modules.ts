import { readdirSync } from "node:fs";
import { posix, relative } from "node:path";
import { build, type Plugin } from "esbuild";
import { ESBUILD_OPTIONS, readTrimmedRuntime } from "../esbuild.js";
import type { Features } from "../features.js";
import { runtimeFile, withSlashes } from "../paths.js";

/**
 * Gives the code of every runtime module by its path in dist/portable, with the features written in. The modules stay
 * apart, because a bundler leaves out a whole module more surely than a part of one.
 */
export async function runtimeModules(features: Features, idOf: (path: string) => string): Promise<Map<string, string>> {
  const folder = runtimeFile("../");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map(withSlashes);
  const namespace = "runtime";
  const keepApart: Plugin = {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, importer, kind }) =>
        kind === "entry-point" ? { path, namespace } : { path: idOf(posix.join(importer, "..", path)), external: true },
      );
      bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({ contents: readTrimmedRuntime(`../${path}`) }));
    },
  };
  const { outputFiles } = await build({
    ...ESBUILD_OPTIONS,
    entryPoints: paths.filter((path) => path.endsWith(".js")).map((path) => ({ in: path, out: path.slice(0, -3) })),
    outdir: folder,
    format: "esm",
    define: features,
    plugins: [keepApart],
  });
  return new Map(outputFiles.map(({ path, text }) => [withSlashes(relative(folder, path)), text]));
}
