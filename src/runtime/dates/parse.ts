import { currentTime, timeZoneOf, type Context } from "../render/context.js";
import { FAST_PATHS } from "../features.js";
import { isInteger } from "../numbers/convert.js";
import { textOf } from "../values/primitive.js";
import { instantOfClock, MONTHS, startOfDay, timeInZone, type Time } from "./time.js";
import { zoneOffset } from "./zone.js";

/** Ruby refuses longer date strings too. It also bounds the backtracking of the patterns below. */
const MAX_LENGTH = 128;

const ISO = /^[1-9]\d{3}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d{3})?(?:Z|[+-]\d\d:\d\d)?)?$/;
const ZONE = String.raw`(?:gmt|utc?)?[+-]\d\d?(?::?\d\d)?\b|[a-z]{1,4}\b`;
const CLOCK = /* @__PURE__ */ new RegExp(
  String.raw`(\d+)(?::(\d+)(?::(\d+)(?:[.,](\d+))?)?|(?= *[ap]\.?m\b))(?: *([ap])\.?m\b\.?)?(?: *(${ZONE}))?`,
);
const MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const DAY_FIRST = /* @__PURE__ */ new RegExp(
  String.raw`(\d+)(?:st|nd|rd|th)?[^a-z\d]*(?:of )?${MONTH}(?:[^a-z\d]*(\d+))?`,
);
const MONTH_FIRST = /* @__PURE__ */ new RegExp(
  String.raw`\b${MONTH}(?:[^a-z\d]*(\d+)(?:st|nd|rd|th)?(?:[^a-z\d]+(\d+))?)?\b`,
);

type Field = string | undefined;
type Count = Field | number;
/** As far as they were written. */
type Fields = [
  year?: Count,
  month?: Count,
  day?: Count,
  hour?: Count,
  minute?: Count,
  second?: Count,
  fraction?: Field,
  zone?: Field,
];

/** Takes a `Date`, seconds since 1970, `now`, `today`, or a date in one of the spellings that Ruby reads. */
export function toTime(context: Context, input: unknown): Time | undefined {
  const zone = timeZoneOf(context);
  if (input instanceof Date) return timeInZone(input.getTime(), zone);
  if (isInteger(input)) return timeInZone(Number(input) * 1000, zone);
  const text = textOf(input);
  if (!text || text.length > MAX_LENGTH) return undefined;
  const isNow = (FAST_PATHS && text === "now") || (text.length < 6 && /^(?:now|today)$/i.test(text));
  if (isNow) return timeInZone(currentTime(context).getTime(), zone);
  if (FAST_PATHS && ISO.test(text)) return fromFields(context, isoFields(text));
  if (/^\d+$/.test(text)) return timeInZone(Number(text) * 1000, zone);
  const fields = readFields(text.toLowerCase());
  return fields && fromFields(context, fields);
}

/** What the codes of two digits add to the number that they spell. */
const ZEROS = 48 * 11;

/** The usual spelling has each field at a fixed place. */
function isoFields(text: string): Fields {
  const pair = (at: number): number =>
    at < text.length ? text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - ZEROS : 0;
  const fraction = text.startsWith(".", 19) ? text.slice(20, 23) : undefined;
  const zone = text.slice(fraction ? 23 : 19);
  return [pair(0) * 100 + pair(2), pair(5), pair(8), pair(11), pair(14), pair(17), fraction, zone];
}

function readFields(written: string): Fields | undefined {
  const text = written
    .replace(/^(\d{4})(\d\d)(\d\d)(?!\d)/, "$1-$2-$3")
    .replace(/(?<=\d[t ])(\d\d)(\d\d)(\d\d)(?!\d)/, "$1:$2:$3");
  const clock = CLOCK.exec(text);
  if (!clock) return readDate(text);
  const [whole, hours, minute, second, fraction, meridiem, zone] = clock;
  // What looked like a zone may be the month.
  const rest = text.replace(whole, ` ${readOffset(zone) === undefined ? (zone ?? "") : ""} `);
  // A clock by itself is today, but not beside digits that made no date.
  const date = readDate(rest) ?? (/\d/.test(rest) ? undefined : []);
  const hour = meridiem ? `${(Number(hours) % 12) + (meridiem === "p" ? 12 : 0)}` : hours;
  return date && [date.at(0), date.at(1), date.at(2), hour, minute, second, fraction, zone];
}

