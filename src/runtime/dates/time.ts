import { FAST_PATHS } from "../features.js";
import { daysSinceEpoch } from "./calendar.js";
import { zoneOffset } from "./zone.js";

/** An instant, and the offset at which it is shown. Both are in milliseconds. */
export interface Time {
  instant: number;
  offset: number;
  /** Absent for a time that was written with an offset of its own. */
  zone: string | undefined;
  /** Nanoseconds within the second, which a date string may give more exactly than `instant` holds. */
  nanoseconds: number;
}

export const MONTHS =
  /* @__PURE__ */ "January February March April May June July August September October November December".split(" ");
export const DAY = 86_400_000;

/** A day short of what `Date` can hold, so that adding an offset cannot overflow. */
const MAX_INSTANT = 8.64e15 - DAY;

export function timeInZone(instant: number, zone: string): Time | undefined {
  if (!(Math.abs(instant) <= MAX_INSTANT)) return undefined;
  return {
    instant,
    offset: zoneOffset(zone, instant),
    zone,
    nanoseconds: (instant - Math.floor(instant / 1000) * 1000) * 1e6,
  };
}

/**
 * The instant at which the clocks of a zone show `clock`, which is counted as if it were UTC. When the clocks change, a
 * reading that occurs twice gives the earlier instant, and one that is skipped moves forward.
 */
export function instantOfClock(clock: number, zone: string): number {
  const before = zoneOffset(zone, clock - DAY);
  if (zoneOffset(zone, clock - before) === before) return clock - before;
  const later = zoneOffset(zone, clock + DAY);
  return zoneOffset(zone, clock - later) === later ? clock - later : clock - before;
}

/** Midnight in UTC. `Date.UTC` would take the years 0 to 99 for the 1900s. */
export function startOfDay(year: number, month: number, day: number): number {
  return FAST_PATHS ? daysSinceEpoch(year, month, day) * DAY : new Date(0).setUTCFullYear(year, month - 1, day);
}
