export type { Dialect } from "../analysis/dialect.js";
export { jekyll } from "./jekyll/index.js";
export { liquidjs } from "./liquidjs/index.js";
export type { LiquidjsOptions } from "./liquidjs/options.js";
export { shopifyTheme } from "./shopify-theme/index.js";
export type { ShopifyThemeOptions } from "./shopify-theme/options.js";
