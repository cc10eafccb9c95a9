import type { Context } from "../../../../runtime/render/context.js";
import { jsNumber } from "../values/convert.js";

/** What is no number counts as 0, but an argument that was left out makes the result `NaN`. */
function operand(context: Context, value: unknown): number {
  if (typeof value === "number") return value || 0;
  return value === undefined ? NaN : jsNumber(context, value) || 0;
}

function subject(context: Context, input: unknown): number {
  return (typeof input === "number" ? input : jsNumber(context, input)) || 0;
}

export function jsAbs(context: Context, input: unknown): number {
  return Math.abs(subject(context, input));
}

export function jsCeil(context: Context, input: unknown): number {
  return Math.ceil(subject(context, input));
}

export function jsFloor(context: Context, input: unknown): number {
  return Math.floor(subject(context, input));
}

export function jsAtLeast(context: Context, input: unknown, ...bounds: unknown[]): number {
  return bounds.reduce((most: number, bound) => Math.max(most, subject(context, bound)), subject(context, input));
}

export function jsAtMost(context: Context, input: unknown, ...bounds: unknown[]): number {
  return bounds.reduce((least: number, bound) => Math.min(least, subject(context, bound)), subject(context, input));
}

export function jsPlus(context: Context, input: unknown, addend: unknown): number {
  return subject(context, input) + operand(context, addend);
}

export function jsMinus(context: Context, input: unknown, subtrahend: unknown): number {
  return subject(context, input) - operand(context, subtrahend);
}

export function jsTimes(context: Context, input: unknown, factor: unknown): number {
  return subject(context, input) * operand(context, factor);
}

export function jsDividedBy(context: Context, input: unknown, divisor: unknown, floors?: unknown): number {
  const quotient = subject(context, input) / operand(context, divisor);
  return floors !== undefined && subject(context, floors) ? Math.floor(quotient) : quotient;
}

/** The result has the sign of the divisor. */
export function jsModulo(context: Context, input: unknown, given: unknown): number {
  const divisor = operand(context, given);
  return ((subject(context, input) % divisor) + divisor) % divisor;
}

/** Rounds half away from zero, as the number is written: 1.005 is a little less in binary, and still gives 1.01. */
export function jsRound(context: Context, input: unknown, digits?: unknown): number {
  const value = subject(context, input);
  const places = subject(context, digits);
  if (!Number.isInteger(places)) return value;
  const magnitude = Math.abs(value);
  const rounded = places === 0 ? Math.round(magnitude) : shiftPoint(Math.round(shiftPoint(magnitude, places)), -places);
  return Number.isFinite(rounded) ? Math.sign(value) * rounded : value;
}

function shiftPoint(value: number, places: number): number {
  const text = `${value}`;
  const mark = text.indexOf("e");
  return Number(mark < 0 ? `${text}e${places}` : `${text.slice(0, mark)}e${Number(text.slice(mark + 1)) + places}`);
}

/** In spite of its name, it keeps a fraction. */
export function jsToInteger(context: Context, input: unknown): number {
  return jsNumber(context, input);
}
