import { FilterError } from "../../../runtime/errors/classes.js";
import { keyword, type Keywords } from "../../../runtime/filters/extra/keywords.js";
import { float } from "../../../runtime/numbers/float.js";
import type { Context } from "../../../runtime/render/context.js";
import { textOf } from "../../../runtime/values/primitive.js";
import { inspect } from "../../../runtime/values/to-text.js";
import { field, globalField, roundTo, textField, toNumber } from "./fields.js";
import { asHtml, htmlResult, type Html } from "./html.js";
import { ownValue, themeSetting } from "./settings.js";

const DEFAULT_FORMAT = "${{amount}}";
export const PLACEHOLDER = /\{\{\s*(\w+)\s*\}\}/g;

/** For each placeholder, the separator of thousands and then the decimal mark, if there are decimals. */
export const SEPARATORS = {
  amount: ",.",
  amount_no_decimals: ",",
  amount_with_comma_separator: ".,",
  amount_no_decimals_with_comma_separator: ".",
  amount_with_apostrophe_separator: "'.",
  amount_no_decimals_with_space_separator: " ",
  amount_with_space_separator: " ,",
  amount_with_period_and_space_separator: " .",
};

function formatAmount(cents: number, placeholder: string, keepsZeros: boolean): string {
  const separators = ownValue(SEPARATORS, placeholder) as string | undefined;
  if (!separators) throw new FilterError(`the money format has the unknown placeholder "${placeholder}"`);
  const [thousands, mark] = separators;
  const size = Math.round(Math.abs(cents));
  const units = mark ? Math.floor(size / 100) : Math.round(size / 100);
  const decimals = mark && (keepsZeros || size % 100) ? mark + `${size % 100}`.padStart(2, "0") : "";
  const sign = cents < 0 && (mark ? size : units) ? "-" : "";
  return sign + `${units}`.replace(/\B(?=(\d{3})+$)/g, thousands!) + decimals;
}

/** A format is HTML, as it is in the store's settings. */
function applyFormat(context: Context, input: unknown, format: string, keepsZeros = true): Html | null {
  if (input == null || input === "") return null;
  const cents = toNumber(context, input);
  return htmlResult(
    context,
    format.replace(PLACEHOLDER, (_, name: string) => formatAmount(cents, name, keepsZeros)),
  );
}

function shopFormat(context: Context, name: string): string | undefined {
  const format = globalField(context, "shop", name);
  return format ? asHtml(context, format) : undefined;
}

function moneyFormat(context: Context): string {
  return themeSetting(context, "moneyFormat") ?? shopFormat(context, "money_format") ?? DEFAULT_FORMAT;
}

export function themeMoney(context: Context, cents: unknown): Html | null {
  return applyFormat(context, cents, moneyFormat(context));
}

export function themeMoneyWithCurrency(context: Context, cents: unknown): Html | null {
  const format = themeSetting(context, "moneyWithCurrencyFormat") ?? shopFormat(context, "money_with_currency_format");
  // Only for the default format is the currency known.
  if (format === undefined && moneyFormat(context) !== DEFAULT_FORMAT) {
    throw new FilterError("the currency is unknown; give shopifyTheme() a moneyWithCurrencyFormat");
  }
  return applyFormat(context, cents, format ?? `${DEFAULT_FORMAT} USD`);
}

export function themeMoneyWithoutCurrency(context: Context, cents: unknown): Html | null {
  return applyFormat(context, cents, moneyFormat(context).match(PLACEHOLDER)?.[0] ?? "{{amount}}");
}

export function themeMoneyWithoutTrailingZeros(context: Context, cents: unknown): Html | null {
  return applyFormat(context, cents, moneyFormat(context), false);
}

export function moneyAmount(context: Context, cents: unknown): string | null {
  return cents == null ? null : String(float(Math.round(toNumber(context, cents)) / 100));
}

/** The price is in cents, or is text that a money filter has made. */
export function unitPriceWithMeasurement(context: Context, price: unknown, measurement: unknown): Html | null {
  if (price == null) return null;
  const isFormatted = /[^\d.-]/.test(textOf(price) ?? "");
  const amount = toNumber(context, field(context, measurement, "reference_value"));
  const unit = textField(context, measurement, "reference_unit");
  const per = unit && `/${amount === 1 || !amount ? "" : amount}${asHtml(context, unit)}`;
  return htmlResult(context, asHtml(context, isFormatted ? price : themeMoney(context, price)) + per);
}

export const GRAMS_BY_UNIT = { g: 1, kg: 1000, oz: 28.349523125, lb: 453.59237 };

export function weightWithUnit(context: Context, grams: unknown, keywords: Keywords, given?: unknown): string | null {
  if (grams == null) return null;
  const unit = given ?? keyword(keywords, "weight_unit") ?? themeSetting(context, "weightUnit") ?? "kg";
  const size = ownValue(GRAMS_BY_UNIT, textOf(unit) ?? "") as number | undefined;
  if (!size) throw new FilterError(`the unit must be g, kg, oz or lb, not ${inspect(context, unit)}`);
  const weight = roundTo(toNumber(context, grams) / size, 2);
  return `${String(size === 1 ? Math.round(weight) : float(weight))} ${textOf(unit)}`;
}
