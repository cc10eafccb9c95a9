import { createHash } from "node:crypto";
import type { Compiler, LoaderContext, NormalModule, WebpackPluginInstance } from "webpack";
import { Inputs } from "../inputs.js";
import { packageFile } from "../paths.js";
import { checkPluginOptions, PLUGIN_NAME, type PluginOptions } from "./options.js";
import type { LoadedModule, PluginModules } from "./plugin-modules.js";
import { PluginSession } from "./session.js";

export type { PluginOptions };

/** It looks like a path, so that a rule for `externals` does not take it for a package. */
const VIRTUAL_PREFIX = "/@liquid-compiler/";

/** webpack knows a module without a file by a URL scheme. */
const SCHEME = "liquid-compiler";

const BUILD_INFO_KEY = "liquidCompilerDigest";

/** Lets webpack compile `import card from "./card.liquid"` to a function of the template's data. */
export default function liquid(options?: PluginOptions): WebpackPluginInstance {
  const valid = checkPluginOptions(options);
  return { apply: (compiler) => install(compiler, new PluginSession(valid, compiler.context, VIRTUAL_PREFIX)) };
}

function install(compiler: Compiler, session: PluginSession): void {
  const cache = new CacheCheck(session);

  async function load(context: LoaderContext<unknown>): Promise<LoadedModule> {
    const id = idOf(context.resource);
    const inputs = new Inputs();
    try {
      const loaded = await session.load(id, inputs);
      for (const { message } of loaded.warnings) context.emitWarning(new Error(message));
      context._module!.buildInfo![BUILD_INFO_KEY] = await cache.approve(id, loaded, inputs);
      return loaded;
    } finally {
      for (const path of inputs.presentFiles) context.addDependency(path);
      for (const path of inputs.absentFiles) context.addMissingDependency(path);
      for (const path of inputs.folders) context.addContextDependency(path);
    }
  }

  const loader = packageFile("shims/webpack-loader.cjs");
  const rule = { enforce: "pre" as const, type: "javascript/auto", loader, options: { load } };
  compiler.options.module.rules.unshift(
    {
      ...rule,
      test: /\.liquid$/,
      dependency: { not: "url" },
      resourceQuery: (query) => session.owns(`any.liquid${query}`),
    },
    { ...rule, scheme: SCHEME, sideEffects: false },
  );

  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, () => session.refresh());
  compiler.hooks.normalModuleFactory.tap(PLUGIN_NAME, ({ hooks }) => {
    hooks.beforeResolve.tap(PLUGIN_NAME, (data) => {
      if (data.request.startsWith(VIRTUAL_PREFIX)) data.request = data.request.replace(VIRTUAL_PREFIX, `${SCHEME}:`);
    });
  });
  compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
    const hooks = compiler.webpack.NormalModule.getCompilationHooks(compilation);
    hooks.readResource.for(SCHEME).tap(PLUGIN_NAME, () => "");
    hooks.needBuild.tapAsync(PLUGIN_NAME, (module: NormalModule, _, done) => {
      const digest: unknown = module.buildInfo?.[BUILD_INFO_KEY];
      if (typeof digest !== "string") return done();
      cache.isCurrent(idOf(module.resource), digest).then(
        (isCurrent) => done(null, !isCurrent || undefined),
        // Building the module reports the fault in its place.
        () => done(null, true),
      );
    });
  });
}

/** webpack escapes a `#` in a path with NUL. */
function idOf(resource: string): string {
  return resource.startsWith(`${SCHEME}:`)
    ? resource.replace(`${SCHEME}:`, VIRTUAL_PREFIX)
    : resource.replaceAll("\0#", "#");
}

/**
 * webpack's cache watches files, but a module also depends on options, closures, environment variables and our version.
 * No key can hold all of those, so a cached module is generated again, once for each configuration, and compared.
 */
class CacheCheck {
  readonly #approved = new WeakMap<PluginModules, Set<string>>();

  constructor(private readonly session: PluginSession) {}

  /** Gives the digest of a module that has just been generated. */
  async approve(id: string, { code, map, warnings }: LoadedModule, inputs: Inputs): Promise<string> {
    const dependencies = [inputs.presentFiles, inputs.absentFiles, inputs.folders];
    const content = JSON.stringify([id, code, map, warnings.map(({ message }) => message), dependencies]);
    const digest = createHash("sha256").update(content).digest("base64");
    const modules = await this.session.open();
    // A loader of the user's can change its answers without any file changing.
    if (!modules.project.options.loader)
      this.#approved.set(modules, (this.#approved.get(modules) ?? new Set()).add(digest));
    return digest;
  }

  async isCurrent(id: string, digest: string): Promise<boolean> {
    if (this.#approved.get(await this.session.open())?.has(digest)) return true;
    const inputs = new Inputs();
    return digest === (await this.approve(id, await this.session.load(id, inputs), inputs));
  }
}
