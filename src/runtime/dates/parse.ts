import { currentTime, memo, timeZoneOf, type Context } from "../render/context.js";
import { FAST_PATHS } from "../features.js";
import { isInteger } from "../numbers/convert.js";
import { textOf } from "../values/primitive.js";
import { readCommonFields } from "./common-fields.js";
import { readFields, type Fields } from "./fields.js";
import { DAY, instantOfClock, startOfDay, timeInZone, type Time } from "./time.js";
import { zoneOffset } from "./zone.js";
import { isDate } from "../values/builtins.js";
import { toDateInput } from "../values/instances.js";

/** Ruby refuses longer date strings too. It also bounds the backtracking of the patterns that read them. */
const MAX_LENGTH = 128;

/** Takes a `Date`, seconds since 1970, `now`, `today`, or a date in one of the spellings that Ruby reads. */
export function toTime(context: Context, value: unknown): Time | undefined {
  const zone = timeZoneOf(context);
  const input = toDateInput(value);
  if (isDate(input)) return timeInZone(input.getTime(), zone);
  if (isInteger(input)) return timeInZone(Number(input) * 1000, zone);
  const text = textOf(input);
  if (!text || text.length > MAX_LENGTH) return undefined;
  const isNow = (FAST_PATHS && text === "now") || (text.length < 6 && /^(?:now|today)$/i.test(text));
  if (isNow) return timeInZone(currentTime(context).getTime(), zone);
  return (FAST_PATHS ? readTimeOnce : readTime)(context, text);
}

/** The text that a render read last. A template often prints one date in several formats. */
interface LastRead {
  text: string;
  zone: string;
  time: Time | undefined;
}

const nothingRead = (): LastRead => ({ text: "", zone: "", time: undefined });

function readTimeOnce(context: Context, text: string): Time | undefined {
  const last = memo(context, nothingRead, nothingRead);
  const zone = timeZoneOf(context);
  if (last.text !== text || last.zone !== zone) {
    const fields = readCommonFields(text);
    last.time = fields ? fromFields(context, fields) : readTime(context, text);
    last.text = text;
    last.zone = zone;
  }
  return last.time;
}

function readTime(context: Context, text: string): Time | undefined {
  if (/^\d+$/.test(text)) return timeInZone(Number(text) * 1000, timeZoneOf(context));
  const fields = readFields(text);
  return fields && fromFields(context, fields);
}

/** The milliseconds by which an offset or a zone of the United States is ahead of UTC. Any other name stands for UTC. */
export function readOffset(zone: string): number {
  const [, sign, hours, minutes = 0, region, season] = /([+-])(\d\d?):?(\d\d)?$|([ecmp])([sd])t/.exec(zone) ?? [];
  if (region) return (Number(season === "d") - 5 - "ecmp".indexOf(region)) * 3_600_000;
  return sign ? (Number(hours) * 60 + Number(minutes)) * (sign === "-" ? -60_000 : 60_000) : 0;
}

function fromFields(context: Context, fields: Fields): Time | undefined {
  const [years, months, days, hours = 0, minutes = 0, seconds = 0, fraction, zoneName] = fields;
  const zone = timeZoneOf(context);
  const written = typeof zoneName === "string" ? readOffset(zoneName) : zoneName;
  let year = Number(years);
  let month = Number(months ?? 1);
  let day = Number(days ?? 1);
  if (!years) {
    const now = currentTime(context).getTime();
    const today = new Date(now + (written ?? zoneOffset(zone, now)));
    year = today.getUTCFullYear();
    if (months === undefined) [month, day] = [today.getUTCMonth() + 1, today.getUTCDate()];
  }
  const hour = Number(hours);
  const minute = Number(minutes);
  const second = Number(seconds);
  if (Math.abs(year) > 200_000 || month < 1 || month > 12 || day < 1 || day > 31 || minute > 59 || second > 60) {
    return undefined;
  }
  if (hour > (minute || second ? 23 : 24) || Math.abs(written ?? 0) >= DAY) return undefined;

  const nanoseconds = fraction ? Number(fraction.slice(0, 9).padEnd(9, "0")) : 0;
  const clock =
    startOfDay(year, month, day) + ((hour * 60 + minute) * 60 + second) * 1000 + Math.floor(nanoseconds / 1e6);
  const instant = written === undefined ? instantOfClock(clock, zone) : clock - written;
  const local = zoneOffset(zone, instant);
  const offset = written ?? local;
  // A written offset keeps the render's zone, and so its abbreviation, only where the two agree.
  const foreignZone = offset ? undefined : "UTC";
  return { instant, offset, zone: offset === local ? zone : foreignZone, nanoseconds };
}
