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

/** Leaves a day's room, at either end of what `Date` can hold, for the offset. */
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

/** A clock reading that occurs twice is the earlier instant, and one that was skipped moves forward. */
export function instantOfClock(clock: number, zone: string): number {
  const before = zoneOffset(zone, clock - DAY);
  if (zoneOffset(zone, clock - before) === before) return clock - before;
  const later = zoneOffset(zone, clock + DAY);
  return zoneOffset(zone, clock - later) === later ? clock - later : clock - before;
}

/** `Date.UTC`, which on its own takes the years 0 to 99 for the 1900s. */
export function startOfDay(year: number, month: number, day: number): number {
  return year > 99 ? Date.UTC(year, month - 1, day) : new Date(0).setUTCFullYear(year, month - 1, day);
}
