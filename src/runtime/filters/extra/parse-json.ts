import type { Context } from "../../render/context.js";
import { FilterError, messageOf } from "../../errors/classes.js";
import { checkItems, descend } from "../../limits/checks.js";
import { leadingInteger } from "../../numbers/convert.js";
import { float } from "../../numbers/float.js";
import { toText } from "../../values/to-text.js";
import { isObject } from "../../brands.js";
import { countsNamespace } from "../../limits/namespace.js";
import { noteNestedSize } from "../../limits/nested-size.js";

/** Unlike `JSON.parse`, this keeps `2.0` a float and a long integer exact. */
export function parseJson(context: Context, input: unknown): unknown {
  if (input == null) return null;
  const text = toText(context, input);
  try {
    JSON.parse(text);
  } catch (error) {
    throw new FilterError(`the input is not JSON: ${messageOf(error)}`);
  }

  // `JSON.parse` does not tell how a number was written, so each is read here and replaced by its index in `numbers`.
  const numbers: unknown[] = [];
  let depth = 0;
  let isQuoted = false;
  const indexed = text.replace(/\\.|["[\]{}]|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') isQuoted = !isQuoted;
    else if (isQuoted) return token;
    else if (token === "[" || token === "{") depth = descend(context, depth);
    else if (token === "]" || token === "}") {
      depth--;
    } else {
      return `${numbers.push(/[.eE]/.test(token) ? float(Number(token)) : leadingInteger(context, token)) - 1}`;
    }
    return token;
  });
  return JSON.parse(indexed, (_, value: unknown) => {
    if (Array.isArray(value)) checkItems(context, value.length);
    if (isObject(value) && countsNamespace(context)) noteNestedSize(context, value);
    return typeof value === "number" ? numbers[value] : value;
  });
}
