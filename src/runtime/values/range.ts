import { KIND, kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";
import { checkItems, spend, checkCharacters } from "../limits/checks.js";
import { leadingInteger, narrow, toExactInteger, type Integer } from "../numbers/convert.js";
import { formatNumber } from "../numbers/format.js";
import { toPrimitive } from "./primitive.js";

/** `(first..last)`. Its items exist only while something goes through them. */
export class Range {
  readonly #first: Integer;
  readonly #last: Integer;

  constructor(first: Integer, last: Integer) {
    this.#first = first;
    this.#last = last;
  }

  get [KIND](): "range" {
    return "range";
  }

  get first(): Integer {
    return this.#first;
  }

  get last(): Integer {
    return this.#last;
  }

  get length(): number {
    const first = this.#first;
    const last = this.#last;
    const span =
      typeof first === "number" && typeof last === "number" ? last - first : Number(BigInt(last) - BigInt(first));
    return Math.max(span + 1, 0);
  }

  at(index: number): Integer {
    const first = this.#first;
    return typeof first === "number" && Number.isSafeInteger(first + index)
      ? first + index
      : narrow(BigInt(first) + BigInt(index));
  }

  slice(start: number, end: number): Range {
    const { length } = this;
    if (start >= length) return new Range(1, 0);
    return new Range(this.at(start), end < length ? this.at(end - 1) : this.#last);
  }

  toArray(context: Context): Integer[] {
    checkItems(context, this.length);
    if (typeof this.#first === "bigint") checkCharacters(context, this.length * String(this.#first).length);
    if (HAS_BUDGET) spend(context, this.length);
    return [...this];
  }

  *[Symbol.iterator](): Iterator<Integer> {
    for (let index = 0, { length } = this; index < length; index++) yield this.at(index);
  }

  toString(): string {
    return [this.#first, this.#last].map((end) => (typeof end === "number" ? formatNumber(end) : end)).join("..");
  }
}

export function range(context: Context, first: unknown, last: unknown): Range {
  return new Range(rangeEnd(context, first), rangeEnd(context, last));
}

/** Nil and text that is no number count as 0, but a float is an error. */
function rangeEnd(context: Context, value: unknown): Integer {
  if (FAST_PATHS && Number.isSafeInteger(value)) return value as number;
  const plain = kindOf(value) === "float" ? value : (toPrimitive(value) ?? 0);
  return typeof plain === "string" ? leadingInteger(context, plain) : toExactInteger(context, plain);
}
