import type { Dialect } from "../../analysis/dialect.js";
import { validate } from "../../source/validate.js";
import { defineTheme, type ThemeOptions } from "./definition.js";
import { THEME_OPTIONS, type ShopifyThemeOptions } from "./options.js";

/** The Liquid of Shopify themes: their tags, and those of their filters that work without a store. */
export function shopifyTheme(options?: ShopifyThemeOptions): Dialect {
  return defineTheme(validate(options, THEME_OPTIONS) as ThemeOptions, "en");
}
