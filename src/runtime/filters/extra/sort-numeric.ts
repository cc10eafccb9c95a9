import type { Context } from "../../render/context.js";
import { leadingInteger } from "../../numbers/convert.js";
import { isNumber, order, toComparable } from "../../values/compare.js";
import type { MaybePromise } from "../../values/resolve.js";
import { toText } from "../../values/to-text.js";
import { sortBy } from "../sort.js";

type Numbers = (number | bigint)[];

/** Sorts by the integers in each item's text, so that `v1.2` comes before `v1.10`. Items with none go last. */
export function sortNumeric(context: Context, input: unknown, name?: unknown): MaybePromise<unknown[] | null> {
  return sortBy(
    context,
    input,
    name,
    (value) => numbersIn(context, value),
    (left, right) => compareNumbers(context, left, right),
  );
}

function numbersIn(context: Context, value: unknown): Numbers {
  const plain = toComparable(value);
  if (isNumber(plain)) return [plain];
  // The hyphen in `item-2` or `2024-01` is no minus sign.
  const found = toText(context, value).match(/(?:(?<![\p{L}\d])-)?\d+/gu);
  return found?.map((digits) => leadingInteger(context, digits)) ?? [Infinity];
}

function compareNumbers(context: Context, left: Numbers, right: Numbers): number {
  const length = Math.min(left.length, right.length);
  context.budget?.spend(length >> 3);
  for (let index = 0; index < length; index++) {
    const difference = order(context, left[index], right[index]);
    if (difference) return difference;
  }
  return left.length - right.length;
}
