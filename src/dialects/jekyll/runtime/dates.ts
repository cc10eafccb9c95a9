import { toTime } from "../../../runtime/dates/parse.js";
import { dateToLongString, dateToRfc822, dateToString, dateToXmlSchema } from "../../../runtime/filters/extra/dates.js";
import type { Context } from "../../../runtime/render/context.js";
import { toPrimitive } from "../../../runtime/values/primitive.js";
import { wrongType } from "./operands.js";

/**
 * Unlike `date`, these filters show a time in the site's zone, whatever offset it was written with, and reject what is no
 * date. A `Date` has no offset of its own. Nil and the empty string pass through.
 */
function inSiteZone(context: Context, input: unknown): unknown {
  if ((toPrimitive(input) ?? "") === "") return input;
  const time = toTime(context, input);
  if (!time) throw wrongType(context, "a date", input);
  return new Date(time.instant);
}

export function jekyllDateToString(context: Context, input: unknown, type?: unknown, style?: unknown): unknown {
  return dateToString(context, inSiteZone(context, input), type, style);
}

export function jekyllDateToLongString(context: Context, input: unknown, type?: unknown, style?: unknown): unknown {
  return dateToLongString(context, inSiteZone(context, input), type, style);
}

export function jekyllDateToXmlSchema(context: Context, input: unknown): unknown {
  return dateToXmlSchema(context, inSiteZone(context, input));
}

export function jekyllDateToRfc822(context: Context, input: unknown): unknown {
  return dateToRfc822(context, inSiteZone(context, input));
}
