import { FAST_PATHS } from "../features.js";

// Shopify does arithmetic on the decimal that a float prints as, then rounds once to a float again.

export type Operator = "+" | "-" | "*" | "/" | "%";

/** `digits` × 10^-`scale` */
type Decimal = [digits: bigint, scale: number];

/** Below this a decimal has at most 15 digits, so no other decimal of that length is the same float. */
const EXACT = 1e15;
/** Enough digits of a quotient for it to round as the exact one would. */
const QUOTIENT_DIGITS = 40;

/** The power of ten that makes a number a small integer, or `NaN`. */
function unitOf(value: number): number {
  for (let unit = 1; Math.abs(value) * unit < EXACT && unit < EXACT; unit *= 10) {
    if (Math.round(value * unit) / unit === value) return unit;
  }
  return NaN;
}

export function calculate(operator: Operator, left: number | bigint, right: number | bigint): number {
  if (FAST_PATHS && typeof left === "number" && typeof right === "number") {
    const result = calculateScaled(operator, left, right);
    if (!Number.isNaN(result)) return result;
  }
  const isOrdinary = (value: number | bigint): boolean => typeof value === "bigint" || Number.isFinite(value);
  if (!isOrdinary(left) || !isOrdinary(right) || (operator === "/" && right == 0)) {
    return apply(operator, Number(left), Number(right));
  }
  const result = calculateBig(operator, toDecimal(left), toDecimal(right));
  // A bigint has no negative zero, but a product or a quotient can be one.
  return result || (operator === "*" || operator === "/" ? apply(operator, Number(left), Number(right)) : 0);
}

/** Prices and the like fit in scaled integers, on which floats are exact. Gives `NaN` for anything larger. */
function calculateScaled(operator: Operator, left: number, right: number): number {
  const leftUnit = unitOf(left);
  const rightUnit = unitOf(right);
  if (operator === "*") {
    const product = Math.round(left * leftUnit) * Math.round(right * rightUnit);
    return Number.isSafeInteger(product) && leftUnit * rightUnit < 1e22 ? product / (leftUnit * rightUnit) : NaN;
  }
  const unit = Math.max(leftUnit, rightUnit);
  const a = Math.round(left * unit);
  const b = Math.round(right * unit);
  if (!(Math.abs(a) < EXACT && Math.abs(b) < EXACT)) return NaN;
  return operator === "/" ? a / b : apply(operator, a, b) / unit;
}

function apply(operator: Operator, a: number, b: number): number {
  if (operator === "%") return flooredRemainder(a, b);
  return operator === "+" ? a + b : operator === "-" ? a - b : operator === "*" ? a * b : a / b;
}

/** The remainder takes the sign of the divisor. */
export function flooredRemainder(a: number, b: number): number {
  const remainder = a % b;
  return remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder + 0;
}

export function flooredBigRemainder(a: bigint, b: bigint): bigint {
  return ((a % b) + b) % b;
}

function calculateBig(operator: Operator, [left, leftScale]: Decimal, [right, rightScale]: Decimal): number {
  if (operator === "*") return toFloat(left * right, leftScale + rightScale);
  const scale = Math.max(leftScale, rightScale);
  const a = left * 10n ** BigInt(scale - leftScale);
  const b = right * 10n ** BigInt(scale - rightScale);
  if (operator === "%") return toFloat(flooredBigRemainder(a, b), scale);
  if (operator !== "/") return toFloat(operator === "+" ? a + b : a - b, scale);
  const precision = QUOTIENT_DIGITS + String(b).length;
  return toFloat((a * 10n ** BigInt(precision)) / b, precision);
}

function toDecimal(value: number | bigint): Decimal {
  if (typeof value === "bigint") return [value, 0];
  const [whole, fraction, exponent] = value.toExponential().split(/\.?(?<=\d\.?)(\d*)e/) as [string, string, string];
  return [BigInt(whole + fraction), fraction.length - Number(exponent)];
}

function toFloat(digits: bigint, scale: number): number {
  return Number(`${digits}e${-scale}`);
}

/** Rounds half away from zero. Gives a bigint, which is exact, when no decimal places are left. */
export function roundDecimal(value: number | bigint, places: number): number | bigint {
  const [digits, scale] = toDecimal(value);
  if (places >= scale) return places > 0 ? value : digits * 10n ** BigInt(-scale);
  const size = digits < 0n ? -digits : digits;
  if (scale - places > String(size).length) return places > 0 ? Number(value) * 0 : 0n;
  const unit = 10n ** BigInt(scale - places);
  const rounded = (size + unit / 2n) / unit;
  const result = places > 0 ? toFloat(rounded, places) : rounded * 10n ** BigInt(-places);
  return digits < 0n ? -result : result;
}

/** `roundDecimal` to a few places, for a short decimal. Gives `NaN` for any other. */
export function roundScaled(value: number, places: number): number {
  const unit = unitOf(value);
  const target = 10 ** places;
  if (unit <= target) return value;
  const step = unit / target;
  return (Math.sign(value) * Math.floor((Math.round(Math.abs(value) * unit) + step / 2) / step)) / target;
}
