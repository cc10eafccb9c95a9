import { KIND, READ } from "../brands.js";
import type { Context } from "../render/context.js";
import { lookupComputed, type Scope } from "./scope.js";

/** Two values with the same identity are equal: every `self` of one template is the same. */
export const IDENTITY: unique symbol = /* @__PURE__ */ Symbol();

/** `self` is the variables in scope, unless one of them has that name. */
export function lookupSelf(context: Context, scope: Scope): unknown {
  const variable = lookupComputed(context, scope, "self");
  if (variable !== undefined) return variable;
  return {
    [KIND]: "drop",
    [READ]: (name: unknown) => lookupComputed(context, scope, name),
    [IDENTITY]: scope.frame,
    [Symbol.toPrimitive]: () => "Liquid::SelfDrop",
  };
}
