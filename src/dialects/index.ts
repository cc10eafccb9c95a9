export type { Dialect } from "../analysis/dialect.js";
export { liquidjs } from "./liquidjs/index.js";
export type { LiquidjsOptions } from "./liquidjs/options.js";
