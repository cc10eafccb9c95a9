import { MONTHS } from "./time.js";

// Reads the spellings of a date that Ruby's `Time.parse` reads. Ruby skips whatever it does not understand, and so can
// give a wrong date. Here each part that is understood is cut out of the text, and what is left has to be harmless.

type Field = string | undefined;
type Count = Field | number;

/** The parts of a date, as far as they were written. */
export type Fields = [
  year?: Count,
  month?: Count,
  day?: Count,
  hour?: Count,
  minute?: Count,
  second?: Count,
  fraction?: Field,
  /** As written, or in milliseconds ahead of UTC. */
  zone?: Count,
];

/** Cuts the first match of a pattern out of the text, and gives its groups. */
type Take = (pattern: RegExp) => Field[];

const CLOCK = /* @__PURE__ */ new RegExp(
  // The hour. Digits after a plus sign are an offset.
  "(?<![+\\d]|\\d[.:])(\\d+) ?" +
    // The rest of `15:49:07.25`, `9h36` or `9h 36m 7s`; or of `9h`; or nothing, before `am` or `pm`.
    "(?:(?:: ?|h(?: (?=\\d+(?:mz?\\b|$)))?)(\\d+)m?(?:(?: ?: ?| ?(?=\\d+sz?\\b))(\\d+)(?:[.,](\\d+))?s?)?|h(?![a-y])|(?=[ap]\\.? ?m))" +
    "(?: ?([ap])\\.? ?m(?![a-y])\\.?)?" +
    // Ruby knows only these zones. It skips a comment, and another abbreviation such as `CET`.
    "(?: ?((?:gmt|utc?)? ?[+-]\\d\\d?(?::?\\d\\d)?|z|utc?|gmt|[ecmp][sd]t)\\b(?: \\(.*\\))?)?(?: (?!sep|oct)[a-z]{2,3}t\\b)?",
);
const MONTH = "((?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)";
const DAY_FIRST = /* @__PURE__ */ new RegExp(`(\\d+)\\W*${MONTH}(?:\\W*(\\d{1,4}))?`);
/** `Mar-5-07` has a year, but `March 5-7` is a range of days. */
const MONTH_FIRST = /* @__PURE__ */ new RegExp(
  `\\b${MONTH}(?:\\W*(\\d{1,4})(?:(?:[ ,.]+|\\W+(?=\\d{3})|(?<=[-/]\\d+)[-/])(\\d{1,4}))?)?`,
);

/** Digits, a lone letter such as a military zone, and the words that would change the time. */
const SIGNIFICANT = /\p{N}|noon|night|evening|\b(?:[a-su-y]|[ap]m|bce?)\b/u;

export function readFields(written: string): Fields | undefined {
  let text = normalize(written);
  const take: Take = (pattern) => {
    const match = pattern.exec(text);
    if (match) text = text.replace(pattern, " ");
    return match ?? [];
  };

  const [, hours, minute, second, fraction, meridiem, zoneOfClock] = take(CLOCK);
  const [year, month, day] = takeDate(take);
  const zone = zoneOfClock ?? take(/[+-][01]\d:?\d\d$/)[0];
  const hour = meridiem ? (Number(hours) % 12) + (meridiem === "p" ? 12 : 0) : (hours ?? take(/ {2}\d\d?$/)[0]);
  take(/\bat\b/);

  // Beside a date that has a year, other words are taken for a label. One in another script may be the local `pm`.
  const isInDoubt = year
    ? SIGNIFICANT.test(text) || (Number(hour) < 13 && /(?![\0-\u024f])\p{L}/u.test(text))
    : /[\p{L}\p{N}]/u.test(text) || !(month ?? hours);
  return isInDoubt ? undefined : [year, month && monthNumber(month, year), day, hour, minute, second, fraction, zone];
}

/** Drops weekdays, ordinal endings and odd white space, and writes `'24` and `20240305T1311` in full. */
function normalize(text: string): string {
  return text
    .toLowerCase()
    .replace(/(?:[\s\p{C}_]|\b(?:(?:sun|mon|tue|wed|thu|fri|sat)[a-z]*|on|of|the)\b|(?<=\d)(?:st|nd|rd|th))+/gu, " ")
    .trim()
    .replace(/['’](\d\d)\b/, (_, year: string) => ` ${fullYear(year)}`)
    .replace(/^(\d{4})(\d\d)(\d\d)(?=\D|\d{4}|$)/, "$1-$2-$3 ")
    .replace(
      /(?<=-\d+-\d\d?[ t]+)(\d\d)(\d\d)?(\d\d)?(?=$| ?[guz+-]|(?<=\d{4})\D)/,
      (_, hour: string, minute: Count = 0, second: Count = 0) => `${hour}:${minute}:${second}`,
    );
}

type DateFields = [year: Field, month: Field, day: Field];

function takeDate(take: Take): DateFields {
  let match = take(/((?:^-)?\d+) ?([-/.]) ?(\d+) ?\2 ?(\d+)/);
  if (match[0]) return arrange(match[1], match[3], match[4]);
  match = take(DAY_FIRST);
  if (match[0]) return arrange(match[3], match[2], match[1]);
  match = take(MONTH_FIRST);
  if (match[0]) return arrange(match[3], match[1], match[2]);
  const [, left, right] = take(/(\d+)\/(\d+)/);
  return left?.[2] ? [left, right, undefined] : arrange(undefined, left, right);
}

/** A "day" of more than two digits is the year, so `01/02/2024` is the first of February. */
function arrange(year: Field, month: Field, day: Field): DateFields {
  return day?.[2] ? [day, month, year] : [year && fullYear(year), month, day];
}

function fullYear(year: string): string {
  return year[2] ? year : `${Number(year) + (Number(year) < 69 ? 2000 : 1900)}`;
}

/** With a year, a name may have any ending, as in `5 mars 2024`. Without one, `Marketing` gives 0, which is no month. */
function monthNumber(month: string, year: Field): number {
  const start = year ? month.slice(0, 3) : month;
  return Number(month) || MONTHS.findIndex((name) => name.toLowerCase().startsWith(start)) + 1;
}
