import { MarkupError } from "../../source/diagnostics.js";
import { isObject, isString, oneOf, rule, type Schema } from "../../source/validate.js";
import { parseJsonFile } from "./json.js";
import { GRAMS_BY_UNIT, PLACEHOLDER, SEPARATORS } from "./runtime/money.js";
import type { Translations } from "./runtime/settings.js";

/** What a theme's filters know about the theme and its store. The command and builds fill in the theme's own files. */
export interface ShopifyThemeOptions {
  /** For `t` and named date formats: the content of a locale file, parsed or as its text. */
  translations?: Translations | string;
  /** For the defaults in a `schema` that begin with `t:`: the content of a schema locale file. */
  schemaTranslations?: Translations | string;
  /** For `money` and its kin. Default: the data's `shop.money_format`, or else `"${{amount}}"`. */
  moneyFormat?: string;
  /** For `money_with_currency`. Default: the data's `shop.money_with_currency_format`, or else `"${{amount}} USD"`. */
  moneyWithCurrencyFormat?: string;
  /** What `asset_url` puts before a file's name. Default: `"/assets/"`. */
  assetUrl?: string;
  /** What `image_url` puts before a relative `src`, such as `files/cup.jpg`. Default: `"/cdn/shop/"`. */
  imageUrl?: string;
  /** For `inline_asset_content`: the text of each asset, by file name. */
  assets?: Readonly<Record<string, string>>;
  /** For `weight_with_unit`. Default: `"kg"`. */
  weightUnit?: "g" | "kg" | "oz" | "lb";
}

/** Gives the content parsed. */
function isLocaleFile(value: unknown, name: string): unknown {
  try {
    return isObject(typeof value === "string" ? parseJsonFile(value, `option "${name}"`) : value, name);
  } catch (error) {
    throw error instanceof MarkupError ? new TypeError(error.message) : error;
  }
}

const isMoneyFormat = rule(
  `text with one of the placeholders ${Object.keys(SEPARATORS)
    .map((name) => `{{${name}}}`)
    .join(", ")}`,
  (value) => {
    const placeholders = typeof value === "string" ? [...value.matchAll(PLACEHOLDER)] : [];
    return placeholders.length > 0 && placeholders.every(([, name]) => Object.hasOwn(SEPARATORS, name!));
  },
);

/** A prefix that ends in the name of a folder or a host gets its slash. */
function isPrefix(value: unknown, name: string): string {
  return (isString(value, name) as string).replace(/[a-z\d]$/i, "$&/");
}

export const THEME_OPTIONS: Schema<ShopifyThemeOptions> = {
  translations: isLocaleFile,
  schemaTranslations: isLocaleFile,
  moneyFormat: isMoneyFormat,
  moneyWithCurrencyFormat: isMoneyFormat,
  assetUrl: isPrefix,
  imageUrl: isPrefix,
  assets(value, name) {
    for (const [file, text] of Object.entries(isObject(value, name) as object)) isString(text, `${name}.${file}`);
    return value;
  },
  weightUnit: oneOf(...Object.keys(GRAMS_BY_UNIT)),
};
