import type { PrecompileOptions } from "../options.js";

/** The options of the Vite, esbuild, Rollup and webpack plugins. Paths start at the bundler's project folder. */
export interface PluginOptions extends PrecompileOptions {
  /** Where partials are. Default: the folder of the template that the application imports, then the project's. */
  root?: string;
}
