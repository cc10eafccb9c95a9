import type { Fields } from "./fields.js";
import { MONTHS } from "./time.js";

const ISO = /^[1-9]\d{3}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z| UTC| ?[+-][01]\d:?[0-5]\d)?)?$/;

/** `March 5, 2024 at 2:07 PM` or `Tue, 05 Mar 2024 14:07:09 GMT`. */
const SPELLED =
  /^(?:(?:Sun|Mon|Tue|Wed|Thu|Fri|Sat)[a-z]*, )?(?:([A-Z][a-z]{2,}) (\d\d?),?|(\d\d?) ([A-Z][a-z]{2,})) (\d{4})(?:,? (?:at )?(\d\d?):(\d\d)(?::(\d\d))?(?: ?([AP])M)?(?: (GMT|UTC|[+-]\d{4}))?)?$/;

/** A quicker `readFields` for the most common spellings. Gives `undefined` for any other. */
export function readCommonFields(text: string): Fields | undefined {
  return ISO.test(text) ? isoFields(text) : spelledFields(text);
}

function spelledFields(text: string): Fields | undefined {
  const match = SPELLED.exec(text);
  if (!match) return undefined;
  const [, monthFirst, dayLast, dayFirst, monthLast, year, hours, minute, second, meridiem, zone] = match;
  const month = MONTHS.findIndex((name) => name.startsWith(monthFirst ?? monthLast!)) + 1;
  const hour = meridiem ? (Number(hours) % 12) + (meridiem === "P" ? 12 : 0) : hours;
  return month ? [year, month, dayFirst ?? dayLast, hour, minute, second, undefined, zone] : undefined;
}

/** Each field up to the seconds is at a fixed position. */
function isoFields(text: string): Fields {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const month = twoDigits(text, 5);
  const day = twoDigits(text, 8);
  if (text.length === 10) return [year, month, day, 0, 0, 0, undefined, undefined];

  const hasSeconds = text[16] === ":";
  let end = hasSeconds ? 19 : 16;
  if (text[end] === ".") for (end++; end < text.length && isDigit(text.charCodeAt(end));) end++;
  const second = hasSeconds ? twoDigits(text, 17) : 0;
  const fraction = end > 20 ? text.slice(20, end) : undefined;
  const offset = end < text.length ? offsetAt(text, text[end] === " " ? end + 1 : end) : undefined;
  return [year, month, day, twoDigits(text, 11), twoDigits(text, 14), second, fraction, offset];
}

function offsetAt(text: string, start: number): number {
  const sign = text[start];
  if (sign !== "+" && sign !== "-") return 0;
  const milliseconds = (twoDigits(text, start + 1) * 60 + twoDigits(text, text.length - 2)) * 60_000;
  return sign === "+" ? milliseconds : 0 - milliseconds;
}

function isDigit(unit: number): boolean {
  return unit >= 48 && unit <= 57;
}

function twoDigits(text: string, start: number): number {
  return (text.charCodeAt(start) - 48) * 10 + text.charCodeAt(start + 1) - 48;
}
