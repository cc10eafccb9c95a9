import { liquidjs } from "../dialects/liquidjs/index.js";
import * as helpers from "../dialects/liquidjs/runtime/helpers.js";
import { toValue as valueOf } from "../dialects/liquidjs/runtime/values/drops.js";
import { BLANK, EMPTY, Keyword, NIL } from "../dialects/liquidjs/runtime/values/keywords.js";
import { Configuration } from "../environment/options/configuration.js";
import { isObject, kindOf } from "../runtime/brands.js";
import { createContext, type Context as CoreContext, type Settings } from "../runtime/render/context.js";
import { LoopObject } from "../runtime/tags/loop-object.js";
import type { Context, OperatorHandler, Operators } from "./types.js";

// The dialect's rules for values, in the form in which LiquidJS offers them to applications.

/** The key under which a `Context` gives the render behind it. */
export const RENDER: unique symbol = Symbol("render");

let defaultSettings: Settings | undefined;

/** Applications also call these functions outside a render, with no context or with one of LiquidJS's. */
export function renderOf(context: unknown): CoreContext {
  const render = (context as { [RENDER]?: CoreContext } | undefined)?.[RENDER];
  if (render) return render;
  defaultSettings ??= new Configuration({ dialect: liquidjs() }).compiler.settings;
  return createContext(defaultSettings, undefined, undefined);
}

/** The application gets its own objects back untouched, and plain values in place of the engine's. */
export function toApplication(render: CoreContext, value: unknown): unknown {
  if (!isObject(value) || Array.isArray(value)) return value;
  return value instanceof Keyword || value instanceof LoopObject || kindOf(value) === "range"
    ? helpers.toHost(render, value)
    : value;
}

/** What a drop stands for, which is its `valueOf()`. Any other value is given back. */
export function toValue(value: unknown): unknown {
  return valueOf(value);
}

/** Whether `if` takes a value for true. */
export function isTruthy(value: unknown, context?: Context): boolean {
  return context?.opts.jsTruthy ? !!toValue(value) : helpers.isTruthy(value);
}

/** The opposite of `isTruthy`. */
export function isFalsy(value: unknown, context?: Context): boolean {
  return !isTruthy(value, context);
}

/** The words that are values. An operator gets the `keyword`, which has its own rule of equality. */
export const LITERALS: ReadonlyMap<string, { value: unknown; keyword?: Keyword }> = new Map([
  ["true", { value: true }],
  ["false", { value: false }],
  ["nil", { value: null, keyword: NIL }],
  ["null", { value: null, keyword: NIL }],
  ["empty", { value: "", keyword: EMPTY }],
  ["blank", { value: "", keyword: BLANK }],
]);

function comparison(compare: (render: CoreContext, left: unknown, right: unknown) => unknown): OperatorHandler {
  return (left, right, context) => compare(renderOf(context), left, right);
}

/** The built-in operators. Spread them into the `operators` option to add your own. */
export const defaultOperators: Readonly<Operators> = Object.freeze({
  "==": comparison(helpers.isEqual),
  "!=": comparison(helpers.isUnequal),
  ">": comparison(helpers.isGreater),
  "<": comparison(helpers.isLess),
  ">=": comparison(helpers.isAtLeast),
  "<=": comparison(helpers.isAtMost),
  contains: comparison(helpers.contains),
  not: (operand, context) => isFalsy(operand, context as Context),
  and: (left, right, context) => isTruthy(left, context) && isTruthy(right, context),
  or: (left, right, context) => isTruthy(left, context) || isTruthy(right, context),
});
