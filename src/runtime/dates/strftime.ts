import type { Context } from "../render/context.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { cachedFormat } from "../intl.js";
import { checkCharacters, checked, spend } from "../limits/checks.js";
import { copyNarrowly } from "../text/code-points.js";
import { ArithmeticClock, type Clock } from "./calendar.js";
import { DAY, MONTHS, startOfDay, type Time } from "./time.js";

const WEEKDAYS = /* @__PURE__ */ "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

/** Reads a part of a time. The UTC fields of `clock` hold the time as it is shown. */
type Reader<T> = (clock: Clock, time: Time) => T;
/** A numeric field, with the width and the padding that it has unless the format gives others. */
type NumberDirective = [read: Reader<number>, width: number, padding?: " "];

const clockAt = (time: number): Clock => (FAST_PATHS ? new ArithmeticClock(time) : new Date(time));
const year = (clock: Clock): number => clock.getUTCFullYear();
const day = (clock: Clock): number => clock.getUTCDate();
const weekday = (clock: Clock): number => clock.getUTCDay();
const hour = (clock: Clock): number => clock.getUTCHours();
const hour12 = (clock: Clock): number => hour(clock) % 12 || 12;
const daysIntoYear = (clock: Clock): number => Math.floor((clock.getTime() - startOfDay(year(clock), 1, 1)) / DAY);
const daysSinceMonday = (clock: Clock): number => (weekday(clock) + 6) % 7;
/** An ISO week belongs to the year of its Thursday. */
const thursday = (clock: Clock): Clock => clockAt(clock.getTime() + (3 - daysSinceMonday(clock)) * DAY);
const monthName = (clock: Clock): string => MONTHS[clock.getUTCMonth()]!;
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
  /** Absent when the format leaves the choice to the directive. */
  padding: string | undefined;
  colons: number;
}

interface Format {
  parts: (string | Reader<string>)[];
  /** The sum of the widths in the format, which is checked before any padding is made. */
  width: number;
}

const MAX_SHORT_FORMAT = 200;
const formats = /* @__PURE__ */ new Map<string, Format>();

export function strftime(context: Context, time: Time, pattern: string): string {
  const format = (FAST_PATHS ? cachedParse : parseFormat)(pattern);
  checkCharacters(context, format.width);
  const clock = clockAt(time.instant + time.offset);
  let text = "";
  if (HAS_BUDGET) spend(context, format.parts.length);
  for (const part of format.parts) text = checked(context, text + printPart(part, clock, time));
  return text;
}

function printPart(part: Format["parts"][number], clock: Clock, time: Time): string {
  return typeof part === "string" ? part : part(clock, time);
}

/** A page uses a few short formats many times, so those are parsed once. */
function cachedParse(pattern: string): Format {
  if (pattern.length > MAX_SHORT_FORMAT) return parseFormat(pattern);
  let format = formats.get(pattern);
  if (!format) {
    if (formats.size > 200) formats.clear();
    const kept = copyNarrowly(pattern);
    formats.set(kept, (format = parseFormat(kept)));
  }
  return format;
}

