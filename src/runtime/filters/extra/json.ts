import { isObject } from "../../brands.js";
import { FilterError } from "../../errors/classes.js";
import { FAST_PATHS } from "../../features.js";
import type { Context } from "../../render/context.js";
import { toPrimitive } from "../../values/primitive.js";
import { JsonWriter, primitiveJson } from "./json-writer.js";
import { keyword, type Keywords } from "./keywords.js";

/** As in `JSON.stringify`. */
const MAX_INDENT = 10;

/** Nothing in the result can end a `<script>`. It has quotes, though, so autoescape escapes it like any other text. */
export function json(context: Context, input: unknown, keywords: Keywords, indent?: unknown): unknown {
  const spaces = indentation(indent ?? keyword(keywords, "indent"));
  if (FAST_PATHS && !isObject(input)) return primitiveJson(context, input);
  return new JsonWriter(context, spaces, false).write(input, 0);
}

/** `json` for a person to read: it marks a cycle instead of failing. */
export function inspectJson(context: Context, input: unknown, keywords: Keywords, indent?: unknown): unknown {
  return new JsonWriter(context, indentation(indent ?? keyword(keywords, "indent")), true).write(input, 0);
}

/** A number of spaces, or the whitespace itself. Anything else would not be JSON. */
function indentation(given: unknown): string {
  const plain = toPrimitive(given) ?? 0;
  if (typeof plain === "string" && /^[\t ]*$/.test(plain)) return plain.slice(0, MAX_INDENT);
  const spaces = isObject(plain) ? NaN : Number(plain);
  if (Number.isNaN(spaces)) throw new FilterError("the indent must be a number, or a string of spaces or tabs");
  return " ".repeat(Math.max(Math.min(spaces, MAX_INDENT), 0));
}
