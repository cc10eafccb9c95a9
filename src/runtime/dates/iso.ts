import type { Fields } from "./fields.js";

const ISO = /^[1-9]\d{3}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z| UTC| ?[+-][01]\d:?[0-5]\d)?)?$/;

/** A quicker `readFields` for the spellings that programs write, in which each field is at a fixed position. */
export function readIsoFields(text: string): Fields | undefined {
  if (!ISO.test(text)) return undefined;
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
