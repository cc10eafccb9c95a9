import { defineDialect, type Dialect } from "../../analysis/dialect.js";
import { MarkupError } from "../../source/diagnostics.js";
import { validate } from "../../source/validate.js";
import { THEME_FILTERS } from "./filters.js";
import { parseJsonFile } from "./json.js";
import { THEME_OPTIONS, type ShopifyThemeOptions } from "./options.js";
import * as helpers from "./runtime/helpers.js";
import { partialNames } from "./runtime/partials.js";
import type { ThemeSettings, Translations } from "./runtime/settings.js";
import { themeTags } from "./tags.js";

/** The Liquid of Shopify themes: their tags, and those of their filters that work without a store. */
export function shopifyTheme(options?: ShopifyThemeOptions): Dialect {
  const { translations, schemaTranslations, ...others } = validate(options, THEME_OPTIONS);
  const settings: ThemeSettings = { ...others, translations: parsed(translations, "translations") };
  return defineDialect({
    name: "shopify-theme",
    defaults: { grammar: "legacy", locale: "en" },
    tags: themeTags(parsed(schemaTranslations, "schemaTranslations")),
    filters: THEME_FILTERS,
    partialNames,
    helpers,
    settings,
  });
}

function parsed(content: Translations | string | undefined, option: string): Translations | undefined {
  try {
    return typeof content === "string" ? (parseJsonFile(content, `option "${option}"`) as Translations) : content;
  } catch (error) {
    throw error instanceof MarkupError ? new TypeError(error.message) : error;
  }
}
