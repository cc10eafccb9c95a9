// The Gregorian calendar in integer arithmetic. Each method of `Date` is a call out of JavaScript, and is much slower.
// Years are counted from March here, so that the leap day comes last and the months' lengths follow one formula.

const DAYS_IN_400_YEARS = 146_097;
/** From 1 March of the year 0 to 1 January 1970. */
const DAYS_BEFORE_EPOCH = 719_468;
/** A multiple of 400 that makes every year of a `Date` positive, so that `| 0` rounds down. */
const ADDED_YEARS = 400_000;
const ADDED_DAYS = (ADDED_YEARS / 400) * DAYS_IN_400_YEARS + DAYS_BEFORE_EPOCH;

function daysBeforeYear(year: number): number {
  return year * 365 + (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
}

/** March is month 0. Every five months have 153 days. */
function daysBeforeMonth(month: number): number {
  return ((153 * month + 2) / 5) | 0;
}

/** `month` is 1 to 12. A day past the end of the month runs into the next. */
export function daysSinceEpoch(year: number, month: number, day: number): number {
  const years = year + ADDED_YEARS - (month < 3 ? 1 : 0);
  return daysBeforeYear(years) + daysBeforeMonth((month + 9) % 12) + day - 1 - ADDED_DAYS;
}

/** The part of `Date` that a format reads. */
export type Clock = Pick<
  Date,
  "getTime" | `getUTC${"FullYear" | "Month" | "Date" | "Day" | "Hours" | "Minutes" | "Seconds"}`
>;

export class ArithmeticClock implements Clock {
  // Declared only, because a field that starts as `undefined` is no longer stored as a number.
  declare private readonly days: number;
  declare private readonly seconds: number;
  declare private readonly year: number;
  declare private readonly month: number;
  declare private readonly day: number;

  constructor(time: number) {
    this.days = Math.floor(time / 86_400_000) | 0;
    this.seconds = ((time - this.days * 86_400_000) / 1000) | 0;
    const days = this.days + ADDED_DAYS;
    // The estimate is right, or one too high.
    let year = ((days + 2) / 365.2425) | 0;
    if (daysBeforeYear(year) > days) year--;
    const dayOfYear = days - daysBeforeYear(year);
    const month = ((5 * dayOfYear + 2) / 153) | 0;
    this.year = year - ADDED_YEARS + (month > 9 ? 1 : 0);
    this.month = (month + 2) % 12;
    this.day = dayOfYear - daysBeforeMonth(month) + 1;
  }

  /** In whole seconds, which is all that a format needs. */
  getTime(): number {
    return this.days * 86_400_000 + this.seconds * 1000;
  }

  getUTCFullYear(): number {
    return this.year;
  }

  getUTCMonth(): number {
    return this.month;
  }

  getUTCDate(): number {
    return this.day;
  }

  /** 1 March of the year 0 was a Wednesday, and 400 years are a whole number of weeks. */
  getUTCDay(): number {
    return (this.days + ADDED_DAYS + 3) % 7;
  }

  getUTCHours(): number {
    return (this.seconds / 3600) | 0;
  }

  getUTCMinutes(): number {
    return ((this.seconds / 60) | 0) % 60;
  }

  getUTCSeconds(): number {
    return this.seconds % 60;
  }
}
