import { resolve } from "node:path";
import { Environment } from "../environment/environment.js";
import type { EnvironmentOptions } from "../environment/interpreting-environment.js";
import { isFunction,isObject } from "../environment/options/validate.js";
import { answerProbe,isProbe } from "./eleventy/computed.js";
import { supplyExtensionMap } from "./eleventy/extension-map.js";
import { registerExtensions } from "./eleventy/extensions.js";
import { bindOnlyArguments } from "./eleventy/include.js";
import { SiteLoader } from "./eleventy/loader.js";
import { environmentOptions,partialFolders } from "./eleventy/options.js";
import type { Compiler,SiteConfig,UserConfig } from "./eleventy/types.js";

/** The plugin's options: those of an `Environment`, over the defaults that Eleventy sites expect. */
export interface EleventyPluginOptions extends EnvironmentOptions {
  /** Called with the environment once Eleventy's filters and shortcodes are in it, to add tags of your own. */
  setup?: (environment: Environment) => void;
}

interface Site {
  environment: Environment;
  loader: SiteLoader;
}

/** Replaces Eleventy's Liquid engine, in Markdown and HTML files too: `eleventyConfig.addPlugin(liquid)`. */
export default function liquid(eleventyConfig: object, options: EleventyPluginOptions = {}): void {
  const userConfig = eleventyConfig as UserConfig;
  const { setup, ...given } = isObject(options, "options") as EleventyPluginOptions;
  if (setup !== undefined) isFunction(setup, "setup");
  // A wrong option should fail here, and not as the fault of the first page.
  new Environment(given);

  let site: Site | undefined;
  /** Later plugins still add filters and move folders, so this waits for the first template. */
  function openSite(config: SiteConfig): Site {
    const { liquidOptions } = config;
    const loader = new SiteLoader(partialFolders(userConfig, liquidOptions), liquidOptions.extname, given.loader);
    const environment = new Environment({ ...environmentOptions(liquidOptions, given), loader });
    bindOnlyArguments(environment);
    registerExtensions(environment, config);
    setup?.(environment);
    return { environment, loader };
  }

  supplyExtensionMap(userConfig);
  userConfig.on("eleventy.before", () => site?.loader.beginBuild());
  userConfig.addExtension("liquid", {
    compileOptions: { permalink: true },
    compile(this: Compiler, source: unknown, inputPath: string) {
      const { environment, loader } = (site ??= openSite(this.config));
      if (typeof source !== "string" || isPlainText(environment, source)) return () => source;
      const template = environment.fromString(source, { name: inputPath, path: resolve(inputPath) });

      return async (data: object = {}) => {
        if (isProbe(data)) return answerProbe(environment, source);
        const registers = { data };
        // Noted as the page renders, the partials include those with computed names.
        const partials = loader.track(registers);
        try {
          return await template.renderAsync(data, { registers });
        } finally {
          const files = loader.filesOf(partials, inputPath);
          if (files.length > 0) this.addDependencies(inputPath, files);
        }
      };
    },
  });
}

/** Most Markdown files and permalinks have no Liquid in them, and need no compiling. */
function isPlainText({ engine }: Environment, source: string): boolean {
  const { delimiters, templateComments } = engine.configuration.compiler;
  const starts = [delimiters.tagStart, delimiters.outputStart, ...(templateComments ? [delimiters.commentStart] : [])];
  return !starts.some((start) => source.includes(start));
}
