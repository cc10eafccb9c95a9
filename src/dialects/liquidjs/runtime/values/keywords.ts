import { HOST_VALUE, KIND } from "../../../../runtime/brands.js";

/**
 * The value of `nil`, `empty` or `blank`. In LiquidJS these are objects with their own idea of equality, which they keep
 * when they are assigned or passed on: `nil` equals a missing value, while a `null` in the data does not.
 */
export class Keyword {
  readonly #value: "" | null | undefined;

  constructor(value: "" | null | undefined) {
    this.#value = value;
  }

  get [KIND](): "drop" {
    return "drop";
  }

  get [HOST_VALUE](): "" | null | undefined {
    return this.#value;
  }

  toLiquidValue(): "" | null | undefined {
    return this.#value;
  }

  toString(): string {
    return "";
  }
}

export const NIL = /* @__PURE__ */ new Keyword(null);
export const EMPTY = /* @__PURE__ */ new Keyword("");
export const BLANK = /* @__PURE__ */ new Keyword("");

/** Stands for `undefined` in a variable or an argument, where the core would store `null` in its place. */
export const MISSING = /* @__PURE__ */ new Keyword(undefined);

export const nilKeyword = (): Keyword => NIL;
export const emptyKeyword = (): Keyword => EMPTY;
export const blankKeyword = (): Keyword => BLANK;

export function markMissing(_: unknown, value?: unknown): unknown {
  return value === undefined ? MISSING : value;
}

export function unmarkMissing(value: unknown): unknown {
  return value === MISSING ? undefined : value;
}

/** An optional argument, whose default also applies when it is given as a missing variable. */
export function orDefault(argument: unknown, fallback: unknown): unknown {
  return argument === undefined || argument === MISSING ? fallback : argument;
}

/** A filter's `name: value` argument, which LiquidJS passes in its place among the others. */
export function namedArgument(_: unknown, name: string, value?: unknown): [string, unknown] {
  return [name, value instanceof Keyword ? value.toLiquidValue() : value];
}
