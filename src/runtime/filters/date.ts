import type { Context } from "../render/context.js";
import { toTime } from "../dates/parse.js";
import { strftime } from "../dates/strftime.js";
import { toText } from "../values/to-text.js";

/** Returns its input unchanged if that is not a date, or if the format is empty. */
export function date(context: Context, input: unknown, format: unknown): unknown {
  const pattern = toText(context, format);
  const time = pattern ? toTime(context, input) : undefined;
  return time ? strftime(context, time, pattern) : input;
}