function readDate(text: string): Fields | undefined {
  const numeric = /((?:^-)?\d+)([-/.])(\d+)\2(\d+)/.exec(text);
  if (numeric) return arrange(numeric[1], numeric[3], numeric[4]);
  const monthNumber = (name: Field): string =>
    `${MONTHS.findIndex((month) => month.toLowerCase().startsWith(name!)) + 1}`;
  const dayFirst = DAY_FIRST.exec(text);
  if (dayFirst) return arrange(dayFirst[3], monthNumber(dayFirst[2]), dayFirst[1]);
  const monthFirst = MONTH_FIRST.exec(text);
  if (monthFirst) return arrange(monthFirst[3], monthNumber(monthFirst[1]), monthFirst[2]);
  const [, left, right] = /(\d+)\/(\d+)/.exec(text) ?? [];
  if (!left || !right) return undefined;
  return left.length > 2 ? [left, right] : arrange(undefined, left, right);
}

/** A "day" of more than two digits is the year, so `01/02/2024` is the first of February. */
function arrange(year: Field, month: Field, day: Field): Fields {
  const [fullYear, dayOfMonth] = day && day.length > 2 ? [day, year] : [year, day];
  return [fullYear && `${Number(fullYear) + impliedCentury(fullYear)}`, month, dayOfMonth];
}

function impliedCentury(year: string): number {
  if (year.length > 2) return 0;
  return Number(year) < 69 ? 2000 : 1900;
}

/** In milliseconds. */
export function readOffset(zone: Field): number | undefined {
  if (!zone) return undefined;
  if (FAST_PATHS && zone === "Z") return 0;
  const [, sign, hours, minutes = 0] = /([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  const ahead = sign ? (Number(hours) + Number(minutes) / 60) * Number(`${sign}1`) : hoursAheadIn(zone);
  return ahead !== undefined && Math.abs(ahead) < 24 ? Math.round(ahead * 3_600_000) : undefined;
}

/** Ruby knows only these names, and takes any other for the local zone. */
function hoursAheadIn(zone: string): number | undefined {
  const [name, region, season] = /^(?:z|utc?|gmt|([ecmp])([sd])t)$/.exec(zone.toLowerCase()) ?? [];
  if (!name) return undefined;
  return region ? -5 - "ecmp".indexOf(region) + Number(season === "d") : 0;
}

function fromFields(context: Context, fields: Fields): Time | undefined {
  const [years, months, days, hours = 0, minutes = 0, seconds = 0, fraction, zoneName] = fields;
  const zone = timeZoneOf(context);
  const written = readOffset(zoneName);
  let year = Number(years);
  let month = Number(months ?? 1);
  let day = Number(days ?? 1);
  if (!years) {
    const now = currentTime(context).getTime();
    const today = new Date(now + (written ?? zoneOffset(zone, now)));
    year = today.getUTCFullYear();
    if (!months) [month, day] = [today.getUTCMonth() + 1, today.getUTCDate()];
  }
  const hour = Number(hours);
  const minute = Number(minutes);
  const second = Number(seconds);
  if (Math.abs(year) > 200_000 || month < 1 || month > 12 || day < 1 || day > 31 || minute > 59 || second > 60) {
    return undefined;
  }
  if (hour > (minute || second ? 23 : 24)) return undefined;

  const nanoseconds = fraction ? Number(fraction.slice(0, 9).padEnd(9, "0")) : 0;
  const clock =
    startOfDay(year, month, day) + ((hour * 60 + minute) * 60 + second) * 1000 + Math.floor(nanoseconds / 1e6);
  const instant = written === undefined ? instantOfClock(clock, zone) : clock - written;
  const local = zoneOffset(zone, instant);
  const offset = written ?? local;
  const foreignZone = offset ? undefined : "UTC";
  return { instant, offset, zone: offset === local ? zone : foreignZone, nanoseconds };
}
