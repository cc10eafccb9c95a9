import { FilterError } from "../../../runtime/errors/classes.js";
import { keyword, type Keywords } from "../../../runtime/filters/extra/keywords.js";
import { cachedFormat } from "../../../runtime/intl.js";
import { checkCharacters } from "../../../runtime/limits/checks.js";
import { localeOf, type Context } from "../../../runtime/render/context.js";
import { escapeHtml } from "../../../runtime/text/escape.js";
import { toText } from "../../../runtime/values/to-text.js";
import { toNumber } from "./fields.js";
import { asHtml, escaped, htmlResult, type Html } from "./html.js";
import { openSections } from "./section-state.js";
import { ownValue, themeSetting } from "./settings.js";

/** A store has texts of its own under these keys. */
export const SYSTEM_KEY = /^(shopify|customer_accounts)\./;

/** The message, or the group of messages, that a dotted key names. */
export function findTranslation(translations: unknown, key: string): unknown {
  return key.split(".").reduce(ownValue, translations);
}

/** A section's schema can hold translations by language, which have keys that begin with `sections.` and its name. */
export function findSectionTranslation(locales: unknown, locale: string, section: string, key: string): unknown {
  const prefix = `sections.${section}.`;
  const translations = ownValue(locales, locale) ?? ownValue(locales, locale.split("-")[0]!);
  return findTranslation(translations, key.startsWith(prefix) ? key.slice(prefix.length) : key);
}

function pluralForm(context: Context, forms: unknown, count: number): unknown {
  const category = cachedFormat(Intl.PluralRules, localeOf(context), {}).select(count);
  return (count === 0 ? ownValue(forms, "zero") : undefined) ?? ownValue(forms, category) ?? ownValue(forms, "other");
}

export function themeTranslate(context: Context, input: unknown, keywords: Keywords): Html {
  const key = toText(context, input);
  const locale = localeOf(context);
  const section = openSections(context).at(-1);
  const count = keyword(keywords, "count");
  const found =
    findTranslation(themeSetting(context, "translations"), key) ??
    (section && findSectionTranslation(ownValue(section.schema, "locales"), locale, section.name, key));
  const message =
    typeof found === "object" && count != null ? pluralForm(context, found, toNumber(context, count)) : found;
  if (typeof message !== "string") {
    if (SYSTEM_KEY.test(key))
      throw new FilterError(`"${key}" is one of Shopify's own texts; add it to the translations`);
    return htmlResult(context, escapeHtml(`Translation missing: ${locale}.${key}`));
  }

  const isHtml = /[._]html$/.test(key);
  let length = 0;
  const text = (isHtml ? message : escapeHtml(message)).replace(/\{\{\s*([\w-]+)\s*\}\}/g, (written, name: string) => {
    const value = Object.hasOwn(keywords, name) ? (isHtml ? asHtml : escaped)(context, keywords[name]) : written;
    checkCharacters(context, (length += value.length));
    return value;
  });
  return htmlResult(context, text);
}
