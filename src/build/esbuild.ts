import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { build, transform, type BuildOptions, type Plugin } from "esbuild";
import { escapeForScript } from "../codegen/estree/literal.js";
import { compress } from "./compress.js";
import type { Features } from "./features.js";
import type { Plan } from "./options.js";
import { runtimeFile } from "./paths.js";
import { remapEscapes, type SourceMap } from "./source-map.js";

export interface Script {
  code: string;
  map: SourceMap | undefined;
}

/** These keep the output the same on every machine, whatever tsconfig.json is near the templates. */
export const ESBUILD_OPTIONS = {
  bundle: true,
  write: false,
  target: "es2022",
  tsconfigRaw: { compilerOptions: { alwaysStrict: true } },
  logLevel: "silent",
} as const satisfies BuildOptions;

const RUNTIME_NAMESPACE = "liquid-runtime";

/** Loads the runtime in a namespace, so that the path of this package does not appear in the output's comments. */
function runtimePlugin(read: (name: string) => string): Plugin {
  return {
    name: RUNTIME_NAMESPACE,
    setup(bundler) {
      const resolved = { namespace: RUNTIME_NAMESPACE, sideEffects: false };
      bundler.onResolve({ filter: /./, namespace: RUNTIME_NAMESPACE }, ({ path, importer }) => ({
        ...resolved,
        // A dialect's runtime imports the core's from outside, and each module must have one name.
        path: posix.relative("/runtime", posix.join("/runtime", importer, "..", path)),
      }));
      bundler.onResolve({ filter: /^liquid-runtime:/ }, ({ path }) => ({
        ...resolved,
        path: path.slice(RUNTIME_NAMESPACE.length + 1),
      }));
      bundler.onLoad({ filter: /./, namespace: RUNTIME_NAMESPACE }, ({ path }) => ({
        contents: read(path),
      }));
    },
  };
}

function readRuntime(name: string): string {
  return readFileSync(runtimeFile(name), "utf8");
}

/** Without their import the features are globals, which esbuild's `define` replaces before it drops dead code. */
export function readTrimmedRuntime(name: string): string {
  return readRuntime(name).replace(/^import .*\/features\.js";$/m, "");
}

export const bundleRuntime = runtimePlugin(readRuntime);
const bundleTrimmedRuntime = runtimePlugin(readTrimmedRuntime);

/** The specifier by which `bundleRuntime` knows a module of the runtime. */
export function runtimeSpecifier(name: string): string {
  return `${RUNTIME_NAMESPACE}:${name}`;
}

const GENERATED = "liquid";

/** The specifier of one of the modules that are given to `bundleModules`. It also ends up in a comment. */
export function generatedSpecifier(name: string): string {
  return `${GENERATED}:${encodeURI(name)}`;
}

/** Bundles generated modules, from the first on, with the runtime that they use. `external` imports stay imports. */
export async function bundleModules(
  modules: ReadonlyMap<string, string>,
  { root, format, minify, optimizeFor, sourcemap }: Plan,
  features: Features,
  file: string,
  external: ReadonlySet<string> = new Set(),
): Promise<Script> {
  const fromMemory: Plugin = {
    name: GENERATED,
    setup(bundler) {
      bundler.onResolve({ filter: /^liquid:/ }, ({ path }) => ({
        namespace: GENERATED,
        path: path.slice(GENERATED.length + 1),
      }));
      bundler.onResolve({ filter: /./, namespace: GENERATED }, ({ path }) =>
        external.has(path) ? { path, external: true } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: GENERATED }, ({ path }) => ({
        contents: modules.get(`${GENERATED}:${path}`)!,
        resolveDir: root,
      }));
    },
  };
  const { outputFiles } = await build({
    ...ESBUILD_OPTIONS,
    absWorkingDir: root,
    entryPoints: [modules.keys().next().value!],
    outfile: file,
    allowOverwrite: true,
    format,
    // For Node, esbuild lists a CommonJS module's exports where `import` finds them.
    platform: format === "cjs" ? "node" : "browser",
    minify,
    sourcemap: sourcemap && "external",
    define: features,
    plugins: [fromMemory, bundleTrimmedRuntime],
  });
  const [code, map] = [outputFiles.at(-1)!.text, sourcemap ? outputFiles[0]!.text : ""];
  // Node detects a CommonJS module's exports from an unreachable line that esbuild adds, and Terser would remove it.
  // Terser also turns functions into closures inside their callers, which costs speed.
  return minify && optimizeFor === "size" && format !== "cjs"
    ? safeInScript(...(await compress(code, map, format === "esm")))
    : safeInScript(code, map);
}

export async function minifyModule(script: Script, format: Plan["format"]): Promise<Script> {
  const { target, tsconfigRaw, logLevel } = ESBUILD_OPTIONS;
  const sourcemap = script.map && "external";
  const { code, map } = await transform(withInlineMap(script), {
    ...{ target, tsconfigRaw, logLevel, sourcemap, format },
    minify: true,
  });
  return safeInScript(code, map);
}

export function withInlineMap({ code, map }: Script): string {
  if (!map) return code;
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
}

/** Escapes `<!--` and `<script` again, because esbuild undoes the escapes in string literals. */
function safeInScript(printed: string, mapText: string): Script {
  const code = escapeForScript(printed);
  const map = mapText ? (JSON.parse(mapText) as SourceMap) : undefined;
  if (map && code !== printed) map.mappings = remapEscapes(map.mappings, printed, code);
  return { code, map };
}
