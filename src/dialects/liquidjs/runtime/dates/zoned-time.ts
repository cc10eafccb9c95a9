import { zoneOffset } from "../../../../runtime/dates/zone.js";
import { FilterError } from "../../../../runtime/errors/classes.js";
import { spend } from "../../../../runtime/limits/checks.js";
import { currentTime, timeZoneOf, type Context } from "../../../../runtime/render/context.js";
import { copyString } from "../../../../runtime/text/code-points.js";
import { settingsOf } from "../settings.js";
import { jsNumber, jsPrimitive } from "../values/convert.js";
import { toValue } from "../values/drops.js";
import { unmarkMissing } from "../values/keywords.js";

/** An instant, and the zone that it is shown in. */
export interface ZonedTime {
  instant: number;
  /** Its UTC fields are what the clocks of the zone show. */
  clock: Date;
  /** Minutes ahead of UTC. */
  offset: number;
  /** Absent for a fixed offset. */
  zoneName: string | undefined;
}

const MINUTE = 60_000;
const MAX_INSTANT = 8.64e15;
/** The present, or a count of seconds. */
const NOT_A_DATE_STRING = /^(?:now|today|\d+)$/;
const TRAILING_OFFSET = /(?:Z|([+-])(\d\d):?(\d\d))$/;

/** Gives `undefined` for a value that is no time. `zone` is an IANA name, or minutes behind UTC. */
export function toZonedTime(context: Context, input: unknown, zone: unknown): ZonedTime | undefined {
  const value = toValue(input);
  const instant = toInstant(context, value);
  if (!(Math.abs(instant) <= MAX_INSTANT)) return undefined;

  const { preserveTimezones, timezoneOffset } = settingsOf(context);
  const given = unmarkMissing(zone);
  const preserves =
    preserveTimezones && given === undefined && typeof value === "string" && !NOT_A_DATE_STRING.test(value);
  const written = preserves && TRAILING_OFFSET.exec(value);
  if (written) {
    const [, sign, hours = 0, minutes = 0] = written;
    return withOffset(instant, (+hours * 60 + +minutes) * (sign === "-" ? -1 : 1), undefined);
  }
  const chosen = given ?? (preserves || given === null ? undefined : timezoneOffset) ?? timeZoneOf(context);
  if (typeof chosen !== "string") {
    const time = withOffset(instant, 0 - jsNumber(context, chosen), undefined);
    return Number.isNaN(time.clock.getTime()) ? undefined : time;
  }
  try {
    return withOffset(instant, offsetAt(context, chosen, instant) / MINUTE, chosen);
  } catch (error) {
    throw error instanceof RangeError ? new FilterError(`there is no time zone "${chosen.slice(0, 100)}"`) : error;
  }
}

/** A page often shows one time in several formats, and asking `Intl` takes longer than all the rest. */
let lastOffset = { zone: "UTC", instant: NaN, offset: 0 };

function offsetAt(context: Context, zone: string, instant: number): number {
  if (zone === "UTC") return 0;
  if (zone !== lastOffset.zone || instant !== lastOffset.instant) {
    spend(context, 256);
    lastOffset = { offset: zoneOffset(zone, instant), zone: copyString(zone), instant };
  }
  return lastOffset.offset;
}

function withOffset(instant: number, offset: number, zoneName: string | undefined): ZonedTime {
  return { instant, clock: new Date(instant + offset * MINUTE), offset, zoneName };
}

/** A number is seconds, and other text is read as JavaScript's `Date` reads it. */
function toInstant(context: Context, value: unknown): number {
  if (value == null) return NaN;
  if (typeof value === "number") return Math.trunc(value * 1000);
  if (value === "now" || value === "today") return currentTime(context).getTime();
  if (typeof value === "string" && /^\d+$/.test(value)) return Number(value) * 1000;
  const plain = jsPrimitive(context, value);
  return typeof plain === "string" ? parseInZone(context, plain) : Math.trunc(jsNumber(context, plain));
}

/** An ISO date without a time, which is in UTC, or a time with a zone after it. */
const HAS_ZONE =
  /^(?:\d{4}|[+-]\d{6})(?:-\d\d){0,2}$|\d\s?Z$|\b(?:UTC?|GMT|[ECMP][SD]T)\b|:\d\d(?:\.\d{1,12})?\s?(?:[ap]m\s?)?[+-]\d/i;

/** `Date.parse` takes a time without a zone to be in the host's, and this in the render's. */
function parseInZone(context: Context, text: string): number {
  const parsed = Date.parse(text);
  if (Number.isNaN(parsed) || HAS_ZONE.test(text)) return parsed;
  const zone = timeZoneOf(context);
  const hostOffset = -new Date(parsed).getTimezoneOffset() * MINUTE;
  if (Math.abs(hostOffset - offsetAt(context, zone, parsed)) < MINUTE) return parsed;
  const clock = parsed + hostOffset;
  // A day's margin keeps the look-ups inside the range of a `Date`.
  if (Math.abs(clock) > MAX_INSTANT - 1440 * MINUTE) return NaN;
  return clock - offsetAt(context, zone, clock - offsetAt(context, zone, clock));
}
