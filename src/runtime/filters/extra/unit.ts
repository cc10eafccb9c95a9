import type { Context } from "../../render/context.js";
import { FilterError } from "../../errors/classes.js";
import { checked } from "../../limits/checks.js";
import { toText } from "../../values/to-text.js";
import { keyword, setting, type Keywords } from "./keywords.js";
import { chooseLocale } from "./locale.js";
import { numberFormat, parseNumberPattern, partOf, toAmount } from "./number-format.js";

type UnitFormat = (unit: string) => Intl.NumberFormat;

export function unit(context: Context, input: unknown, keywords: Keywords, name: unknown): string {
  const format = unitFormat(context, keywords);
  const amount = toAmount(context, input, keywords);
  const numerator = toText(context, name);
  const [divisor, per] = [keyword(keywords, "denominator"), setting(keywords, "denominator_unit")];
  if (divisor == null) {
    return checked(context, format(per ? `${numerator}-per-${withoutCategory(per)}` : numerator).format(amount));
  }

  const below = per ? format(per) : numberFormat(context, chooseLocale(context, keywords), {});
  const text = format(numerator).format(amount) + perWord(format) + below.format(toAmount(context, divisor, keywords));
  return checked(context, text);
}

function unitFormat(context: Context, keywords: Keywords): UnitFormat {
  const locale = chooseLocale(context, keywords);
  const unitDisplay = setting(keywords, "length") ?? setting(keywords, "unit_length") ?? "long";
  if (unitDisplay !== "long" && unitDisplay !== "short" && unitDisplay !== "narrow") {
    throw new FilterError(`the length must be "long", "short" or "narrow", not ${JSON.stringify(unitDisplay)}`);
  }
  const pattern = setting(keywords, "format") ?? setting(keywords, "unit_format");
  const digits = pattern ? parseNumberPattern(pattern).options : {};
  return (name) => {
    try {
      return numberFormat(context, locale, { style: "unit", unit: withoutCategory(name), unitDisplay, ...digits });
    } catch (error) {
      throw error instanceof RangeError
        ? new FilterError(`${JSON.stringify(name)} is not a unit that Intl knows`)
        : error;
    }
  };
}

/** CLDR's `length-meter` is `meter` to `Intl`. */
function withoutCategory(name: string): string {
  return name.replace(
    /^(?:angle|area|concentr|consumption|digital|duration|length|mass|speed|temperature|volume)-/,
    "",
  );
}

/**
 * The locale's word for "per". `Intl` cannot format "per 15 hours", but it puts that word between two units for which it
 * has no set phrase, such as bytes and bits.
 */
function perWord(format: UnitFormat): string {
  const whole = format("byte-per-bit").format(1);
  const [head, tail] = [format("byte").format(1), partOf(format("bit"), 1, "unit")];
  const start = whole.lastIndexOf(tail);
  return whole.startsWith(head) && start > head.length ? whole.slice(head.length, start) : "/";
}
