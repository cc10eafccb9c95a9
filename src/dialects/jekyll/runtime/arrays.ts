import { FilterError } from "../../../runtime/errors/classes.js";
import { first, join, last } from "../../../runtime/filters/arrays.js";
import { push, sample, unshift } from "../../../runtime/filters/extra/arrays.js";
import { itemsOf } from "../../../runtime/filters/extra/sequence.js";
import { checked } from "../../../runtime/limits/checks.js";
import { toInteger } from "../../../runtime/numbers/convert.js";
import type { Context } from "../../../runtime/render/context.js";
import { listOf } from "../../../runtime/values/collections.js";
import { unlessText } from "../../../runtime/values/members.js";
import { andThen, type MaybePromise } from "../../../runtime/values/resolve.js";
import { toText } from "../../../runtime/values/to-text.js";
import { isArray, wrongType } from "./operands.js";

// In Jekyll's Liquid, a string has no first or last character.

export function jekyllFirst(context: Context, input: unknown): unknown {
  return first(context, unlessText(input));
}

export function jekyllLast(context: Context, input: unknown): unknown {
  return last(context, unlessText(input));
}

// The next five filters give back an input that is no array.

export function jekyllPush(context: Context, input: unknown, item: unknown): unknown {
  return isArray(input) ? push(context, input, item) : input;
}

export function jekyllUnshift(context: Context, input: unknown, item: unknown): unknown {
  return isArray(input) ? unshift(context, input, item) : input;
}

export function jekyllPop(context: Context, input: unknown, count: unknown = 1): unknown {
  if (!isArray(input)) return input;
  const dropped = toCount(context, count);
  return andThen(listOf(context, input), (items) => items.slice(0, Math.max(items.length - dropped, 0)));
}

export function jekyllShift(context: Context, input: unknown, count: unknown = 1): unknown {
  if (!isArray(input)) return input;
  const dropped = toCount(context, count);
  return andThen(listOf(context, input), (items) => items.slice(dropped));
}

/** A count that is no integer stands for 1. */
export function jekyllSample(context: Context, input: unknown, count?: unknown): unknown {
  if (!isArray(input)) return input;
  return sample(context, input, /^\s*[+-]?\d+\s*$/.test(toText(context, count)) ? toCount(context, count) : 1);
}

function toCount(context: Context, value: unknown): number {
  const count = toInteger(context, value, FilterError);
  if (count < 0) throw wrongType(context, "a count of 0 or more", value);
  return count;
}

export function jekyllSentence(context: Context, input: unknown, connector: unknown = "and"): MaybePromise<string> {
  if (input === "") return "";
  if (!isArray(input)) throw wrongType(context, "an array", input);
  return andThen(itemsOf(context, input), (items) => {
    const final = toText(context, items.pop());
    if (items.length === 0) return final;
    const ending = ` ${toText(context, connector)} ${final}`;
    if (items.length === 1) return checked(context, toText(context, items[0]) + ending);
    return andThen(join(context, items, ", "), (others) => checked(context, `${others},${ending}`));
  });
}
