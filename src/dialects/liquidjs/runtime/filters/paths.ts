import { isObject } from "../../../../runtime/brands.js";
import type { ItemEvaluator } from "../../../../runtime/filters/extra/item-evaluator.js";
import { descend, spend } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { required } from "../../../../runtime/scope/missing.js";
import { andThen, andThenAll, resolveValue } from "../../../../runtime/values/resolve.js";
import { MarkupCursor } from "../markup-cursor.js";
import { settingsOf } from "../settings.js";
import { jsString, stringify } from "../values/convert.js";
import { toValue } from "../values/drops.js";
import { readIndex, readKey, readMember } from "../values/read.js";
import { findInGlobals } from "../values/variables.js";

// The properties that list filters are given by name. `map`, `sort` and `sum` split the name at its dots, while `where`
// and its kin read it as the template would read a variable.

/** A key that is itself a path was written in brackets. */
export type ItemPath = (string | number | ItemPath)[];

export function dottedPath(context: Context, property: unknown): string[] {
  const name = stringify(context, property);
  return name.includes(".") ? name.split(".") : [name];
}

export function readPath(context: Context, item: unknown, keys: readonly unknown[], from = 0): unknown {
  let value = resolveValue(context, item);
  spend(context, keys.length);
  for (let index = from; index < keys.length; index++) {
    if (value instanceof Promise) return readPathLater(context, value, keys, index);
    const key = keys[index];
    value = typeof key === "string" ? readKey(context, value, key) : readIndex(context, value, key);
  }
  return value;
}

/** A closure in the loop above would slow down every iteration. */
function readPathLater(context: Context, pending: Promise<unknown>, keys: readonly unknown[], from: number): unknown {
  return andThen(pending, (resolved) => readPath(context, resolved, keys, from));
}

export function parsePath(context: Context, property: unknown): ItemPath {
  const text = stringify(context, property);
  return /^[\w-]+$/.test(text) ? [text] : readKeys(context, new MarkupCursor(text), 0);
}

function readKeys(context: Context, cursor: MarkupCursor, depth: number): ItemPath {
  const keys: ItemPath = [];
  const first = cursor.readWord();
  if (first) keys.push(first);
  for (;;) {
    if (cursor.accept("[")) {
      cursor.skipBlanks();
      keys.push(cursor.readString() ?? cursor.readNumber() ?? readKeys(context, cursor, descend(context, depth)));
      cursor.skipPast("]");
    } else {
      const name = cursor.accept(".") && cursor.readWord();
      if (!name) return keys;
      keys.push(name);
    }
  }
}

/** Gives a function that evaluates a path with an item's properties as the variables, and the globals behind them. */
export function pathEvaluator(context: Context, path: ItemPath): ItemEvaluator {
  if (path.length === 0) return () => undefined;
  const evaluate = path.some(isObject) ? withComputedKeys(context, path) : withKeys(context, path);
  if (!settingsOf(context).strictVariables) return evaluate;
  return (item) => andThen(evaluate(item), (value) => required(value, path.join(".")));
}

function withComputedKeys(context: Context, path: ItemPath): ItemEvaluator {
  const keys = path.map((key) => (isObject(key) ? pathEvaluator(context, key) : () => key));
  return (item) =>
    andThenAll(
      context,
      keys.map((key) => key(item)),
      (values) => withKeys(context, values)(item),
    );
}

function withKeys(context: Context, [root, ...rest]: readonly unknown[]): ItemEvaluator {
  const name = jsString(context, toValue(root));
  const readRest = (start: unknown): unknown => readPath(context, start, rest);
  const read = (variables: unknown): unknown => {
    const own = readMember(context, variables, name);
    const start = own !== undefined ? own : findInGlobals(context, name);
    return rest.length > 0 ? andThen(start, readRest) : start;
  };
  return (item) => andThen(resolveValue(context, item), read);
}
