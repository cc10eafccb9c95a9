export { build } from "./build.js";
export { defineConfig, type LiquidConfig } from "./config.js";
export type { BuildOptions, BuildResult, BuildWatcher } from "./options.js";
