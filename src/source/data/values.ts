import { LiquidError } from "../../runtime/errors/classes.js";
import type { Source } from "../source.js";

/** A fault in a data file or in front matter, between two offsets. */
export class DataFault extends Error {
  constructor(
    message: string,
    readonly start: number,
    readonly end = start + 1,
  ) {
    super(message);
  }
}

/** The error that the user sees for a fault. `format` is what was being read, such as "YAML data". */
export function dataError(fault: DataFault, format: string, source: Source): LiquidError {
  const { templateName, path, label, line, column, frame } = source.place(fault);
  const message = `Invalid ${format} (${label}:${line}:${column}): ${fault.message}`;
  const error = new LiquidError(fault.message, { code: "load-error" });
  return Object.assign(error, { message, templateName, path, line, column, frame });
}

/** Keeps the parsers' recursion off the end of the stack. */
const MAX_DEPTH = 1000;

export function checkDataDepth(depth: number, offset: number): void {
  if (depth > MAX_DEPTH) throw new DataFault(`the data is nested more than ${MAX_DEPTH} deep`, offset);
}

export type DataObject = Record<string, unknown> | Map<string, unknown>;

export function isDataObject(value: unknown): value is DataObject {
  return value instanceof Map || (!!value && Object.getPrototypeOf(value) === Object.prototype);
}

/** Checks that the value of a whole document can serve as a template's variables. */
export function asVariables(value: unknown, text: string): DataObject {
  if (isDataObject(value)) return value;
  const found = Array.isArray(value) ? "a list" : "a single value";
  const advice = /^\s*[\w-]+:\S/.test(text) ? '; put a space after ":"' : "";
  const message = `the data has to be an object with a key for each variable, not ${found}${advice}`;
  throw new DataFault(message, text.search(/\S/));
}

/**
 * Adds an entry, and gives the hash to continue with. An object would move a key such as "2024" to the front, so a hash
 * becomes a Map at the first one, and a loop sees the order of the file.
 */
export function withEntry(hash: DataObject, key: string, value: unknown): DataObject {
  if (hash instanceof Map) return hash.set(key, value);
  if (key.charCodeAt(0) <= 0x39 && /^\d+$/.test(key)) return new Map(Object.entries(hash)).set(key, value);
  if (key !== "__proto__") {
    hash[key] = value;
  } else {
    Object.defineProperty(hash, key, { value, enumerable: true, writable: true, configurable: true });
  }
  return hash;
}
