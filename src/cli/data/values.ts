/** A fault in a data file, between two offsets. */
export class DataFault extends Error {
  constructor(
    message: string,
    readonly start: number,
    readonly end = start + 1,
  ) {
    super(message);
  }
}

/** Keeps the parsers' recursion off the end of the stack. */
const MAX_DEPTH = 1000;

export function checkDepth(depth: number, offset: number): void {
  if (depth > MAX_DEPTH) throw new DataFault(`the data is nested more than ${MAX_DEPTH} deep`, offset);
}

export type Hash = Record<string, unknown> | Map<string, unknown>;

/**
 * Adds an entry, and gives the hash to go on with. An object would move a key such as "2024" to the front, so a hash
 * becomes a Map at the first one, and a loop sees the order of the file.
 */
export function withEntry(hash: Hash, key: string, value: unknown): Hash {
  if (hash instanceof Map) return hash.set(key, value);
  if (key.charCodeAt(0) <= 0x39 && /^\d+$/.test(key)) return new Map(Object.entries(hash)).set(key, value);
  if (key !== "__proto__") {
    hash[key] = value;
  } else {
    Object.defineProperty(hash, key, { value, enumerable: true, writable: true, configurable: true });
  }
  return hash;
}
