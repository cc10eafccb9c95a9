import { isObject, kindOf } from "../brands.js";
import { memo, type Context } from "../render/context.js";
import type { Frame } from "../scope/scope.js";
import { toPrimitive } from "../values/primitive.js";
import { inspect } from "../values/to-text.js";
import { newVariables, type Variables } from "../scope/variables.js";
import { HAS_BUDGET } from "../features.js";
import { countsNamespace, stored } from "../limits/namespace.js";
import { copyString } from "../text/code-points.js";

/** `increment` prints its counter before the step, and `decrement` after it. */
export function count(frame: Frame, name: string, step: 1 | -1): number {
  const counters = (frame.counters ??= new Map<string, number>());
  const before = counters.get(name) ?? 0;
  counters.set(name, before + step);
  return step > 0 ? before : before + step;
}

/** Equal lists, hashes and times name one `cycle` group. */
export function cycleGroup(context: Context, name: unknown): unknown {
  const plain = toPrimitive(name) ?? null;
  const group = isObject(plain) && kindOf(plain) !== "drop" ? `\0${inspect(context, plain)}` : plain;
  return HAS_BUDGET && countsNamespace(context) ? countedGroup(context, group) : group;
}

/** The memory of a group's entries in the maps, in the units of `localNamespace`. */
const GROUP_OVERHEAD = 32;

/** A computed name is kept until the render ends, so each new one counts as an assigned value. */
function countedGroup(context: Context, name: unknown): unknown {
  const known = memo(context, countedGroup, () => new Map<unknown, unknown>());
  if (!known.has(name)) {
    const kept = stored(context, name, GROUP_OVERHEAD);
    known.set(kept, kept);
  }
  return known.get(name);
}

/** Gives the position of a `cycle` group, and moves it on. Tags of one group may differ in length. */
export function cycle(frame: Frame, group: unknown, length: number): number {
  const cycles = (frame.cycles ??= new Map<unknown, number>());
  const position = cycles.get(group) ?? 0;
  cycles.set(group, position + 1 < length ? position + 1 : 0);
  return position;
}

export function ifChanged(frame: Frame, text: string): string {
  if (text === frame.lastChanged) return "";
  // As a rope, the text would take many times the memory that the output limit allowed for.
  return (frame.lastChanged = HAS_BUDGET ? copyString(text) : text);
}

export function offsetsOf(frame: Frame): Variables {
  return (frame.offsets ??= newVariables());
}

/** Hides the render's data from a partial, and gives it to the caller, which puts it back. */
export function takeData(context: Context): unknown {
  const { data } = context;
  context.data = undefined;
  return data;
}

/** A loop's item as the value of a variable, which cannot be `undefined`. */
export function storedItem(item: unknown): unknown {
  return item ?? null;
}
