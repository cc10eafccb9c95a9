import { FilterError } from "../../../runtime/errors/classes.js";
import type { Context } from "../../../runtime/render/context.js";
import { isList, isRange, type List } from "../../../runtime/values/collections.js";
import { textOf } from "../../../runtime/values/primitive.js";
import { inspect, toText } from "../../../runtime/values/to-text.js";

// Shopify's filters convert their input. Many of Jekyll's do not, and stop the build on a value of the wrong type.

export function wrongType(context: Context, expected: string, value: unknown): FilterError {
  return new FilterError(`expected ${expected}, got ${inspect(context, value).slice(0, 100)}`);
}

export function requireText(context: Context, value: unknown): string {
  if (textOf(value) === undefined) throw wrongType(context, "a string", value);
  return toText(context, value);
}

/** Any list but a range, which in Ruby has few of an array's methods. */
export function isArray(value: unknown): value is List {
  return isList(value) && !isRange(value);
}
