import type { Context } from "../../render/context.js";
import { FilterError } from "../../errors/classes.js";
import { leadingInteger, type Integer } from "../../numbers/convert.js";
import { isDate } from "../../values/builtins.js";
import { toComparable } from "../../values/compare.js";

/** As in Jekyll, a fraction is cut off, text is read as far as it has digits, and a time gives its seconds since 1970. */
export function asInteger(context: Context, input: unknown): Integer {
  const plain = toComparable(input);
  if (typeof plain === "bigint") return plain;
  if (typeof plain === "string") return leadingInteger(context, plain);
  if (isDate(plain)) return Math.floor(plain.getTime() / 1000) || 0;
  if (typeof plain !== "number") return plain === true ? 1 : 0;
  if (!Number.isFinite(plain)) throw new FilterError(`${plain} is not a number that an integer can hold`);
  return Math.trunc(plain) || 0;
}
