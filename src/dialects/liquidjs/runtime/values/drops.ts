import { isObject, kindOf } from "../../../../runtime/brands.js";
import type { Context } from "../../../../runtime/render/context.js";
import { LoopObject, loopSnapshot } from "../../../../runtime/tags/loop-object.js";
import { andThen, hasMethod, resolveValue } from "../../../../runtime/values/resolve.js";

/** An instance of LiquidJS's `Drop`, from whichever package. Every one of them inherits this method. */
export interface LiquidjsDrop {
  liquidMethodMissing(key: unknown, context: unknown): unknown;
}

export function isLiquidjsDrop(value: object): value is LiquidjsDrop {
  return hasMethod(value, "liquidMethodMissing") && kindOf(value) === undefined;
}

/** What a drop or one of our wrappers stands for. Any other value stands for itself. */
export function toValue(value: unknown): unknown {
  return isObject(value) && !Array.isArray(value) ? valueOfObject(value) : value;
}

function valueOfObject(value: object): unknown {
  if (kindOf(value) === undefined) return hasMethod(value, "liquidMethodMissing") ? value.valueOf() : value;
  if (value instanceof LoopObject) return JSON.stringify(loopFields(loopSnapshot(value)));
  return hasMethod(value, "toLiquidValue") ? value.toLiquidValue() : value.valueOf();
}

/** The fields that LiquidJS shows when `forloop` itself is printed. */
export function loopFields({ index0, length, name, parentloop }: Record<string, unknown>): object {
  const parent = isObject(parentloop) ? loopFields(parentloop as Record<string, unknown>) : null;
  return { i: index0, length, name, parentloop: parent };
}

/** `toValue`, for a drop whose `valueOf` may give a promise or be a generator. */
export function awaitValue(context: Context, value: unknown): unknown {
  const plain = toValue(value);
  return plain === value ? value : awaitResult(context, plain);
}

/** The outcome of a method of the application's, which in LiquidJS may be a generator that yields what it waits for. */
export function awaitResult(context: Context, result: unknown): unknown {
  if (!isObject(result)) return typeof result === "function" ? undefined : result;
  if (Object.prototype.toString.call(result) !== "[object Generator]") return resolveValue(context, result);
  const steps = result as Generator<unknown, unknown, unknown>;
  const run = (sent: unknown): unknown => {
    for (let step = steps.next(sent); ;) {
      const value = awaitResult(context, step.value);
      if (step.done) return value;
      if (value instanceof Promise) return andThen(value, run);
      step = steps.next(value);
    }
  };
  return run(undefined);
}
