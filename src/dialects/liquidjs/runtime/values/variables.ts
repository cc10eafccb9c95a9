import { isObject } from "../../../../runtime/brands.js";
import type { Context } from "../../../../runtime/render/context.js";
import { required as requireDefined } from "../../../../runtime/scope/missing.js";
import { findBinding, type Scope } from "../../../../runtime/scope/scope.js";
import { isMap } from "../../../../runtime/values/builtins.js";
import { readKey as readEntry, type KeyReader } from "../../../../runtime/values/read.js";
import { jsString, ownKeys } from "./convert.js";
import { toValue } from "./drops.js";
import { unmarkMissing } from "./keywords.js";
import { readMember } from "./read.js";

/** Finds a variable in the render's data, or else in the globals. `read` is a quicker `readKey` for this one name. */
export function lookupGlobal(context: Context, name: string, read?: KeyReader): unknown {
  const { data } = context;
  if (isObject(data)) {
    const value = read && name !== "size" ? read(context, data, name) : readMember(context, data, name);
    if (value !== undefined || Object.hasOwn(data, name)) return value;
    if (isMap(data) && data.has(name)) return readEntry(context, data, name);
  }
  return findInGlobals(context, name);
}

export function findInGlobals(context: Context, name: string): unknown {
  const { globals } = context.settings;
  for (const variables of globals) {
    const value = isMap(variables) ? readEntry(context, variables, name) : readMember(context, variables, name);
    if (value !== undefined) return value;
  }
  // LiquidJS reads a variable that nothing has as a property of the globals, and every object has a `size`.
  if (name !== "size") return undefined;
  return new Set(globals.flatMap((variables) => ownKeys(context, variables as object))).size;
}

export function lookup(context: Context, scope: Scope, name: string, assigned: unknown, read?: KeyReader): unknown {
  const binding = findBinding(scope, name);
  if (binding) return binding.value;
  if (assigned !== undefined) return assigned;
  return scope.frame.counters?.get(name) ?? lookupGlobal(context, name, read);
}

export function lookupComputed(context: Context, scope: Scope, given: unknown): unknown {
  const name = jsString(context, toValue(given));
  return lookup(context, scope, name, scope.frame.assigned[name]);
}

/** `self` is a name like any other. */
export function lookupSelf(context: Context, scope: Scope): unknown {
  return lookupComputed(context, scope, "self");
}

export function isMissing(value: unknown): boolean {
  return unmarkMissing(value) === undefined;
}

export function required(value: unknown, path: string, context?: Context): unknown {
  return requireDefined(unmarkMissing(value), path, context);
}

/** Where `lenientIf` lets a variable be missing, it is `null`. */
export function missingAsNull(_: Context, value: unknown): unknown {
  return unmarkMissing(value) ?? null;
}
