const offsetFormats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>();

/** How many milliseconds the clocks of a zone are ahead of UTC at an instant. */
export function zoneOffset(timeZone: string, instant: number): number {
  if (timeZone === "UTC") return 0;
  let format = offsetFormats.get(timeZone);
  if (!format) {
    // Zone names ignore case, so a template could otherwise fill the cache with spellings.
    if (offsetFormats.size > 500) offsetFormats.clear();
    offsetFormats.set(timeZone, (format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" })));
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d+):(\d+):?(\d+)?$/.exec(format.format(instant)) ?? [];
  return ((+hours * 60 + +minutes) * 60 + +seconds) * (sign === "-" ? -1000 : 1000);
}

/** How a time prints without the `date` filter: `2024-03-01 09:30:00 +0100`. */
export function formatDefault(date: Date, timeZone: string): string {
  const instant = date.getTime();
  if (Number.isNaN(instant)) return "";
  const offset = zoneOffset(timeZone, instant);
  const clock = (time: number): string => new Date(time).toISOString().slice(0, -5).replace("T", " ");
  return `${clock(instant + offset)} ${offset < 0 ? "-" : "+"}${clock(Math.abs(offset)).slice(11, 16).replace(":", "")}`;
}
