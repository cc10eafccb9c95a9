import { isObject, kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { spend } from "../limits/checks.js";
import { narrow } from "../numbers/convert.js";
import { equals } from "../values/compare.js";
import { type MaybePromise } from "../values/resolve.js";
import { toText } from "../values/to-text.js";
import { NO_PROPERTIES, withProperties } from "./items.js";
import { isDate, isMap } from "../values/builtins.js";

export function uniq(context: Context, input: unknown, name?: unknown): MaybePromise<unknown[] | null> {
  const firstOfEach = (items: unknown[], values: readonly unknown[]): unknown[] | null => {
    if (values.includes(NO_PROPERTIES)) return null;
    const isNew = noveltyTest(context);
    return items.filter((_, index) => isNew(values[index]));
  };
  return withProperties(context, input, name ?? undefined, firstOfEach, 2);
}

/** Lists, hashes and times are sorted into buckets by how they print, which avoids comparing every pair. */
function noveltyTest(context: Context): (value: unknown) => boolean {
  const simple = new Set<unknown>();
  const buckets = new Map<string, unknown[]>();
  return (value) => {
    const kind = kindOf(value);
    let plain = value;
    if (kind === "safe") plain = String(value);
    else if (typeof value === "bigint") plain = narrow(value);
    if (simple.size === simple.add(plain).size) return false;
    if (typeof plain !== "object" || plain === null || kind === "drop") return true;
    const print = fingerprint(context, plain);
    const bucket = buckets.get(print) ?? [];
    if (bucket.some((other) => equals(context, other, plain))) return false;
    buckets.set(print, [...bucket, plain]);
    return true;
  };
}

/** The same for equal values, whatever the order of their keys. It looks only a little way into cyclic data. */
function fingerprint(context: Context, value: unknown, levels = 3): string {
  spend(context, 1);
  if (!isObject(value) || kindOf(value) || isDate(value)) {
    return typeof value === "function" ? "" : toText(context, value).slice(-200);
  }
  if (levels === 0) return "";
  const entries = isMap(value) ? [...value] : Object.entries(value);
  return entries
    .map(([, item]) => fingerprint(context, item, levels - 1))
    .sort()
    .join();
}
