import { zoneOffset } from "../../../../runtime/dates/zone.js";
import { cachedFormat } from "../../../../runtime/intl.js";
import { timeZoneOf, type Context } from "../../../../runtime/render/context.js";

/** `+0530`, for minutes ahead of UTC. */
export function formatOffset(minutes: number, separator: string): string {
  const pad = (value: number): string => `${value}`.padStart(2, "0");
  const size = Math.abs(minutes);
  return `${minutes < 0 ? "-" : "+"}${pad(Math.floor(size / 60))}${separator}${pad(size % 60)}`;
}

/** How a `Date` prints without a filter: as its `toString()` would in the render's zone. */
export function dateToText(context: Context, date: Date): string {
  const time = date.getTime();
  if (Number.isNaN(time)) return "Invalid Date";
  const timeZone = timeZoneOf(context);
  const offset = zoneOffset(timeZone, time);
  const [weekday, day, month, year, clock] = new Date(time + offset).toUTCString().split(/,? /);
  const parts = cachedFormat(Intl.DateTimeFormat, "en-US", { timeZone, timeZoneName: "long" }).formatToParts(time);
  const zoneName = parts.find(({ type }) => type === "timeZoneName")!.value;
  return `${weekday} ${month} ${day} ${year} ${clock} GMT${formatOffset(Math.trunc(offset / 60_000), "")} (${zoneName})`;
}
