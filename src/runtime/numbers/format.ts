/** A whole number prints as an integer, with every digit. */
export function formatNumber(value: number): string {
  return Number.isSafeInteger(value) ? `${value}` : Number.isInteger(value) ? `${BigInt(value)}` : formatFloat(value);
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
