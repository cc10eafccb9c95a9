import { defineDialect, type Dialect, type DialectDefinition } from "../../analysis/dialect.js";
import { THEME_FILTERS } from "./filters.js";
import * as helpers from "./runtime/helpers.js";
import { partialNames } from "./runtime/partials.js";
import type { ThemeSettings, Translations } from "./runtime/settings.js";
import { themeTags } from "./tags.js";

/** `ShopifyThemeOptions`, checked and parsed. */
export interface ThemeOptions extends ThemeSettings {
  schemaTranslations?: Translations;
}

export interface ThemeDefinition extends DialectDefinition {
  /** Kept so that a theme's files can be added to them. */
  options: ThemeOptions;
  settings: ThemeSettings;
}

export function defineTheme(options: ThemeOptions, locale: string): Dialect {
  const { schemaTranslations, ...settings } = options;
  const definition: ThemeDefinition = {
    name: "shopify-theme",
    defaults: { grammar: "legacy", locale },
    tags: themeTags(schemaTranslations),
    filters: THEME_FILTERS,
    partialNames,
    helpers,
    settings,
    options,
  };
  return defineDialect(definition);
}
