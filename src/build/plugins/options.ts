import { validate } from "../../source/validate.js";
import { isPath, PRECOMPILE_OPTIONS, type PrecompileOptions } from "../options.js";

/** The options of the Vite, esbuild, Rollup and webpack plugins. Paths start at the bundler's project folder. */
export interface PluginOptions extends PrecompileOptions {
  /** Where partials are. Default: the folder of the template that the application imports, then the project's. */
  root?: string;
}

export const PLUGIN_NAME = "liquid-compiler";

export function checkPluginOptions(options: PluginOptions | undefined): PluginOptions {
  return validate<PluginOptions>(options, { ...PRECOMPILE_OPTIONS, root: isPath });
}
