import type { Diagnostic } from "../source/diagnostics.js";
import type { Position, Source } from "../source/source.js";

/** A token or a node with a `Position` in place of each offset. */
export type WithPositions<T> = T extends Diagnostic
  ? T
  : T extends object
    ? { [Key in keyof T]: Key extends "start" | "end" ? Position : WithPositions<T[Key]> }
    : T;

/** A diagnostic has its positions already, and what a custom tag has parsed is the application's own data. */
const OPAQUE_FIELDS = new Set(["diagnostic", "parsed"]);

/** Copies tokens or a tree for the public API. It does not recurse, so it handles whatever depth the parser does. */
export function withPositions<T extends object>(original: T, source: Source): WithPositions<T> {
  const pending: Record<string, unknown>[] = [];
  function copy(part: object): object {
    const shallow = Array.isArray(part) ? part.slice() : { ...part };
    pending.push(shallow);
    return shallow;
  }

  const root = copy(original);
  for (let part; (part = pending.pop());) {
    for (const [key, value] of Object.entries(part)) {
      if (key === "start" || key === "end") part[key] = source.position(value as number);
      else if (typeof value === "object" && value !== null && !OPAQUE_FIELDS.has(key)) part[key] = copy(value);
    }
  }
  return root as WithPositions<T>;
}
