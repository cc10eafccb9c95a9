const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** Past this depth, data is told apart by identity, which also ends a cycle. */
const MAX_DEPTH = 4;

/** The same for equal plain data. Any other object is equal only to itself. */
export function argsKey(args: unknown, depth = 0): string {
  if (args === undefined) return "";
  if (typeof args === "string") return JSON.stringify(args);
  if (args === null || (typeof args !== "object" && typeof args !== "function"))
    return `${typeof args} ${(args as number | null)?.toString()}`;
  const isPlain = Array.isArray(args) || [Object.prototype, null].includes(Object.getPrototypeOf(args) as null);
  if (isPlain && depth < MAX_DEPTH) {
    return `{${Object.entries(args)
      .map(([key, value]) => `${JSON.stringify(key)}:${argsKey(value, depth + 1)}`)
      .join()}}`;
  }
  if (!identities.has(args)) identities.set(args, nextIdentity++);
  return `#${identities.get(args)}`;
}
