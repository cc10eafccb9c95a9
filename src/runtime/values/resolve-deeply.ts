import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { checkItems, descend } from "../limits/checks.js";
import { entriesOf, isHash, isList, listOf } from "./collections.js";
import { andThen, andThenAll, resolveValue } from "./resolve.js";

/** Waits for a value that is about to be printed, and for the promises inside it. Gives a settled copy. */
export function resolveDeeply(context: Context, value: unknown): unknown {
  return typeof value === "object" && context.suspension ? resolveObject(context, value) : value;
}

function resolveObject(context: Context, value: object | null): unknown {
  let visited = 0;

  function visit(resolved: unknown, depth: number): unknown {
    const each = (items: readonly unknown[]): unknown[] => {
      checkItems(context, (visited += items.length));
      return items.map((item) =>
        andThen(resolveValue(context, item), (inner) => visit(inner, descend(context, depth))),
      );
    };
    if (isHash(resolved)) {
      const entries = entriesOf(context, resolved);
      const values = each(entries.map((entry) => entry[1]));
      return andThenAll(context, values, (done) => new Map(entries.map(([key], index) => [key, done[index]])));
    }
    if (!isList(resolved) || kindOf(resolved)) return resolved;
    return andThen(listOf(context, resolved), (items) => andThenAll(context, each(items), (done) => done));
  }

  if (!(value instanceof Promise)) return visit(value, 0);
  return andThen(value, (resolved) => {
    context.suspension!.check();
    return visit(resolved, 0);
  });
}
