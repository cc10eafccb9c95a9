import type { Context, Frame, Scope } from "../render/context.js";
import { lookupGlobal, type KeyReader } from "../values/read.js";
import { newVariables, type Variables } from "./variables.js";
import { spendOn } from "../limits/checks.js";
import { FAST_PATHS, HAS_BUDGET } from "../features.js";

// Most templates keep their variables in JavaScript locals and need none of this. A template gets a scope when
// something other than its own code can reach its variables: an included partial, `self`, a custom tag.

export type { Frame, Scope };

export function createFrame(assigned: Variables, isolated: boolean): Frame {
  // A field that is left out reads as `undefined` too, only more slowly.
  if (!FAST_PATHS) return Object.assign(newVariables(), { assigned, isolated, interrupts: [] }) as unknown as Frame;
  return {
    assigned,
    isolated,
    counters: undefined,
    cycles: undefined,
    offsets: undefined,
    lastChanged: undefined,
    macros: undefined,
    interrupts: [],
  };
}

export function createScope(frame: Frame): Scope {
  return { frame, parent: undefined, name: undefined, value: undefined };
}

export function bind(parent: Scope, name: string | symbol, value: unknown): Scope {
  return { frame: parent.frame, parent, name, value };
}

export function findBinding(innermost: Scope, name: string | symbol): Scope | undefined {
  // The root binds nothing. Skipping it means that V8 never sees `undefined` here, and so compares names faster.
  for (let scope = innermost; scope.parent; scope = scope.parent) if (scope.name === name) return scope;
  return undefined;
}

/** `assigned` is `frame.assigned[name]`, which generated code reads faster than a shared function can. */
export function lookup(context: Context, scope: Scope, name: string, assigned: unknown, read?: KeyReader): unknown {
  const binding = findBinding(scope, name);
  if (binding) return binding.value;
  if (assigned !== undefined) return assigned;
  return scope.frame.counters?.get(name) ?? lookupGlobal(context, name, read);
}

export function lookupComputed(context: Context, scope: Scope, name: unknown): unknown {
  if (HAS_BUDGET) spendOn(context, name);
  return typeof name === "string" ? lookup(context, scope, name, scope.frame.assigned[name]) : undefined;
}

export function isLocal(scope: Scope, name: string): boolean {
  return !!findBinding(scope, name) || name in scope.frame.assigned || !!scope.frame.counters?.has(name);
}
