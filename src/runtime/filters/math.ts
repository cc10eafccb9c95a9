import type { Context } from "../render/context.js";
import { FilterError } from "../errors/classes.js";
import { FAST_PATHS } from "../features.js";
import { checkDigits, isInteger, narrow, toNumeric, type Integer, type Numeric } from "../numbers/convert.js";
import {
  calculate,
  flooredBigRemainder,
  flooredRemainder,
  roundDecimal,
  roundScaled,
  type Operator,
} from "../numbers/decimal.js";
import { float } from "../numbers/float.js";

// Each operator begins with the case of small integers, in a function short enough for V8 to inline.

const isSmall = /* @__PURE__ */ (() => Number.isSafeInteger)() as (value: unknown) => value is number;

export function plus(context: Context, left: unknown, right: unknown): Numeric {
  return FAST_PATHS && isSmall(left) && isSmall(right) && isSmall(left + right)
    ? left + right
    : operate(context, "+", left, right);
}

export function minus(context: Context, left: unknown, right: unknown): Numeric {
  return FAST_PATHS && isSmall(left) && isSmall(right) && isSmall(left - right)
    ? left - right
    : operate(context, "-", left, right);
}

export function times(context: Context, left: unknown, right: unknown): Numeric {
  // Adding zero turns -0, which is no integer, into 0.
  return FAST_PATHS && isSmall(left) && isSmall(right) && isSmall(left * right)
    ? left * right + 0
    : operate(context, "*", left, right);
}

export function dividedBy(context: Context, left: unknown, right: unknown): Numeric {
  return FAST_PATHS && isSmall(left) && isSmall(right) && right > 0
    ? Math.floor(left / right)
    : operate(context, "/", left, right);
}

export function modulo(context: Context, left: unknown, right: unknown): Numeric {
  return FAST_PATHS && isSmall(left) && isSmall(right) && right > 0
    ? flooredRemainder(left, right)
    : operate(context, "%", left, right);
}

function operate(context: Context, operator: Operator, leftValue: unknown, rightValue: unknown): Numeric {
  const left = toNumeric(context, leftValue);
  const right = toNumeric(context, rightValue);
  const integers = isInteger(left) && isInteger(right);
  // A float divided by zero is infinite.
  if (right.valueOf() == 0 && (operator === "%" || (operator === "/" && integers))) {
    throw new FilterError("cannot divide by zero");
  }
  if (integers) return narrow(operateOnIntegers(context, operator, BigInt(left), BigInt(right)));
  return float(calculate(operator, left.valueOf(), right.valueOf()));
}

function operateOnIntegers(context: Context, operator: Operator, left: bigint, right: bigint): bigint {
  const digits = (value: bigint): number => value.toString(16).length * Math.log10(16);
  checkDigits(context, operator === "*" ? digits(left) + digits(right) : Math.max(digits(left), digits(right)));
  if (operator === "+") return left + right;
  if (operator === "-") return left - right;
  if (operator === "*") return left * right;
  const remainder = flooredBigRemainder(left, right);
  return operator === "%" ? remainder : (left - remainder) / right;
}

export function abs(context: Context, input: unknown): Numeric {
  const value = toNumeric(context, input);
  if (typeof value === "bigint") return value < 0n ? -value : value;
  return typeof value === "number" ? Math.abs(value) : float(Math.abs(value.valueOf()));
}

export function atLeast(context: Context, input: unknown, minimum: unknown): Numeric {
  const [value, bound] = [toNumeric(context, input), toNumeric(context, minimum)];
  return bound.valueOf() > value.valueOf() ? bound : value;
}

export function atMost(context: Context, input: unknown, maximum: unknown): Numeric {
  const [value, bound] = [toNumeric(context, input), toNumeric(context, maximum)];
  return bound.valueOf() < value.valueOf() ? bound : value;
}

export function ceil(context: Context, input: unknown): Integer {
  const value = finite(context, input);
  return typeof value === "bigint" ? value : Math.ceil(value) + 0;
}

export function floor(context: Context, input: unknown): Integer {
  const value = finite(context, input);
  return typeof value === "bigint" ? value : Math.floor(value) + 0;
}

export function round(context: Context, input: unknown, precision?: unknown): Numeric {
  const value = toNumeric(context, input);
  const places = Math.trunc(Number(finite(context, precision)));
  if (places >= 0 && isInteger(value)) return value;
  if (places > 0 && !Number.isFinite(value.valueOf())) return value;
  const plain = finite(context, value);
  const quick =
    FAST_PATHS && typeof plain === "number" && places >= 0 && places < 15 ? roundScaled(plain, places) : NaN;
  if (!Number.isNaN(quick)) return places > 0 ? float(quick) : quick + 0;
  const rounded = roundDecimal(plain, places);
  return typeof rounded === "bigint" ? narrow(rounded) : float(rounded);
}

function finite(context: Context, input: unknown): number | bigint {
  const value = toNumeric(context, input).valueOf();
  if (typeof value === "number" && !Number.isFinite(value)) throw new FilterError(`cannot round ${value}`);
  return value;
}
