import { isObject, kindOf } from "../../../../runtime/brands.js";
import { LiquidError } from "../../../../runtime/errors/classes.js";
import type { Context } from "../../../../runtime/render/context.js";
import type { Scope } from "../../../../runtime/scope/scope.js";
import { isJsTrue, jsString } from "../values/convert.js";
import { awaitValue, toValue } from "../values/drops.js";
import { MISSING, unmarkMissing } from "../values/keywords.js";

/** Precedes `increment` and `decrement`, which count on from a number of that name in the render's data. */
export function seedCounter({ data }: Context, { frame }: Scope, name: string): string {
  const initial: unknown = isObject(data) && Object.hasOwn(data, name) ? Reflect.get(data, name) : undefined;
  if (typeof initial === "number" && !frame.counters?.has(name)) (frame.counters ??= new Map()).set(name, initial);
  return "";
}

/** Groups are told apart by their text, so `1` and `"1"` name the same one. */
export function cycleGroup(context: Context, name: unknown): string {
  return jsString(context, name);
}

export function partialName(context: Context, value: unknown): string {
  const name = toValue(value);
  if (typeof name === "string" && name) return name;
  const shown = name === "" ? "an empty one" : jsString(context, name).slice(0, 100);
  const advice = name === undefined ? "; a name without quotes needs dynamicPartials: false" : "";
  throw new LiquidError(`the name of a partial must be a string, not ${shown}${advice}`);
}

/** Without `as`, `with` binds the whole name of the partial, folders and all. */
export function partialVariable(name: string): string {
  return name;
}

/** The `include` variable of `jekyllInclude`, from names and values in turn. */
export function includeParameters(_: Context, ...namesAndValues: unknown[]): object {
  const entries: [unknown, unknown][] = [];
  for (let index = 0; index < namesAndValues.length; index += 2) {
    entries.push([namesAndValues[index], unmarkMissing(namesAndValues[index + 1])]);
  }
  return Object.fromEntries(entries) as object;
}

export function storedItem(item: unknown): unknown {
  return item === undefined ? MISSING : item;
}

/** `cycle` prints nothing for `0` and `false`. */
export function cycleValue(_: Context, value: unknown): unknown {
  return isJsTrue(value) ? value : "";
}

/** `case` and `cycle` take what a value stands for, so `nil` is a plain `null` there. */
export function plainValue(context: Context, value: unknown): unknown {
  return kindOf(value) === "safe" ? value : awaitValue(context, value);
}
