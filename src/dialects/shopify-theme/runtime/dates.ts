import { toTime } from "../../../runtime/dates/parse.js";
import { strftime } from "../../../runtime/dates/strftime.js";
import { FilterError } from "../../../runtime/errors/classes.js";
import { date } from "../../../runtime/filters/date.js";
import { keyword, type Keywords } from "../../../runtime/filters/extra/keywords.js";
import { localeOf, type Context } from "../../../runtime/render/context.js";
import { toText } from "../../../runtime/values/to-text.js";
import { asHtml, element, htmlResult, without } from "./html.js";
import { ownValue, themeSetting } from "./settings.js";

/** Shopify's named formats for English. Those of other languages are not public. */
const ENGLISH_FORMATS = {
  abbreviated_date: "%b %-d, %Y",
  basic: "%m/%d/%Y",
  date: "%B %-d, %Y",
  date_at_time: "%B %-d, %Y at %-l:%M %P",
  default: "%A, %B %-d, %Y at %-l:%M %P %z",
  on_date: "on %b %-d, %Y",
  short: "%d %b %H:%M",
  long: "%B %d, %Y %H:%M",
};

function namedFormat(context: Context, keywords: Keywords): unknown {
  const given = keyword(keywords, "format");
  if (given == null) return undefined;
  const name = toText(context, given);
  const format =
    ownValue(ownValue(themeSetting(context, "translations"), "date_formats"), name) ??
    (/^en\b/.test(localeOf(context)) ? ownValue(ENGLISH_FORMATS, name) : undefined);
  if (format !== undefined) return format;
  throw new FilterError(
    `there is no date format "${name}" for "${localeOf(context)}"; add it to date_formats in the locale file`,
  );
}

export function themeDate(context: Context, input: unknown, keywords: Keywords, pattern?: unknown): unknown {
  return date(context, input, pattern ?? namedFormat(context, keywords));
}

export function timeTag(context: Context, input: unknown, keywords: Keywords, given?: unknown): unknown {
  const time = toTime(context, input);
  if (!time) return input;
  const pattern = toText(context, given ?? namedFormat(context, keywords) ?? "%a, %d %b %Y %H:%M:%S %z");
  const machinePattern = keyword(keywords, "datetime");
  const datetime = machinePattern
    ? strftime(context, time, toText(context, machinePattern))
    : strftime(context, { ...time, offset: 0 }, "%Y-%m-%dT%H:%M:%SZ");
  const attributes = { datetime, ...without(keywords, "format", "datetime") };
  return htmlResult(context, element(context, "time", attributes, asHtml(context, strftime(context, time, pattern))));
}
