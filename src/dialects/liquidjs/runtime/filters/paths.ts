import { isObject } from "../../../../runtime/brands.js";
import { descend, spend } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { required } from "../../../../runtime/scope/missing.js";
import { andThen, andThenAll, resolveValue } from "../../../../runtime/values/resolve.js";
import { MarkupCursor } from "../markup-cursor.js";
import { settingsOf } from "../settings.js";
import { jsString, stringify } from "../values/convert.js";
import { toValue } from "../values/drops.js";
import { readIndex, readMember } from "../values/read.js";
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
    if (value instanceof Promise) return andThen(value, (resolved) => readPath(context, resolved, keys, index));
    value = readIndex(context, value, keys[index]);
  }
  return value;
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

/** Evaluates a path with an item's properties as the variables, and the globals behind them. */
export function evaluatePath(context: Context, item: unknown, path: ItemPath): unknown {
  if (path.length === 0) return undefined;
  const keys = path.some(isObject) ? path.map((key) => (isObject(key) ? evaluatePath(context, item, key) : key)) : path;
  const value = andThenAll(context, [resolveValue(context, item), ...keys], ([variables, root, ...rest]) => {
    const name = jsString(context, toValue(root));
    const own = readMember(context, variables, name);
    const start = own !== undefined ? own : findInGlobals(context, name);
    return rest.length > 0 ? andThen(start, (resolved) => readPath(context, resolved, rest)) : start;
  });
  return settingsOf(context).strictVariables ? andThen(value, (found) => required(found, path.join("."))) : value;
}
