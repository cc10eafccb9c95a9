import { localeOf, type Context } from "../../../../runtime/render/context.js";
import { strftime } from "../dates/strftime.js";
import { toZonedTime } from "../dates/zoned-time.js";
import { allocated, settingsOf } from "../settings.js";
import { stringify } from "../values/convert.js";
import { toValue } from "../values/drops.js";

/** A value that is no time is passed on as it is. */
function formatTime(context: Context, input: unknown, format: string, zone?: unknown, locale?: string): unknown {
  const time = toZonedTime(context, input, zone);
  const names = locale ?? settingsOf(context).locale ?? localeOf(context);
  return time ? allocated(context, strftime(context, time, format, names)) : input;
}

export function jsDate(context: Context, input: unknown, format?: unknown, zone?: unknown): unknown {
  const text = toValue(format) == null ? settingsOf(context).dateFormat : stringify(context, format);
  return formatTime(context, input, text, zone);
}

export function jsDateToXmlSchema(context: Context, input: unknown): unknown {
  return formatTime(context, input, "%Y-%m-%dT%H:%M:%S%:z");
}

export function jsDateToRfc822(context: Context, input: unknown): unknown {
  return formatTime(context, input, "%a, %d %b %Y %H:%M:%S %z", undefined, "en-US");
}

export function jsDateToString(context: Context, input: unknown, type?: unknown, style?: unknown): unknown {
  return formatTime(context, input, dayFormat("%b", type, style));
}

export function jsDateToLongString(context: Context, input: unknown, type?: unknown, style?: unknown): unknown {
  return formatTime(context, input, dayFormat("%B", type, style));
}

function dayFormat(month: string, type: unknown, style: unknown): string {
  if (type !== "ordinal") return `%d ${month} %Y`;
  return style === "US" ? `${month} %-d%q, %Y` : `%-d%q ${month} %Y`;
}
