import { isObject } from "../brands.js";
import { countsNamespace, stored } from "../limits/namespace.js";
import type { Context } from "../render/context.js";
import { lookupComputed, type Scope } from "../scope/scope.js";
import { dropContext, type DropContext } from "../values/drop-context.js";
import { toHost } from "../values/host.js";
import {
  andThen,
  andThenAll,
  hasMethod,
  resolveValue,
  resolveValueSync,
  type MaybePromise,
} from "../values/resolve.js";

/** The render as a custom tag sees it, and as `this` in a filter that was added `withContext`. */
export interface RenderContext extends DropContext {
  /** Reads a variable as the template would at this point. In an async render, data that is a promise stays one. */
  get(name: string): unknown;
  /** Sets a variable as `assign` does. */
  set(name: string, value: unknown): void;
}

export function renderContext(context: Context, scope: Scope): RenderContext {
  return {
    ...dropContext(context),
    get: (name) => andThen(lookupComputed(context, scope, name), (value) => toHost(context, value)),
    set(name, given) {
      const value = resolveValueSync(context, given) ?? null;
      scope.frame.assigned[name] = countsNamespace(context) ? stored(context, value) : value;
    },
  };
}

/** `toHost` for each operand. An async render first waits for the promises in an array, as built-in filters do. */
export function operandsToHost(context: Context, operands: readonly unknown[]): MaybePromise<unknown[]> {
  const convert = (values: readonly unknown[]): unknown[] => values.map((value) => toHost(context, value));
  if (!context.suspension || !operands.some(holdsPromise)) return convert(operands);
  const resolveItems = (list: unknown[]): unknown =>
    andThenAll(
      context,
      list.map((item) => resolveValue(context, item)),
      (items) => items,
    );
  return andThenAll(
    context,
    operands.map((operand) => (holdsPromise(operand) ? resolveItems(operand) : operand)),
    convert,
  );
}

function holdsPromise(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.some((item) => isObject(item) && hasMethod(item, "then"));
}

export function keywordsToHost(context: Context, keywords: Readonly<Record<string, unknown>>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(keywords).map(([name, value]) => [name, toHost(context, value)]));
}
