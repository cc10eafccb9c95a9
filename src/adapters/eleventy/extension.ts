import { existsSync } from "node:fs";
import { relative, resolve } from "node:path";
import { Environment } from "../../environment/environment.js";
import type { EnvironmentOptions } from "../../environment/interpreting-environment.js";
import { isFunction } from "../../source/validate.js";
import { answerDependencyProbe, isDependencyProbe } from "./computed.js";
import { supplyExtensionMap } from "./extension-map.js";
import { registerFiltersAndTags } from "./shortcodes.js";
import { bindOnlyArguments } from "./include.js";
import { SiteLoader } from "./loader.js";
import { environmentOptions, partialFolders } from "./options.js";
import type { CompileContext, PageData, SiteConfig, UserConfig } from "./types.js";

/** The options of an `Environment`, over the defaults that Eleventy sites expect. */
export interface ExtensionOptions extends EnvironmentOptions {
  /** Called with the environment once Eleventy's filters and shortcodes are in it, to add tags of your own. */
  setup?: (environment: Environment) => void;
}

interface Site {
  environment: Environment;
  loader: SiteLoader;
}

/** Renders a site's Liquid with an `Environment`, which Eleventy takes as a custom template language. */
export function addLiquidExtension(userConfig: UserConfig, { setup, ...given }: ExtensionOptions): void {
  if (setup !== undefined) isFunction(setup, "setup");
  // A wrong option should fail here, and not as the fault of the first page.
  new Environment(given);

  let site: Site | undefined;
  /** Later plugins can still add filters and move folders, so this is not called before the first template. */
  function openSite(config: SiteConfig): Site {
    const { liquidOptions } = config;
    const loader = new SiteLoader(partialFolders(userConfig, liquidOptions), liquidOptions.extname, given.loader);
    const environment = new Environment({ ...environmentOptions(liquidOptions, given), loader });
    if (!given.dialect) bindOnlyArguments(environment);
    registerFiltersAndTags(environment, config);
    setup?.(environment);
    return { environment, loader };
  }

  supplyExtensionMap(userConfig);
  userConfig.on("eleventy.before", () => site?.loader.beginBuild());
  userConfig.addExtension("liquid", {
    compileOptions: { permalink: true },
    compile(this: CompileContext, source: unknown, inputPath: string) {
      const { environment, loader } = (site ??= openSite(this.config));
      if (typeof source !== "string") return () => source;

      // Eleventy rebuilds only a file's known users. It does not know of `renderFile`, `renderTemplate` and
      // `renderContent`, so all that a render reads is reported as the page's.
      const ownFiles = existsSync(inputPath) ? [resolve(inputPath)] : [];
      const report = ({ page }: PageData, partials: string[]): void => {
        if (typeof page?.inputPath !== "string") return;
        const files = [...ownFiles, ...partials].filter((path) => path !== resolve(page.inputPath!));
        if (files.length > 0)
          this.addDependencies(
            page.inputPath,
            files.map((path) => `./${relative(".", path)}`),
          );
      };
      if (isPlainText(environment, source)) return (data: PageData = {}) => (report(data, []), source);
      const template = environment.fromString(source, { name: inputPath, path: resolve(inputPath) });

      return async (data: PageData = {}) => {
        if (isDependencyProbe(data)) return answerDependencyProbe(environment, source);
        const registers = { data };
        // Partials are recorded as the page renders, so that those with computed names are known too.
        const partials = loader.track(registers);
        try {
          return await template.renderAsync(data, { registers });
        } finally {
          report(data, loader.filesOf(partials));
        }
      };
    },
  });
}

/** Most Markdown files and permalinks have no Liquid in them, and need no parsing. */
function isPlainText({ engine }: Environment, source: string): boolean {
  const { delimiters, templateComments } = engine.configuration.compiler;
  const starts = [delimiters.tagStart, delimiters.outputStart, ...(templateComments ? [delimiters.commentStart] : [])];
  return !starts.some((start) => source.includes(start));
}
