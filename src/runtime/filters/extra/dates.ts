import type { Context } from "../../render/context.js";
import { readOffset, toTime } from "../../dates/parse.js";
import { strftime } from "../../dates/strftime.js";
import { timeInZone, type Time } from "../../dates/time.js";
import { FilterError } from "../../errors/classes.js";
import { toPrimitive } from "../../values/primitive.js";
import { inspect, toText } from "../../values/to-text.js";
import { date } from "../date.js";
import { checkedZone } from "./zone.js";

/** `date` with an optional zone: an IANA name, an offset such as `"+05:30"`, or the minutes behind UTC as in LiquidJS. */
export function dateInZone(context: Context, input: unknown, format: unknown, zone?: unknown): unknown {
  if (zone == null) return date(context, input, format);
  const pattern = toText(context, format);
  const time = pattern ? toTime(context, input) : undefined;
  const moved = time && convertToZone(context, time, toPrimitive(zone));
  return moved ? strftime(context, moved, pattern) : input;
}

function convertToZone(context: Context, time: Time, zone: unknown): Time | undefined {
  if (typeof zone === "string" && !/^[+-]\d\d:?\d\d$/.test(zone)) {
    const moved = timeInZone(time.instant, checkedZone(zone));
    return moved && { ...moved, nanoseconds: time.nanoseconds };
  }
  const offset =
    typeof zone === "number" ? Math.round(zone) * -60_000 : typeof zone === "string" ? readOffset(zone) : NaN;
  if (!(Math.abs(offset) < 86_400_000)) {
    throw new FilterError(`${inspect(context, zone)} is not a time zone`);
  }
  return { ...time, offset, zone: offset ? undefined : "UTC" };
}

export function dateToXmlSchema(context: Context, input: unknown): unknown {
  return date(context, input, "%Y-%m-%dT%H:%M:%S%:z");
}

export function dateToRfc822(context: Context, input: unknown): unknown {
  return date(context, input, "%a, %d %b %Y %H:%M:%S %z");
}

export function dateToString(context: Context, input: unknown, type?: unknown, style?: unknown): unknown {
  return formatWithMonthName(context, input, "%b", type, style);
}

export function dateToLongString(context: Context, input: unknown, type?: unknown, style?: unknown): unknown {
  return formatWithMonthName(context, input, "%B", type, style);
}

function formatWithMonthName(context: Context, input: unknown, month: string, type: unknown, style: unknown): unknown {
  const time = toTime(context, input);
  if (!time) return input;
  if (toPrimitive(type) !== "ordinal") return strftime(context, time, `%d ${month} %Y`);
  const day = new Date(time.instant + time.offset).getUTCDate();
  const ordinal = `${day}${(day > 10 && day < 14 ? undefined : ["th", "st", "nd", "rd"].at(day % 10)) ?? "th"}`;
  return strftime(context, time, toPrimitive(style) === "US" ? `${month} ${ordinal}, %Y` : `${ordinal} ${month} %Y`);
}
