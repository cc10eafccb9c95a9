import { cachedFormat } from "../../../../runtime/intl.js";
import { checkCharacters, spend } from "../../../../runtime/limits/checks.js";
import { localeOf, type Context } from "../../../../runtime/render/context.js";
import { copyNarrowly } from "../../../../runtime/text/code-points.js";
import { formatOffset } from "./date-text.js";
import type { ZonedTime } from "./zoned-time.js";

const DAY = 86_400_000;
const DIRECTIVE = /%([-_0^#:]{0,99})(\d{0,99})[EO]?(.)/g;

/** The directives that stand for several others. */
const COMPOUNDS = new Map(
  Object.entries({ D: "%m/%d/%y", F: "%Y-%m-%d", r: "%I:%M:%S %p", R: "%H:%M", T: "%H:%M:%S" }),
);

interface Directive {
  /** The text before it. */
  before: string;
  written: string;
  letter: string;
  flags: string;
  /** 0 if none was written. */
  width: number;
  padsTo: number;
  padding: string;
}

const MAX_CACHED_LENGTH = 200;
const formats = /* @__PURE__ */ new Map<string, Directive[]>();

/** The last directive has no letter, and holds the text at the end. */
function parseFormat(format: string): Directive[] {
  const directives: Directive[] = [];
  let copied = 0;
  for (const match of format.matchAll(DIRECTIVE)) {
    const [written, flags = "", width = "", letter = ""] = match;
    const usesSpaces = flags.includes("_") || (!flags.includes("0") && "aAbBceklpP".includes(letter));
    const padsTo = flags.includes("-") ? 0 : width ? Number(width) : usualWidth(letter);
    const before = format.slice(copied, match.index);
    directives.push({ before, written, letter, flags, width: Number(width), padsTo, padding: usesSpaces ? " " : "0" });
    copied = match.index + written.length;
  }
  directives.push({
    before: format.slice(copied),
    written: "",
    letter: "",
    flags: "",
    width: 0,
    padsTo: 0,
    padding: "",
  });
  // Templates choose the formats, so the cache needs a bound.
  if (formats.size > 200) formats.clear();
  if (format.length < MAX_CACHED_LENGTH) formats.set(format, directives);
  return directives;
}

/** LiquidJS's strftime, which differs from Ruby's in its padding, in `%c`, `%x` and `%X`, and in having `%q`. */
export function strftime(context: Context, time: ZonedTime, format: string, locale: string): string {
  let text = "";
  for (const directive of formats.get(format) ??
    parseFormat(format.length < MAX_CACHED_LENGTH ? copyNarrowly(format) : format)) {
    checkCharacters(context, text.length + directive.width);
    spend(context, 1);
    const value = field(context, time, directive, locale);
    text += directive.before + (value === undefined ? directive.written : styled(`${value}`, directive));
  }
  return text;
}

function styled(value: string, { flags, padsTo, padding }: Directive): string {
  let text = value;
  if (flags && flags.includes("^")) text = text.toUpperCase();
  else if (flags && flags.includes("#")) text = /[a-z]/.test(text) ? text.toUpperCase() : text.toLowerCase();
  return text.length >= padsTo ? text : text.length + 1 === padsTo ? padding + text : text.padStart(padsTo, padding);
}

function usualWidth(letter: string): number {
  if ("CdegHIklmMSUVWy".includes(letter)) return 2;
  return letter === "Y" || letter === "G" ? 4 : letter === "j" || letter === "L" ? 3 : 0;
}

function field(
  context: Context,
  time: ZonedTime,
  { letter, flags, width }: Directive,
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
      const digits = width || 9;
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
