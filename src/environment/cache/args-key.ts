const identities = new WeakMap<object, number>();
/** Not every engine lets a symbol be a weak key. */
const symbols = new Map<symbol, number>();
let nextIdentity = 0;

/** Past this depth, data is told apart by identity, which also ends a cycle. */
const MAX_DEPTH = 4;

/** The same for equal plain data. Any other object is equal only to itself. */
export function argsKey(args: unknown, depth = 0): string {
  if (args === undefined) return "";
  if (typeof args === "string") return JSON.stringify(args);
  if (typeof args === "symbol") return identityOf(symbols, args);
  if (args === null || (typeof args !== "object" && typeof args !== "function")) {
    return `${typeof args} ${(args as number | null)?.toString()}`;
  }
  const isPlain = Array.isArray(args) || [Object.prototype, null].includes(Object.getPrototypeOf(args) as null);
  if (isPlain && depth < MAX_DEPTH) {
    return `{${Object.entries(args)
      .map(([key, value]) => `${JSON.stringify(key)}:${argsKey(value, depth + 1)}`)
      .join()}}`;
  }
  return identityOf(identities, args);
}

function identityOf<Key>(
  known: { get(key: Key): number | undefined; set(key: Key, id: number): unknown },
  key: Key,
): string {
  if (known.get(key) === undefined) known.set(key, nextIdentity++);
  return `#${known.get(key)}`;
}
