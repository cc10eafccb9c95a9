import { markMissing, readIndex } from "../../dialects/liquidjs/runtime/helpers.js";
import { isLiquidjsDrop } from "../../dialects/liquidjs/runtime/values/drops.js";
import type { Context } from "../../runtime/render/context.js";
import { bind, type Scope as CoreScope } from "../../runtime/scope/scope.js";
import { newVariables } from "../../runtime/scope/variables.js";
import { toApplication } from "../rules.js";
import type { Scope } from "../types.js";

// LiquidJS keeps local variables in a stack of objects, and the compiler in a chain of bindings. These convert between them.

/** Marks where an included partial begins in the chain. */
const INCLUDE = Symbol("include");

export function enterInclude(scope: CoreScope): CoreScope {
  return bind(scope, INCLUDE, undefined);
}

/** Binds the names of a pushed object. Each is read when a template asks for it, since it may be a getter or a function. */
export function bindLayer(render: Context, outer: CoreScope, layer: object): CoreScope {
  let scope = outer;
  for (const name of namesOf(layer)) {
    scope = {
      frame: outer.frame,
      parent: scope,
      name,
      get value() {
        return markMissing(render, readIndex(render, layer, name));
      },
    };
  }
  return scope;
}

/** A drop also offers the members of its classes. */
export function namesOf(layer: object): string[] {
  const names = Object.keys(layer);
  if (!isLiquidjsDrop(layer)) return names;
  for (
    let owner = Object.getPrototypeOf(layer) as object;
    Object.getPrototypeOf(owner);
    owner = Object.getPrototypeOf(owner) as object
  ) {
    names.push(
      ...Object.getOwnPropertyNames(owner).filter((name) => name !== "constructor" && name !== "liquidMethodMissing"),
    );
  }
  return names;
}

/** The loop variables and arguments in sight, as one object. What is written to it lasts to the end of the partial. */
export function layerOf(render: Context, innermost: CoreScope): Scope {
  const bindings = new Map<string, CoreScope>();
  let include: CoreScope | undefined;
  /** The names that are bound inside the partial. Compiled code holds them where a write would not reach. */
  const fixed = new Set<string>();
  for (let scope = innermost; scope.parent; scope = scope.parent) {
    if (scope.name === INCLUDE) include ??= scope;
    if (typeof scope.name !== "string" || bindings.has(scope.name)) continue;
    bindings.set(scope.name, scope);
    if (!include) fixed.add(scope.name);
  }
  const layer = newVariables();
  for (const [name, binding] of bindings) {
    Object.defineProperty(layer, name, {
      enumerable: true,
      configurable: true,
      get: () => toApplication(render, binding.value),
    });
  }
  return new Proxy(layer, {
    set(_, name: string, value: unknown) {
      if (fixed.has(name))
        throw new Error(`"${name}" belongs to a loop or a block, and cannot be set; push a layer to hide it`);
      if (include) Object.assign(include, { parent: bind(include.parent!, name, markMissing(render, value)) });
      else innermost.frame.assigned[name] = value;
      return Reflect.defineProperty(layer, name, { value, enumerable: true, configurable: true });
    },
  });
}
