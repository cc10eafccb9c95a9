import { isObject, kindOf } from "../../../../runtime/brands.js";
import { FilterError } from "../../../../runtime/errors/classes.js";
import { checked, descend } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import { LoopObject, loopSnapshot } from "../../../../runtime/tags/loop-object.js";
import { hasMethod, resolveValueSync } from "../../../../runtime/values/resolve.js";
import { allocated } from "../settings.js";
import { loopFields } from "../values/drops.js";
import { MISSING } from "../values/keywords.js";

export function jsJson(context: Context, input: unknown, space?: unknown): string | undefined {
  return serialize(context, input, space, () => {
    throw new FilterError("the value contains itself");
  });
}

export function jsInspect(context: Context, input: unknown, space?: unknown): string | undefined {
  return serialize(context, input, space, () => '"[Circular]"');
}

/** `JSON.stringify`, within the limits. It also follows `toLiquid()`, so that it shows no more than a path can read. */
function serialize(context: Context, root: unknown, space: unknown, onCycle: () => string): string | undefined {
  const step = typeof space === "number" ? " ".repeat(Math.min(Math.max(space, 0), 10)) : "";
  const indent = typeof space === "string" ? space.slice(0, 10) : step;
  const breaksLines = indent !== "" || (typeof space === "number" && space > 0);
  const ancestors: object[] = [];

  function write(given: unknown, key: string, margin: string): string | undefined {
    const value = isObject(given) ? toJsonValue(context, given, key) : given;
    if (typeof value === "bigint") return String(value);
    if (!isObject(value)) return JSON.stringify(value);
    if (ancestors.includes(value)) return onCycle();
    descend(context, ancestors.push(value));

    const isArray = Array.isArray(value);
    const inner = margin + indent;
    let text = "";
    for (const name of isArray ? value.keys() : Object.keys(value)) {
      const member = write((value as Record<string, unknown>)[name], `${name}`, inner);
      if (!isArray && member === undefined) continue;
      const label = isArray ? "" : `${JSON.stringify(name)}:${margin && " "}`;
      text = checked(context, `${text}${text && ","}${inner}${label}${member ?? "null"}`);
      context.budget?.spend(1);
    }
    ancestors.pop();
    return isArray ? `[${text}${text && margin}]` : `{${text}${text && margin}}`;
  }

  const text = write(root, "", breaksLines ? "\n" : "");
  return text && allocated(context, text);
}

function toJsonValue(context: Context, value: object, key: string): unknown {
  if (value === MISSING) return undefined;
  if (value instanceof LoopObject) return loopFields(loopSnapshot(value));
  const shown = hasMethod(value, "toLiquid") ? resolveValueSync(context, value) : value;
  if (!isObject(shown)) return shown;
  if (hasMethod(shown, "toJSON")) return (shown.toJSON as (key: string) => unknown)(key);
  const isBoxed = shown instanceof String || shown instanceof Number || shown instanceof Boolean;
  return isBoxed || kindOf(shown) === "float" ? shown.valueOf() : shown;
}
