import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { LiquidError } from "../errors/classes.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { checkSize, spend, spendOn } from "../limits/checks.js";
import { toPrimitive } from "../values/primitive.js";
import { inspect } from "../values/to-text.js";
import { float, type Float } from "./float.js";
import { numberIn } from "../values/instances.js";
import { isHash } from "../values/collections.js";

/** A bigint only past 2^53. */
export type Integer = number | bigint;
export type Numeric = Integer | Float;

/** Work on big integers is more than linear, so they are held to far fewer digits than a string has characters. */
export const MAX_DIGITS = 20_000;

export function isInteger(value: unknown): value is Integer {
  return Number.isInteger(value) || typeof value === "bigint";
}

export function narrow(value: bigint): Integer {
  const small = Number(value);
  return Number.isSafeInteger(small) ? small : value;
}

export function checkDigits(context: Context, digits: number): void {
  checkSize(digits, Math.min(MAX_DIGITS, context.settings.maxCharacters), "digits");
  spend(context, digits);
}

/** How arithmetic reads its operands. Text that is no number, and anything else, counts as 0. */
export function toNumeric(context: Context, value: unknown): Numeric {
  if (typeof value === "number" || kindOf(value) === "float") return value as Numeric;
  if (FAST_PATHS && typeof value === "string" && value.length <= context.settings.maxCharacters) {
    const integer = shortInteger(value);
    if (integer >= 0) return integer;
  }
  if (HAS_BUDGET) spendOn(context, value);
  const plain = toPrimitive(value);
  if (typeof plain !== "string") return typeof plain === "number" || typeof plain === "bigint" ? plain : 0;
  // A decimal library writes very large and very small numbers with an exponent, which a string may not have.
  if (isHash(value) && /e/i.test(plain) && numberIn(plain)) return float(+plain);
  const decimal = /^[\0\t-\r ]*(-?\d+\.\d+)[\0\t-\r ]*$/.exec(plain);
  return decimal ? float(Number(decimal[1])) : leadingInteger(context, plain);
}

/** The number that a few digits spell, as those from `slice` or `date` do, or -1 for any other text. */
function shortInteger(text: string): number {
  if (text.length > 15) return -1;
  let integer = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return -1;
    integer = integer * 10 + digit;
  }
  return integer;
}

/** Ruby's `String#to_i`. */
export function leadingInteger(context: Context, text: string): Integer {
  if (HAS_BUDGET) spendOn(context, text);
  const match = /^[\t-\r ]*([+-]?)(\d[\d_]*)/.exec(text);
  return match ? parseDigits(context, match[1]!, match[2]!.split("__", 1)[0]!) : 0;
}

/** Ruby's `Integer(value.to_s)`, which takes an integer or text that spells exactly one. */
export function toExactInteger(context: Context, value: unknown, ErrorClass = LiquidError): Integer {
  const plain = kindOf(value) === "float" ? value : toPrimitive(value);
  const integer = typeof plain === "string" ? parseInteger(context, plain) : plain;
  if (isInteger(integer)) return integer;
  throw new ErrorClass(`expected an integer, got ${inspect(context, value)}`);
}

/** For counts and positions, where nothing past 2^53 makes a difference. */
export function toInteger(context: Context, value: unknown, ErrorClass = LiquidError): number {
  if (FAST_PATHS && Number.isSafeInteger(value)) return value as number;
  const integer = Number(toExactInteger(context, value, ErrorClass));
  return Math.min(Math.max(integer, -Number.MAX_SAFE_INTEGER), Number.MAX_SAFE_INTEGER);
}

function parseInteger(context: Context, text: string): Integer | undefined {
  if (HAS_BUDGET) spendOn(context, text);
  const match = /^[\t-\r ]*([+-]?)(0x[\da-f][\da-f_]*|0b[01][01_]*|0o?[0-7_]*|[1-9][\d_]*)[\t-\r ]*(\0|$)/i.exec(text);
  const [, sign, digits, nul] = match ?? [];
  if (!digits || /__|[_o]$/i.test(digits)) return undefined;
  const integer = parseDigits(context, sign!, digits.replace(/^0(?=[\d_])/, "0o"));
  // Ruby reads grouped digits, and those past 64 bits, as a C string that a NUL ends. Otherwise a NUL is a fault.
  return !nul || digits.includes("_") || (BigInt(integer) ** 2n) >> 128n ? integer : undefined;
}

function parseDigits(context: Context, sign: string, grouped: string): Integer {
  checkDigits(context, grouped.length);
  const digits = grouped.replaceAll("_", "");
  const size = FAST_PATHS && digits.length < 13 ? Number(digits) : narrow(BigInt(digits));
  return sign === "-" && size ? -size : size;
}
