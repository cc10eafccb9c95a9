import { FAST_PATHS } from "../features.js";
import { cachedFormat } from "../intl.js";

// The formatter of the most recent zone is kept, because creating one takes thirty times as long as using it.
let lastZone: string | undefined;
let lastFormat: Intl.DateTimeFormat;

/** How many milliseconds the clocks of a zone are ahead of UTC at an instant. */
export function zoneOffset(timeZone: string, instant: number): number {
  if (timeZone === "UTC") return 0;
  if (timeZone !== lastZone) {
    const options = { timeZone, timeZoneName: "longOffset" } as const;
    lastFormat = FAST_PATHS ? cachedFormat(Intl.DateTimeFormat, "en", options) : new Intl.DateTimeFormat("en", options);
  }
  lastZone = timeZone;
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d+):(\d+):?(\d*)$/.exec(lastFormat.format(instant)) ?? [];
  return ((+hours * 60 + +minutes) * 60 + +seconds) * (sign === "-" ? -1000 : 1000);
}

/** How a time prints without the `date` filter: `2024-03-01 09:30:00 +0100`. */
export function formatDefault(date: Date, timeZone: string): string {
  if (!(+date < Infinity)) return "";
  const offset = zoneOffset(timeZone, +date);
  const clock = (time: number): string => new Date(time).toJSON().slice(0, -5).replace("T", " ");
  return `${clock(+date + offset)} ${offset < 0 ? "-" : "+"}${clock(Math.abs(offset)).slice(11, 16).replace(":", "")}`;
}
