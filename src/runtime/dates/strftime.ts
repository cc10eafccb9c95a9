import type { Context } from "../render/context.js";
import { FAST_PATHS } from "../features.js";
import { cachedFormat } from "../intl.js";
import { checkCharacters, checked, spend } from "../limits/checks.js";
import { copyString } from "../text/code-points.js";
import { DAY, MONTHS, startOfDay, type Time } from "./time.js";

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/** `clock` holds the time as it is shown, in its UTC fields. */
type Reader<T> = (clock: Date, time: Time) => T;
/** Reads a field, and pads it to a width with a character unless the format says otherwise. */
type NumberDirective = [read: Reader<number>, width: number, padding?: " "];

const year = (clock: Date): number => clock.getUTCFullYear();
const day = (clock: Date): number => clock.getUTCDate();
const weekday = (clock: Date): number => clock.getUTCDay();
const hour = (clock: Date): number => clock.getUTCHours();
const hour12 = (clock: Date): number => hour(clock) % 12 || 12;
const daysIntoYear = (clock: Date): number => Math.floor((clock.getTime() - startOfDay(year(clock), 1, 1)) / DAY);
const daysSinceMonday = (clock: Date): number => (weekday(clock) + 6) % 7;
/** An ISO week belongs to the year of its Thursday. */
const thursday = (clock: Date): Date => new Date(clock.getTime() + (3 - daysSinceMonday(clock)) * DAY);
const monthName = (clock: Date): string => MONTHS[clock.getUTCMonth()]!;
const lastTwoDigits = (value: number): number => ((value % 100) + 100) % 100;

const NUMBERS: Record<string, NumberDirective> = {
  Y: [year, 4],
  C: [(clock) => Math.floor(year(clock) / 100), 2],
  y: [(clock) => lastTwoDigits(year(clock)), 2],
  m: [(clock) => clock.getUTCMonth() + 1, 2],
  d: [day, 2],
  e: [day, 2, " "],
  j: [(clock) => daysIntoYear(clock) + 1, 3],
  H: [hour, 2],
  k: [hour, 2, " "],
  I: [hour12, 2],
  l: [hour12, 2, " "],
  M: [(clock) => clock.getUTCMinutes(), 2],
  S: [(clock) => clock.getUTCSeconds(), 2],
  s: [(_, time) => Math.floor(time.instant / 1000), 1],
  u: [(clock) => daysSinceMonday(clock) + 1, 1],
  w: [weekday, 1],
  G: [(clock) => year(thursday(clock)), 4],
  g: [(clock) => lastTwoDigits(year(thursday(clock))), 2],
  V: [(clock) => Math.floor(daysIntoYear(thursday(clock)) / 7) + 1, 2],
  U: [(clock) => Math.floor((daysIntoYear(clock) + 7 - weekday(clock)) / 7), 2],
  W: [(clock) => Math.floor((daysIntoYear(clock) + 7 - daysSinceMonday(clock)) / 7), 2],
};

const WORDS: Record<string, Reader<string>> = {
  A: (clock) => WEEKDAYS[weekday(clock)]!,
  a: (clock) => WEEKDAYS[weekday(clock)]!.slice(0, 3),
  B: monthName,
  b: (clock) => monthName(clock).slice(0, 3),
  h: (clock) => monthName(clock).slice(0, 3),
  p: (clock) => (hour(clock) < 12 ? "AM" : "PM"),
  P: (clock) => (hour(clock) < 12 ? "am" : "pm"),
  Z: (_, time) => zoneAbbreviation(time),
  n: () => "\n",
  t: () => "\t",
  "%": () => "%",
};

const SHORTHANDS: Record<string, string> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  r: "%I:%M:%S %p",
  v: "%e-%^b-%Y",
};

