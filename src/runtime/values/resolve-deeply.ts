import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { checkItems, descend } from "../limits/checks.js";
import { entriesOf, isHash, isList, listOf } from "./collections.js";
import { after, afterAll, settle } from "./resolve.js";

/** Waits for a value that is about to be printed, and for the promises inside it. Gives a settled copy. */
export function settleDeeply(context: Context, value: unknown): unknown {
  return typeof value === "object" && context.suspension ? settleObject(context, value) : value;
}

function settleObject(context: Context, value: object | null): unknown {
  let visited = 0;

  function visit(settled: unknown, depth: number): unknown {
    const each = (items: readonly unknown[]): unknown[] => {
      checkItems(context, (visited += items.length));
      return items.map((item) => after(settle(context, item), (inner) => visit(inner, descend(context, depth))));
    };
    if (isHash(settled)) {
      const entries = entriesOf(context, settled);
      const values = each(entries.map((entry) => entry[1]));
      return afterAll(context, values, (done) => new Map(entries.map(([key], index) => [key, done[index]])));
    }
    if (!isList(settled) || kindOf(settled)) return settled;
    return after(listOf(context, settled), (items) => afterAll(context, each(items), (done) => done));
  }

  if (!(value instanceof Promise)) return visit(value, 0);
  return after(value, (settled) => {
    context.suspension!.check();
    return visit(settled, 0);
  });
}
