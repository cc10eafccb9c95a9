import { HOST_VALUE, isObject, kindOf } from "../brands.js";
import { memo, type Context } from "../render/context.js";
import { descend, spendOn } from "../limits/checks.js";
import { LoopObject, loopSnapshot } from "../tags/loop-object.js";
import { listOf, type List } from "./collections.js";
import { mapMembers } from "./from-drop.js";
import { hasMethod, resolveValue } from "./resolve.js";
import { HAS_BUDGET, HAS_DIALECT, HAS_INSTANCE_RULE } from "../features.js";

/** The host's data can be a vast graph, so wrappers are looked for only this many objects deep. */
const MAX_OBJECT_DEPTH = 3;

/**
 * The items of long arrays that were found to hold no wrappers. A static site may pass its whole collection to a filter on
 * every page, and searching it each time would be quadratic.
 */
const plainRecords = /* @__PURE__ */ new WeakSet<object>();
const LONG_ARRAY = 64;

/** Converts a value for the application's code. Floats, safe strings and ranges become plain numbers, strings and arrays. */
export function toHost(context: Context, value: unknown): unknown {
  return isObject(value) ? unwrap(context, value, 0, 0) : value;
}

function unwrap(context: Context, value: object, depth: number, objectDepth: number): unknown {
  const kind = kindOf(value);
  if (kind === "float" || kind === "safe") return value.valueOf();
  if (kind === "range") return listOf(context, value as List);
  if (HAS_DIALECT && kind === "drop" && HOST_VALUE in value) return value[HOST_VALUE];
  if (value instanceof LoopObject) return loopSnapshot(value);
  const isArray = Array.isArray(value);
  if (!isArray && objectDepth >= MAX_OBJECT_DEPTH) return value;

  const seen = memo(context, toHost, () => new WeakMap<object, object>());
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  if (HAS_BUDGET) spendOn(context, value);
  const isReplacing = HAS_INSTANCE_RULE && context.settings.instances?.replace !== undefined;
  const plain = mapMembers(value, (member) => {
    if (!isReplacing && plainRecords.has(member)) return member;
    const resolved =
      hasMethod(member, "toLiquid") || (isReplacing && !hasMethod(member, "then"))
        ? resolveValue(context, member)
        : member;
    const unwrapped = isObject(resolved)
      ? unwrap(context, resolved, descend(context, depth), objectDepth + Number(!isArray))
      : resolved;
    if (unwrapped === member && isArray && objectDepth === 0 && value.length > LONG_ARRAY) plainRecords.add(member);
    return unwrapped;
  });
  seen.set(value, plain);
  return plain;
}