const DIRECTIVE = /%([-_0^#]*)([1-9]\d*)?(:{1,3}(?=z)|E(?=[cCxXyY])|O(?=[deHkIlmMSuUVwWy]))?([a-zA-Z%]?)/g;

interface Directive {
  letter: string;
  flags: string;
  width: number | undefined;
  /** `""` for the `-` flag, and absent when the format leaves the choice to the directive. */
  padding: string | undefined;
  colons: number;
}

interface Format {
  parts: (string | Reader<string>)[];
  /** The sum of the widths that it asks for. */
  width: number;
}

const formats = /* @__PURE__ */ new Map<string, Format>();

export function strftime(context: Context, time: Time, pattern: string): string {
  const format = (FAST_PATHS ? formatOf : parseFormat)(pattern);
  checkCharacters(context, format.width);
  const clock = new Date(time.instant + time.offset);
  let text = "";
  for (const part of format.parts) {
    spend(context, 1);
    text = checked(context, text + printPart(part, clock, time));
  }
  return text;
}

function printPart(part: Format["parts"][number], clock: Date, time: Time): string {
  return typeof part === "string" ? part : part(clock, time);
}

/** A page uses a few short formats many times, so those are parsed once. */
function formatOf(pattern: string): Format {
  if (pattern.length > 200) return parseFormat(pattern);
  let format = formats.get(pattern);
  if (!format) {
    if (formats.size > 200) formats.clear();
    const kept = copyString(pattern);
    formats.set(kept, (format = parseFormat(kept)));
  }
  return format;
}

function parseFormat(pattern: string): Format {
  const format: Format = { parts: [], width: 0 };
  let copied = 0;
  for (const match of pattern.matchAll(DIRECTIVE)) {
    const [source, flags = "", digits, modifier = "", letter = ""] = match;
    const padding = flags.includes("-") ? "" : flags.replace(/[#^]/g, "").replaceAll("_", " ").at(-1);
    const colons = modifier.startsWith(":") ? modifier.length : 0;
    const reader = readerFor({ letter, flags, width: digits ? Number(digits) : undefined, padding, colons });
    if (!reader) continue;
    if (match.index > copied) format.parts.push(pattern.slice(copied, match.index));
    format.parts.push(reader);
    format.width += Number(digits ?? 0);
    copied = match.index + source.length;
  }
  if (copied < pattern.length) format.parts.push(pattern.slice(copied));
  return format;
}

function readerFor(directive: Directive): Reader<string> | undefined {
  const { letter, flags, width, padding } = directive;
  if (Object.hasOwn(NUMBERS, letter)) {
    const [read, usualWidth, usualPadding = "0"] = NUMBERS[letter]!;
    return (clock, time) => padNumber(`${read(clock, time)}`, width ?? usualWidth, padding ?? usualPadding);
  }
  if (letter === "L" || letter === "N") {
    const digits = width ?? (letter === "L" ? 3 : 9);
    return (_, time) => `${time.nanoseconds}`.padStart(9, "0").slice(0, digits).padEnd(digits, "0");
  }
  if (letter === "z") return (_, time) => formatOffset(time.offset, directive);

  const shorthand = Object.hasOwn(SHORTHANDS, letter) && SHORTHANDS[letter];
  if (!shorthand && !Object.hasOwn(WORDS, letter)) return undefined;
  const read: Reader<string> = shorthand
    ? (clock, time) =>
        (FAST_PATHS ? formatOf : parseFormat)(shorthand)
          .parts.map((part) => printPart(part, clock, time))
          .join("")
    : WORDS[letter]!;
  if (!flags && !width) return read;
  const swapsCase = flags.includes("#") && !shorthand;
  return (clock, time) => {
    const text = read(clock, time).padStart(width ?? 0, padding ?? " ");
    if (swapsCase && "pZ".includes(letter)) return text.toLowerCase();
    return swapsCase || flags.includes("^") ? text.toUpperCase() : text;
  };
}

/** Zeros go after a sign, and spaces before it. */
function padNumber(number: string, width: number, padding: string): string {
  if (number.length >= width) return number;
  return padding === "0" && number < "0"
    ? number.charAt(0) + number.slice(1).padStart(width - 1, "0")
    : number.padStart(width, padding);
}

function formatOffset(offset: number, { colons, width = 0, padding }: Directive): string {
  const [hours = "", minutes = "", seconds = ""] = new Date(Math.abs(offset)).toISOString().slice(11, 19).split(":");
  const full = `:${minutes}:${seconds}`;
  const rest = [minutes, `:${minutes}`, full, full.replace(/(?::00)+$/, "")][colons]!;
  return (
    padNumber(`${offset < 0 ? "-" : "+"}${Number(hours)}`, Math.max(width - rest.length, 3), padding || "0") + rest
  );
}

function zoneAbbreviation({ zone: timeZone, instant }: Time): string {
  if (!timeZone || timeZone === "UTC") return timeZone ?? "";
  // Each locale knows the abbreviations of its own region, and gives "GMT+1" for the rest.
  const options = { timeZone, timeZoneName: "short" } as const;
  const names = ["en-US", "en-GB", "en-IN", "en-AU"].map((locale) => {
    const format = FAST_PATHS
      ? cachedFormat(Intl.DateTimeFormat, locale, options)
      : new Intl.DateTimeFormat(locale, options);
    return format.format(instant).split(" ").at(-1)!;
  });
  return names.find((name) => !/\d/.test(name)) ?? names[0]!;
}
