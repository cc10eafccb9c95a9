import { timeZoneOf, type Context } from "../../render/context.js";
import { toTime } from "../../dates/parse.js";
import { timeInZone } from "../../dates/time.js";
import { formatDatePattern } from "./date-pattern.js";
import { setting, type Keywords } from "./keywords.js";
import { chooseLocale, formatter } from "./locale.js";
import { checkedZone } from "./zone.js";

/** Formats a time for a locale. Like `date`, it returns its input unchanged if that is not a date. */
export function datetime(context: Context, input: unknown, keywords: Keywords): unknown {
  const zoneIn = (name: string): string => checkedZone(setting(keywords, name) ?? timeZoneOf(context));
  const [timeZone, inputZone] = [zoneIn("timezone"), zoneIn("input_timezone")];
  const options = Object.assign(Object.create(null) as object, context.options, { timeZone: inputZone });
  const read = toTime({ ...context, options }, input);
  const time = read && timeInZone(read.instant, timeZone);
  if (!time) return input;

  const locale = chooseLocale(context, keywords);
  const format = setting(keywords, "format") ?? setting(keywords, "datetime_format") ?? "medium";
  if (format !== "short" && format !== "medium" && format !== "long" && format !== "full") {
    return formatDatePattern(context, time, format, locale);
  }
  const style: Intl.DateTimeFormatOptions = { dateStyle: format, timeStyle: format, timeZone };
  return formatter(context, Intl.DateTimeFormat, locale, style).format(time.instant);
}
