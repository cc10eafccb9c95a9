import { cachedFormat } from "../../../../runtime/intl.js";
import { checkCharacters, spend } from "../../../../runtime/limits/checks.js";
import { localeOf, type Context } from "../../../../runtime/render/context.js";
import { formatOffset } from "./date-text.js";
import type { ZonedTime } from "./zoned-time.js";

const DAY = 86_400_000;
const DIRECTIVE = /%([-_0^#:]*)(\d*)[EO]?(.)/y;

/** The directives that stand for several others. */
const COMPOUNDS = new Map(
  Object.entries({ D: "%m/%d/%y", F: "%Y-%m-%d", r: "%I:%M:%S %p", R: "%H:%M", T: "%H:%M:%S" }),
);

/** LiquidJS's strftime, which differs from Ruby's in its padding, in `%c`, `%x` and `%X`, and in having `%q`. */
export function strftime(context: Context, time: ZonedTime, format: string, locale: string): string {
  let text = "";
  let copied = 0;
  for (let start = format.indexOf("%"); start >= 0; start = format.indexOf("%", Math.max(copied, start + 1))) {
    // Most directives are one letter, which spares the pattern.
    let [letter, flags, width, end] = [format[start + 1] ?? "", "", "", start + 2];
    if (letter < "A" || "EO_^".includes(letter)) {
      DIRECTIVE.lastIndex = start;
      const match = DIRECTIVE.exec(format);
      if (!match) continue;
      [flags, width, letter, end] = [match[1]!, match[2]!, match[3]!, DIRECTIVE.lastIndex];
      checkCharacters(context, text.length + Number(width));
    }
    const value = field(context, time, letter, flags, width, locale);
    text += format.slice(copied, start);
    text += value === undefined ? format.slice(start, end) : pad(`${value}`, letter, flags, width);
    checkCharacters(context, text.length);
    spend(context, 1);
    copied = end;
  }
  return text + format.slice(copied);
}

function pad(value: string, letter: string, flags: string, width: string): string {
  let text = value;
  if (flags.includes("^")) text = text.toUpperCase();
  else if (flags.includes("#")) text = /[a-z]/.test(text) ? text.toUpperCase() : text.toLowerCase();
  const length = width ? Number(width) : usualWidth(letter);
  if (text.length >= length || flags.includes("-")) return text;
  const usesSpaces = flags.includes("_") || (!flags.includes("0") && "aAbBceklpP".includes(letter));
  return text.padStart(length, usesSpaces ? " " : "0");
}

function usualWidth(letter: string): number {
  if ("CdegHIklmMSUVWy".includes(letter)) return 2;
  return letter === "Y" || letter === "G" ? 4 : letter === "j" || letter === "L" ? 3 : 0;
}

function field(
  context: Context,
  time: ZonedTime,
  letter: string,
  flags: string,
  width: string,
  locale: string,
): string | number | undefined {
  const { clock } = time;
  switch (letter) {
    case "Y":
      return clock.getUTCFullYear();
    case "y":
      return clock.getUTCFullYear() % 100;
    case "C":
      return Math.floor(clock.getUTCFullYear() / 100);
    case "m":
      return clock.getUTCMonth() + 1;
    case "b":
    case "h":
    case "B":
      return namesOf(locale, "month", letter === "B")[clock.getUTCMonth()];
    case "d":
    case "e":
      return clock.getUTCDate();
    case "q":
      return ordinalSuffix(clock.getUTCDate());
    case "j":
      return dayOfYear(clock) + 1;
    case "a":
    case "A":
      return namesOf(locale, "weekday", letter === "A")[clock.getUTCDay()];
    case "u":
      return clock.getUTCDay() || 7;
    case "w":
      return clock.getUTCDay();
    case "U":
      return Math.floor((dayOfYear(clock) + 7 - clock.getUTCDay()) / 7);
    case "W":
      return Math.floor((dayOfYear(clock) + 7 - ((clock.getUTCDay() + 6) % 7)) / 7);
    case "V":
      return Math.floor(dayOfYear(thursdayOf(clock)) / 7) + 1;
    case "G":
      return thursdayOf(clock).getUTCFullYear();
    case "g":
      return thursdayOf(clock).getUTCFullYear() % 100;
    case "H":
    case "k":
      return clock.getUTCHours();
    case "I":
    case "l":
      return clock.getUTCHours() % 12 || 12;
    case "p":
      return clock.getUTCHours() < 12 ? "AM" : "PM";
    case "P":
      return clock.getUTCHours() < 12 ? "am" : "pm";
    case "M":
      return clock.getUTCMinutes();
    case "S":
      return clock.getUTCSeconds();
    case "L":
      return clock.getUTCMilliseconds();
    case "N": {
      const digits = Number(width) || 9;
      return `${clock.getUTCMilliseconds()}`.padStart(3, "0").slice(0, digits).padEnd(digits, "0");
    }
    case "s":
      return Math.floor(time.instant / 1000);
    case "z":
    case "Z":
      return (letter === "Z" && time.zoneName) || formatOffset(time.offset, flags.includes(":") ? ":" : "");
    case "c":
    case "x":
    case "X":
      return localText(context, clock, letter);
    case "n":
      return "\n";
    case "t":
      return "\t";
    case "%":
      return "%";
  }
  const compound = COMPOUNDS.get(letter);
  return compound && strftime(context, time, compound, locale);
}

function ordinalSuffix(day: number): string {
  return day % 10 > 3 || (day > 10 && day < 14) ? "th" : ["th", "st", "nd", "rd"][day % 10]!;
}

/** From 0. */
function dayOfYear(clock: Date): number {
  return Math.round((clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY);
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOf(clock: Date): Date {
  return new Date(clock.getTime() + (4 - (clock.getUTCDay() || 7)) * DAY);
}

/** In the render's locale, as LiquidJS uses the host's and not its own `locale` option. */
function localText(context: Context, clock: Date, letter: "c" | "x" | "X"): string {
  const date = letter === "X" ? {} : ({ year: "numeric", month: "numeric", day: "numeric" } as const);
  const time = letter === "x" ? {} : ({ hour: "numeric", minute: "numeric", second: "numeric" } as const);
  spend(context, 64);
  if (Number.isNaN(clock.getTime())) return "Invalid Date";
  return cachedFormat(Intl.DateTimeFormat, localeOf(context), { ...date, ...time, timeZone: "UTC" }).format(clock);
}

const ENGLISH = {
  month: /* @__PURE__ */ "January February March April May June July August September October November December".split(
    " ",
  ),
  weekday: /* @__PURE__ */ "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" "),
};

const names = /* @__PURE__ */ new Map<string, Record<string, string[]>>();

function namesOf(locale: string, unit: "month" | "weekday", isLong: boolean): string[] {
  // A render can bring a locale of its own, so the cache needs a bound.
  if (names.size > 100) names.clear();
  if (!names.has(locale)) names.set(locale, Object.create(null) as Record<string, string[]>);
  const key = unit === "month" ? (isLong ? "B" : "b") : isLong ? "A" : "a";
  return (names.get(locale)![key] ??= ENGLISH[unit].map((name, index) => {
    if (locale === "en-US") return isLong ? name : name.slice(0, 3);
    // 2023 began on a Sunday.
    const sample = unit === "month" ? Date.UTC(2023, index, 1) : Date.UTC(2023, 0, index + 1);
    return cachedFormat(Intl.DateTimeFormat, locale, { [unit]: isLong ? "long" : "short", timeZone: "UTC" }).format(
      sample,
    );
  }));
}
