import { KIND } from "../brands.js";

/** Text that autoescape leaves as it is. Made by `safe()`. */
export class SafeString {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  /** @internal */
  get [KIND](): "safe" {
    return "safe";
  }

  /** The plain text. */
  valueOf(): string {
    return this.#text;
  }

  /** As a template prints it. */
  toString(): string {
    return this.#text;
  }

  /** JSON holds the plain text. */
  toJSON(): string {
    return this.#text;
  }
}

/** Marks text as already escaped, so that autoescape prints it as it is. Never give it text from a stranger. */
export function safe(text: string | SafeString): SafeString {
  return new SafeString(String(text));
}