function parseFormat(pattern: string): Format {
  const format: Format = { parts: [], width: 0 };
  let copied = 0;
  for (const match of pattern.matchAll(DIRECTIVE)) {
    const [source, flags = "", digits, modifier = "", letter = ""] = match;
    // The last of the flags `-`, `_` and `0` chooses the padding.
    const padding = flags
      .replace(/.*-|[#^]/g, "")
      .replaceAll("_", " ")
      .at(-1);
    const colons = modifier.startsWith(":") ? modifier.length : 0;
    const reader = readerFor({ letter, flags, width: digits ? Number(digits) : undefined, padding, colons });
    if (!reader) continue;
    if (match.index > copied) format.parts.push(pattern.slice(copied, match.index));
    // A shorthand has up to 13 parts, so a long format would take too much memory with all of them spelt out.
    if (FAST_PATHS && pattern.length <= MAX_SHORT_FORMAT && source.length === 2 && Object.hasOwn(SHORTHANDS, letter)) {
      format.parts.push(...parseFormat(SHORTHANDS[letter]!).parts);
    } else {
      format.parts.push(reader);
    }
    format.width += Number(digits ?? 0);
    copied = match.index + source.length;
  }
  if (copied < pattern.length) format.parts.push(pattern.slice(copied));
  return format;
}

function readerFor(directive: Directive): Reader<string> | undefined {
  const { letter, flags, width, padding } = directive;
  const isUnpadded = flags.includes("-");
  if (Object.hasOwn(NUMBERS, letter)) {
    const [read, usualWidth, usualPadding = "0"] = NUMBERS[letter]!;
    if (FAST_PATHS && usualWidth === 2 && letter !== "C" && !width) {
      const texts = twoDigitTexts(isUnpadded ? "" : (padding ?? usualPadding));
      return (clock, time) => texts[read(clock, time)]!;
    }
    return (clock, time) => {
      const value = read(clock, time);
      // A negative year has four digits besides its sign.
      const least = isUnpadded ? 0 : (width ?? (value < 0 && usualWidth > 3 ? 5 : usualWidth));
      return padNumber(`${value}`, least, padding ?? usualPadding);
    };
  }
  if (letter === "L" || letter === "N") {
    const digits = width ?? (letter === "L" ? 3 : 9);
    return (_, time) => `${time.nanoseconds}`.padStart(9, "0").slice(0, digits).padEnd(digits, "0");
  }
  if (FAST_PATHS && letter === "z" && !flags && !width && directive.colons < 2) {
    const [texts, separator] = [twoDigitTexts("0"), ":".repeat(directive.colons)];
    return (_, { offset }) => {
      const minutes = Math.floor(Math.abs(offset) / 60_000);
      return (offset < 0 ? "-" : "+") + texts[Math.floor(minutes / 60)]! + separator + texts[minutes % 60]!;
    };
  }
  if (letter === "z") return (_, time) => formatOffset(time.offset, directive);

  const shorthand = Object.hasOwn(SHORTHANDS, letter) && SHORTHANDS[letter];
  if (!shorthand && !Object.hasOwn(WORDS, letter)) return undefined;
  const read: Reader<string> = shorthand
    ? (clock, time) =>
        (FAST_PATHS ? cachedParse : parseFormat)(shorthand)
          .parts.map((part) => printPart(part, clock, time))
          .join("")
    : WORDS[letter]!;
  if (!flags && !width) return read;
  const swapsCase = flags.includes("#") && !shorthand;
  return (clock, time) => {
    let text = read(clock, time);
    // As in Ruby, the `-` flag does not stop a shorthand from being padded.
    if (text && (shorthand || !isUnpadded)) text = text.padStart(width ?? 0, padding);
    if (swapsCase && "pZ".includes(letter)) return text.toLowerCase();
    return swapsCase || flags.includes("^") ? text.toUpperCase() : text;
  };
}

const paddedNumbers = /* @__PURE__ */ new Map<string, string[]>();

/** The numbers below 100, each padded to two characters. */
function twoDigitTexts(padding: string): string[] {
  if (!paddedNumbers.has(padding)) {
    paddedNumbers.set(
      padding,
      Array.from({ length: 100 }, (_, value) => `${value}`.padStart(2, padding)),
    );
  }
  return paddedNumbers.get(padding)!;
}

/** Zeros go after a sign, and spaces before it. */
function padNumber(number: string, width: number, padding: string): string {
  if (number.length >= width) return number;
  return padding === "0" && number < "0"
    ? number[0]! + number.slice(1).padStart(width - 1, "0")
    : number.padStart(width, padding);
}

function formatOffset(offset: number, { colons, width = 0, padding }: Directive): string {
  const [hours = "", minutes = "", seconds = ""] = new Date(Math.abs(offset)).toISOString().slice(11, 19).split(":");
  const full = `:${minutes}:${seconds}`;
  const rest = [minutes, `:${minutes}`, full, full.replace(/(?::00)+$/, "")][colons]!;
  return (
    padNumber(`${offset < 0 ? "-" : "+"}${Number(hours)}`, Math.max(width - rest.length, 3), padding ?? "0") + rest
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
