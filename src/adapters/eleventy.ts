import type { Dialect } from "../analysis/dialect.js";
import { resolveDialect, type DialectName } from "../build/dialects.js";
import { isObject } from "../source/validate.js";
import { addLiquidExtension, type ExtensionOptions } from "./eleventy/extension.js";
import { replaceLiquidjs } from "./eleventy/liquidjs.js";
import type { UserConfig } from "./eleventy/types.js";

/** The plugin's options. */
export interface EleventyPluginOptions extends Omit<ExtensionOptions, "dialect"> {
  /** `"liquidjs"` builds a site as Eleventy's own engine does. The default, `"shopify"`, follows Shopify's rules. */
  dialect?: Dialect | DialectName;
}

const NOTICE =
  'liquid-compiler: using Shopify\'s rules; pass { dialect: "liquidjs" } to addPlugin for the same pages as Eleventy\'s own engine, or { dialect: "shopify" } to hide this notice.';

let hasShownNotice = false;

/** Replaces Eleventy's Liquid engine, in Markdown and HTML files too: `addPlugin(liquid, { dialect: "liquidjs" })`. */
export default function liquid(eleventyConfig: object, options: EleventyPluginOptions = {}): void {
  isObject(options, "options");
  const dialect = resolveDialect(options.dialect);
  const install = dialect?.dialectName === "liquidjs" ? replaceLiquidjs : addLiquidExtension;
  install(eleventyConfig as UserConfig, { ...options, dialect });
  if (options.dialect !== undefined || hasShownNotice) return;
  hasShownNotice = true;
  console.warn(NOTICE);
}
