import type { Context } from "../../render/context.js";
import { FilterError } from "../../errors/classes.js";
import { checked } from "../../limits/checks.js";
import { isTruthy } from "../../values/compare.js";
import { keyword, setting, type Keywords } from "./keywords.js";
import { chooseLocale } from "./locale.js";
import { applyNumberPattern, numberFormat, parseNumberPattern, partOf, toAmount } from "./number-format.js";

function grouping(keywords: Keywords): Intl.NumberFormatOptions {
  return isTruthy(keyword(keywords, "group_separator") ?? true) ? {} : { useGrouping: false };
}

export function decimal(context: Context, input: unknown, keywords: Keywords): string {
  const [amount, locale] = [toAmount(context, input, keywords), chooseLocale(context, keywords)];
  const pattern = setting(keywords, "format") ?? setting(keywords, "decimal_format");
  if (pattern) {
    return applyNumberPattern(context, amount, locale, parseNumberPattern(pattern), grouping(keywords), () => "");
  }
  const format = numberFormat(context, locale, { maximumFractionDigits: 20, ...grouping(keywords) });
  return checked(context, format.format(amount));
}

export function money(context: Context, input: unknown, keywords: Keywords): string {
  return formatMoney(context, input, keywords, undefined, {});
}

export function moneyWithCurrency(context: Context, input: unknown, keywords: Keywords): string {
  return formatMoney(context, input, keywords, "¤#,##0.00 ¤¤", {});
}

export function moneyWithoutCurrency(context: Context, input: unknown, keywords: Keywords): string {
  return formatMoney(context, input, keywords, "#,##0.00", {});
}

export function moneyWithoutTrailingZeros(context: Context, input: unknown, keywords: Keywords): string {
  return formatMoney(context, input, keywords, undefined, { trailingZeroDisplay: "stripIfInteger" });
}

function formatMoney(
  context: Context,
  input: unknown,
  keywords: Keywords,
  usualPattern: string | undefined,
  display: Intl.NumberFormatOptions,
): string {
  const [amount, locale] = [toAmount(context, input, keywords), chooseLocale(context, keywords)];
  const currency = setting(keywords, "currency_code") ?? "USD";
  if (!/^[a-z]{3}$/i.test(currency)) throw new FilterError(`${JSON.stringify(currency)} is not a currency code`);
  const options: Intl.NumberFormatOptions = { signDisplay: "negative", ...display, ...grouping(keywords) };
  const format = numberFormat(context, locale, { style: "currency", currency, ...options });
  const pattern = setting(keywords, "format") ?? setting(keywords, "currency_format") ?? usualPattern;
  if (!pattern) return checked(context, format.format(amount));

  // The currency decides the decimals, whatever the pattern says: there are no cents in yen.
  const { minimumFractionDigits, maximumFractionDigits } = format.resolvedOptions();
  const digits = { minimumFractionDigits, maximumFractionDigits, ...options };
  return applyNumberPattern(context, amount, locale, parseNumberPattern(pattern), digits, (width) => {
    const currencyDisplay = width === 1 ? "symbol" : width === 2 ? "code" : "name";
    return partOf(numberFormat(context, locale, { style: "currency", currency, currencyDisplay }), amount, "currency");
  });
}
