import { isObject, kindOf } from "../../../runtime/brands.js";
import { FilterError } from "../../../runtime/errors/classes.js";
import { property } from "../../../runtime/filters/items.js";
import { spend, spendOn } from "../../../runtime/limits/checks.js";
import { leadingInteger } from "../../../runtime/numbers/convert.js";
import { float } from "../../../runtime/numbers/float.js";
import type { Context } from "../../../runtime/render/context.js";
import { isDate } from "../../../runtime/values/builtins.js";
import { isList } from "../../../runtime/values/collections.js";
import { textOf } from "../../../runtime/values/primitive.js";
import { resolveDeeply } from "../../../runtime/values/resolve-deeply.js";
import { andThen } from "../../../runtime/values/resolve.js";
import { inspect, toText } from "../../../runtime/values/to-text.js";

const NUMERAL = /^[\t-\r ]*-?(?:\d+(\.\d*)?|(\.\d+))[\t-\r ]*$/;

/**
 * Makes the function by which `where`, `find`, `sort` and `group_by` read an item's property. A name with dots is a path,
 * and text that spells a number is that number. In an async render the function may give a promise.
 */
export function propertyReader(context: Context, name: unknown): (item: unknown) => unknown {
  const keys = toText(context, name).split(".");

  function follow(value: unknown, index: number): unknown {
    for (; !(value instanceof Promise); index++) {
      if (index === keys.length) return isList(value) ? resolveDeeply(context, value) : asNumeral(context, value);
      // A path that runs out before its last key gives false, and not nil.
      if (keys.length > 1 && !canBeIndexed(value)) return false;
      value = readProperty(context, value, keys[index]!);
    }
    return andThen(value, (resolved) => follow(resolved, index));
  }
  return (item) => follow(item, 0);
}

function canBeIndexed(value: unknown): boolean {
  if (typeof value === "string" || Number.isInteger(value)) return true;
  return isObject(value) && kindOf(value) !== "float" && !isDate(value);
}

function readProperty(context: Context, item: unknown, key: string): unknown {
  spend(context, 1);
  if (canBeIndexed(item) && !Array.isArray(item)) return property(context, item, key);
  throw new FilterError(`cannot read ${inspect(context, key)} of ${inspect(context, item).slice(0, 100)}`);
}

function asNumeral(context: Context, value: unknown): unknown {
  const text = textOf(value);
  if (text === undefined) return value;
  spendOn(context, text);
  const match = NUMERAL.exec(text);
  if (!match) return value;
  return (match[1] ?? match[2]) ? float(Number(text)) : leadingInteger(context, text);
}
