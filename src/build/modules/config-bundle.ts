import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { build, type BuildFailure, type Plugin } from "esbuild";
import { messageOf } from "../../runtime/errors/classes.js";
import { runtimeSpecifier, bundleRuntime, ESBUILD_OPTIONS } from "../esbuild.js";

const RUNTIME = `export * from "${runtimeSpecifier("index.js")}";`;
const MAIN = `${RUNTIME}
    export class MapLoader {}
    export class ChoiceLoader {}
    export class FetchLoader {}
    export class Template {}
    export const UNTRUSTED_LIMITS = {};`;

/** These replace this package when a configuration file is copied into the output. Loaders are never used there. */
const STUBS: Record<string, string> = {
  "liquid-compiler": MAIN,
  "liquid-compiler/interpreter": MAIN,
  "liquid-compiler/runtime": RUNTIME,
  "liquid-compiler/dialects":
    "const none = () => {}; export { none as jekyll, none as liquidjs, none as shopifyTheme };",
  "liquid-compiler/node": "export class FileSystemLoader {} export class PackageLoader {}",
  "liquid-compiler/build": "export const defineConfig = (config) => config;",
};

const stubPlugin: Plugin = {
  name: "stubs",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path }) => {
      if (isBuiltin(path)) return { errors: [{ text: `it imports ${path}` }] };
      return Object.hasOwn(STUBS, path) ? { path, namespace: "stub" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "stub" }, ({ path }) => ({ contents: STUBS[path]! }));
  },
};

/** Statements that run the configuration file, with all that it imports, and declare its default export as `name`. */
export async function bundleConfig(file: string, name: string, reason: Error): Promise<string> {
  try {
    const { outputFiles } = await build({
      ...ESBUILD_OPTIONS,
      absWorkingDir: dirname(file),
      entryPoints: [file],
      format: "iife",
      globalName: "configModule",
      logOverride: { "empty-import-meta": "error" },
      plugins: [stubPlugin, bundleRuntime],
    });
    return `${outputFiles[0]!.text}const ${name} = configModule.default;\n`;
  } catch (cause) {
    const obstacle = (cause as Partial<BuildFailure>).errors?.[0]?.text ?? messageOf(cause);
    throw new TypeError(`${reason.message}, and ${file} cannot be copied there either: ${obstacle}`, { cause });
  }
}
