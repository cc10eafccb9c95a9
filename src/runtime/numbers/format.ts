const FRACTIONS = /* @__PURE__ */ Array.from({ length: 100 }, (_, cents) => `${cents / 100}`.slice(1));

/** A whole number prints as an integer, with every digit. */
export function formatNumber(value: number): string {
  return (value | 0) === value ? `${value}` : formatLarger(value);
}

function formatLarger(value: number): string {
  if (Number.isInteger(value)) return `${Number.isSafeInteger(value) ? value : BigInt(value)}`;
  // Most floats are prices, and printing two integers is several times faster than printing a float.
  const cents = Math.round(value * 100);
  if (!(value > 0 && cents < 1e9 && cents / 100 === value)) return formatFloat(value);
  return `${Math.floor(value)}${FRACTIONS[cents % 100]!}`;
}

/** As Ruby prints a float: always with a point, and with an exponent outside 0.0001 to 10^15. */
export function formatFloat(value: number): string {
  const size = Math.abs(value);
  if (Number.isInteger(value) ? size >= 1e15 : size < 1e-4) {
    return value
      .toExponential()
      .replace(/^-?\d(?=e)/, "$&.0")
      .replace(/(?<=e.)\d$/, "0$&");
  }
  return Number.isInteger(value) ? `${1 / value < 0 ? "-" : ""}${size}.0` : `${value}`;
}
