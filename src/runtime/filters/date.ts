import type { Context } from "../render/context.js";
import { toTime } from "../dates/parse.js";
import { strftime } from "../dates/strftime.js";
import { toText } from "../values/to-text.js";

/** What is no date, or has no format, passes through unchanged. */
export function date(context: Context, input: unknown, format: unknown): unknown {
  const pattern = toText(context, format);
  const time = pattern ? toTime(context, input) : undefined;
  return time ? strftime(context, time, pattern) : input;
}
