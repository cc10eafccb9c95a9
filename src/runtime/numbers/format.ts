import { FAST_PATHS } from "../features.js";

const FRACTIONS = /* @__PURE__ */ Array.from({ length: 100 }, (_, cents) => `${cents / 100}`.slice(1));

/** A whole number prints as an integer, with every digit. */
export function formatNumber(value: number): string {
  return FAST_PATHS ? ((value | 0) === value ? `${value | 0}` : formatQuickly(value)) : formatPlainly(value);
}

function formatPlainly(value: number): string {
  return Number.isInteger(value) ? `${BigInt(value)}` : formatFraction(value);
}

/** Most floats are prices, and printing two integers is several times faster than printing a float. */
function formatQuickly(value: number): string {
  // `| 0` keeps to integer arithmetic. Whatever it spoils fails the test.
  const cents = (value * 100 + 0.5) | 0;
  if (value > 0 && cents / 100 === value) return `${value | 0}${FRACTIONS[cents % 100]!}`;
  return Number.isSafeInteger(value) ? `${value}` : formatPlainly(value);
}

// Ruby prints a float with a point, and with an exponent outside 0.0001 to 10^15.

function formatFraction(value: number): string {
  return Math.abs(value) < 1e-4 ? formatExponent(value) : `${value}`;
}

export function formatFloat(value: number): string {
  if (!Number.isInteger(value)) return formatFraction(value);
  return Math.abs(value) < 1e15 ? `${1 / value < 0 ? "-" : ""}${Math.abs(value)}.0` : formatExponent(value);
}

function formatExponent(value: number): string {
  return value
    .toExponential()
    .replace(/^-?\d(?=e)/, "$&.0")
    .replace(/(?<=e.)\d$/, "0$&");
}
