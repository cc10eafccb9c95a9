import { matchEnd } from "../lexer/characters.js";
import { quoted } from "../source/diagnostics.js";
import { narrow } from "../runtime/numbers/convert.js";
import { float } from "../runtime/numbers/float.js";
import { checkDataDepth, DataFault, withEntry, type DataObject } from "../source/data/values.js";

/** Finds what `JSON.parse` would lose: a float such as 2.0, digits past 2^53, or the position of a numeric key. */
const NEEDS_CARE = /[:,[]\s*-?(?:[\d.]{16}|\d+\.0+(?!\d)|[\d.]+[eE])|"\d+"\s*:/;

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN_CHARACTERS = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const UNEXPECTED_WORD = /[\p{L}\p{N}_]{1,50}|[^]/uy;
const CONSTANTS = [true, false, null];

/** Throws a `DataFault`. */
export function parseJsonData(text: string): unknown {
  try {
    if (!NEEDS_CARE.test(text)) return JSON.parse(text);
  } catch {
    // The engine's message often lacks the position, so the reader below finds the fault again.
  }
  return new JsonReader(text).document();
}

class JsonReader {
  #offset = 0;

  constructor(private readonly text: string) {}

  document(): unknown {
    const value = this.#value(0);
    if (this.#peek() !== undefined) throw this.#unexpected("the end of the file");
    return value;
  }

  #value(depth: number): unknown {
    const first = this.#peek();
    checkDataDepth(depth, this.#offset);
    if (first === '"') return this.#string();
    if (this.#accept("{")) return this.#restOfObject(depth + 1);
    if (this.#accept("[")) return this.#restOfArray(depth + 1);
    const end = matchEnd(NUMBER, this.text, this.#offset);
    if (end > this.#offset) return toNumber(this.text.slice(this.#offset, (this.#offset = end)));
    const constant = CONSTANTS.find((value) => this.text.startsWith(`${value}`, this.#offset));
    if (constant === undefined) throw this.#unexpected("a value");
    this.#offset += `${constant}`.length;
    return constant;
  }

  #restOfObject(depth: number): DataObject {
    let hash: DataObject = {};
    if (this.#accept("}")) return hash;
    do {
      if (this.#peek() !== '"') throw this.#unexpected("a key in double quotes");
      const key = this.#string();
      if (!this.#accept(":")) throw this.#unexpected('":"');
      hash = withEntry(hash, key, this.#value(depth));
    } while (this.#continues("}"));
    return hash;
  }

  #restOfArray(depth: number): unknown[] {
    const items: unknown[] = [];
    if (this.#accept("]")) return items;
    do items.push(this.#value(depth));
    while (this.#continues("]"));
    return items;
  }

  /** Passes the comma before another item, or the bracket after the last. */
  #continues(closer: string): boolean {
    if (this.#accept(closer)) return false;
    const comma = this.#offset;
    if (!this.#accept(",")) throw this.#unexpected(`"," or "${closer}"`);
    if (this.#peek() === closer) throw new DataFault(`JSON allows no comma before "${closer}"`, comma);
    return true;
  }

  #string(): string {
    const { text } = this;
    const start = this.#offset;
    const plainEnd = matchEnd(PLAIN_CHARACTERS, text, start + 1);
    let end = plainEnd;
    while (text[end] === "\\") {
      const next = matchEnd(ESCAPE, text, end);
      if (next === end) throw new DataFault("this is no escape; write a backslash as \\\\", end, end + 2);
      end = matchEnd(PLAIN_CHARACTERS, text, next);
    }
    if (/^[\r\n]?$/.test(text[end] ?? "")) throw new DataFault('this string has no closing "', start, end);
    if (text[end] !== '"') throw new DataFault("a control character in a string has to be escaped", end);
    this.#offset = end + 1;
    return end === plainEnd ? text.slice(start + 1, end) : (JSON.parse(text.slice(start, end + 1)) as string);
  }

  /** The next character that is not whitespace. */
  #peek(): string | undefined {
    let next = this.text[this.#offset];
    while (next === " " || next === "\n" || next === "\r" || next === "\t") next = this.text[++this.#offset];
    return next;
  }

  #accept(mark: string): boolean {
    const found = this.#peek() === mark;
    if (found) this.#offset++;
    return found;
  }

  #unexpected(expected: string): DataFault {
    const start = this.#offset;
    const end = matchEnd(UNEXPECTED_WORD, this.text, start);
    if (end === start) return new DataFault(`expected ${expected}, but the file ends`, this.text.trimEnd().length);
    const found = this.text[start] === '"' ? "a string" : quoted(this.text.slice(start, end));
    return new DataFault(`expected ${expected}, found ${found === '"/"' ? "a comment" : found}`, start, end);
  }
}

function toNumber(text: string): unknown {
  if (/[.eE]/.test(text)) return float(Number(text));
  return text.length < 16 ? Number(text) : narrow(BigInt(text));
}
