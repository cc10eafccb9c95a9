import type { Context } from "../../render/context.js";
import { strftime } from "../../dates/strftime.js";
import type { Time } from "../../dates/time.js";
import { FilterError } from "../../errors/classes.js";
import { checked } from "../../limits/checks.js";
import { formatter } from "./locale.js";

/** The `strftime` directive for each CLDR field that is a plain number. */
const NUMERIC_DIRECTIVES: Readonly<Record<string, string>> = {
  y: "Y",
  Y: "G",
  M: "m",
  L: "m",
  w: "V",
  d: "d",
  D: "j",
  H: "H",
  h: "I",
  m: "M",
  s: "S",
};

/** Formats by a CLDR date pattern such as `EEEE d MMMM y 'at' HH:mm`. */
export function formatDatePattern(context: Context, time: Time, pattern: string, locale: string): string {
  let text = "";
  for (const [match, quoted, letter] of pattern.matchAll(/''|'((?:[^']|'')*)'?|([a-zA-Z])\2{0,8}|[^a-zA-Z']+/g)) {
    const literal = (quoted ?? match).replaceAll("''", "'");
    text = checked(context, text + (letter ? formatField(context, time, letter, match.length, locale) : literal));
  }
  return text;
}

function formatField(context: Context, time: Time, letter: string, count: number, locale: string): string {
  const width = count < 4 ? "short" : count === 4 ? "long" : "narrow";
  const localizedPart = (type: string, options: Intl.DateTimeFormatOptions): string =>
    formatter(context, Intl.DateTimeFormat, locale, { ...options, calendar: "gregory", timeZone: time.zone })
      .formatToParts(time.instant)
      .find((part) => part.type === type)?.value ?? "";

  if (count > 2 && (letter === "M" || letter === "L")) {
    // Many languages inflect a month's name beside a day. Some write a number there, so the name is asked for alone.
    const inflected = letter === "M" ? localizedPart("month", { month: width, day: "numeric" }) : "";
    if (/\D/.test(inflected)) return inflected;
    const alone: Intl.DateTimeFormatOptions = { month: width, calendar: "gregory", timeZone: time.zone };
    return formatter(context, Intl.DateTimeFormat, locale, alone).format(time.instant);
  }
  context.budget?.spend(8);
  if (letter === "y" && count === 2) return strftime(context, time, "%y");
  if (Object.hasOwn(NUMERIC_DIRECTIVES, letter))
    return strftime(context, time, `%0${count}${NUMERIC_DIRECTIVES[letter]}`);
  switch (letter) {
    case "E":
      return localizedPart("weekday", { weekday: width });
    case "G":
      return localizedPart("era", { era: width });
    case "a":
      return localizedPart("dayPeriod", { hour: "numeric", hour12: true });
    case "z":
      return localizedPart("timeZoneName", { timeZoneName: count < 4 ? "short" : "long" });
    case "S":
      return strftime(context, time, `%${count}N`);
    case "Z":
      return strftime(context, time, count < 4 ? "%z" : count === 4 ? "GMT%:z" : "%:z");
    case "X":
    case "x":
      return letter === "X" && !time.offset ? "Z" : strftime(context, time, count % 2 && count > 1 ? "%:z" : "%z");
    default:
      throw new FilterError(`the date pattern has the unknown field "${letter}"; put plain text in single quotes`);
  }
}
