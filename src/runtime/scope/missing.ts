import type { Context } from "../render/context.js";
import { UndefinedError } from "../errors/classes.js";
import { resolveValue } from "../values/resolve.js";
import { hiddenKeyAdvice } from "../values/instance-rules.js";

// In generated code `undefined` means missing and `null` means nil. The `undefined` option chooses which of
// these functions receives the result of a look-up.

/** Whether `required` would throw. */
export function isMissing(value: unknown): boolean {
  return value === undefined;
}

export function required(value: unknown, path: string, context?: Context): unknown {
  if (value !== undefined) return value;
  throw new UndefinedError(`"${path}" is undefined${context ? hiddenKeyAdvice(context, path) : ""}`);
}

export function described(value: unknown, path: string): unknown {
  return value === undefined ? `[undefined: ${path}]` : value;
}

export function supplied(context: Context, value: unknown, path: string): unknown {
  return value === undefined ? resolveValue(context, context.settings.supplyUndefined!(path)) : value;
}
