import type { Context } from "../render/context.js";
import { UndefinedError } from "../errors/classes.js";
import { resolveValue } from "../values/resolve.js";

// In generated code `undefined` means missing and `null` means nil. These stand around a look-up according to the
// `undefined` option.

export function required(value: unknown, path: string): unknown {
  if (value === undefined) throw new UndefinedError(`"${path}" is undefined`);
  return value;
}

export function described(value: unknown, path: string): unknown {
  return value === undefined ? `[undefined: ${path}]` : value;
}

export function supplied(context: Context, value: unknown, path: string): unknown {
  return value === undefined ? resolveValue(context, context.settings.supplyUndefined!(path)) : value;
}
