import type { Context } from "../../render/context.js";
import { FilterError } from "../../errors/classes.js";
import { checked } from "../../limits/checks.js";
import { checkDigits } from "../../numbers/convert.js";
import { isNumber } from "../../values/compare.js";
import { toPrimitive } from "../../values/primitive.js";
import { setting, type Keywords } from "./keywords.js";
import { formatter, supportedLocale } from "./locale.js";
import { isHash } from "../../values/collections.js";
import { numberIn } from "../../values/instances.js";

/** `Intl` formats a string of digits exactly, however long. */
type Amount = number | bigint | Intl.StringNumericLiteral;

export function numberFormat(context: Context, locale: string, options: Intl.NumberFormatOptions): Intl.NumberFormat {
  return formatter(context, Intl.NumberFormat, locale, options);
}

export function partOf(format: Intl.NumberFormat, amount: Amount, type: string): string {
  return format.formatToParts(amount).find((part) => part.type === type)?.value ?? "";
}

/** Text is read with the separators of `input_locale`. As in arithmetic, a value that is not a number counts as 0. */
export function toAmount(context: Context, input: unknown, keywords: Keywords): Amount {
  const plain = toPrimitive(input);
  if (typeof plain !== "string") return isNumber(plain) ? plain : 0;
  checkDigits(context, plain.length);
  // A decimal's text has a point, whatever the locale.
  if (isHash(input) && numberIn(plain) !== undefined) return plain as Amount;
  const format = numberFormat(context, supportedLocale(setting(keywords, "input_locale")) ?? "en-US", {});
  const digits = plain
    .replaceAll(partOf(format, 1e6, "group"), "")
    .replace(/\s/g, "")
    .replace(partOf(format, 0.5, "decimal"), ".");
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,3})?$/i.test(digits) ? (digits as Amount) : 0;
}

/** A parsed CLDR number pattern, such as `¤#,##0.00`. */
interface NumberPattern {
  options: Intl.NumberFormatOptions;
  /** The text before and after the digits. */
  positive: [string, string];
  negative: [string, string] | undefined;
}

export function parseNumberPattern(pattern: string): NumberPattern {
  const [positive, negative] = pattern
    .split(";", 2)
    .map((half) =>
      half.length > 200 ? null : /^((?:'[^']*'|[^#0'])*)([#0][#0,]*)(?:\.(0*)(#*))?([^#0]*)$/.exec(half),
    );
  if (!positive || negative === null) throw new FilterError(`${JSON.stringify(pattern)} is not a number pattern`);
  const [, before = "", whole = "", required = "", optional = "", after = ""] = positive;
  return {
    options: {
      useGrouping: whole.includes(","),
      minimumIntegerDigits: Math.min(whole.replace(/[#,]/g, "").length || 1, 21),
      minimumFractionDigits: Math.min(required.length, 20),
      maximumFractionDigits: Math.min(required.length + optional.length, 20),
    },
    positive: [before, after],
    negative: negative && [negative[1]!, negative[5]!],
  };
}

/** `options` override the pattern's. `symbol` gives what a run of `¤` stands for, by its length. */
export function applyNumberPattern(
  context: Context,
  amount: Amount,
  locale: string,
  pattern: NumberPattern,
  options: Intl.NumberFormatOptions,
  symbol: (width: number) => string,
): string {
  const style = /^[^']*%/.test(pattern.positive.join("")) ? "percent" : "decimal";
  const parts = numberFormat(context, locale, { style, ...pattern.options, ...options }).formatToParts(amount);
  const minus = parts.find(({ type }) => type === "minusSign")?.value ?? "";
  const digits = parts.filter(({ type }) => !/Sign|literal/.test(type)).map(({ value }) => value);
  const [before, after] = ((minus && pattern.negative) || pattern.positive).map((affix) =>
    affix.replace(/'([^']*)'|¤+/g, (match, quoted?: string) =>
      quoted === undefined ? symbol(match.length) : quoted || "'",
    ),
  );
  return checked(context, `${pattern.negative ? "" : minus}${before}${digits.join("")}${after}`);
}
