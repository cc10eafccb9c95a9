import { KIND } from "../brands.js";
import { formatFloat } from "./format.js";

/** A float, even when its value is whole. Made by `float()`. */
export class Float {
  readonly #value: number;

  constructor(value: number) {
    this.#value = value;
  }

  /** @internal */
  get [KIND](): "float" {
    return "float";
  }

  /** The plain number. */
  valueOf(): number {
    return this.#value;
  }

  /** As a template prints it. */
  toString(): string {
    return formatFloat(this.#value);
  }

  /** JSON holds the plain number. */
  toJSON(): number {
    return this.#value;
  }
}

/** Marks a number as a float, so that `float(2)` prints `2.0` and divides as a float. Other numbers need no mark. */
export function float(value: number): Float | number {
  return Number.isInteger(value) ? new Float(value) : value;
}
