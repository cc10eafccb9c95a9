import { memo, type Context } from "./context.js";
import { isLocal, type Scope } from "../scope/scope.js";

/** How often one render used each variable and filter. */
export interface ContextAnalysis {
  /** Look-ups, by full path. */
  variables: Record<string, number>;
  /** Assignments and captures, by name. */
  locals: Record<string, number>;
  /** Look-ups that the caller's data had no value for, by full path. */
  undefinedVariables: Record<string, number>;
  /** Calls, by name. */
  filters: Record<string, number>;
}

type ObservedCounts = Record<keyof ContextAnalysis, Map<string, number>>;

export function observedCounts(context: Context): ObservedCounts {
  return memo(context, observedCounts, () => ({
    variables: new Map(),
    locals: new Map(),
    undefinedVariables: new Map(),
    filters: new Map(),
  }));
}

function tally(counts: Map<string, number>, name: string): void {
  counts.set(name, (counts.get(name) ?? 0) + 1);
}

export function observeVariable(context: Context, scope: Scope, root: string, path: string, value: unknown): unknown {
  const counts = observedCounts(context);
  tally(counts.variables, path);
  if (value === undefined && !isLocal(scope, root)) tally(counts.undefinedVariables, path);
  return value;
}

export function observeLocal(context: Context, name: string): void {
  tally(observedCounts(context).locals, name);
}

export function observeFilter(context: Context, name: string): void {
  tally(observedCounts(context).filters, name);
}
