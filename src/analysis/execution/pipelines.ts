import type { FilterCall } from "../../parser/ast.js";
import type { BuiltinFilter, FilterSignature, HelperName } from "../filters/signature.js";

/** What a value is wanted for, which decides what the `undefined` option does when it is missing. */
export type Purpose = "value" | "output" | "test";

/** A missing value may reach `default` directly in every mode, but through other filters only under `"debug"`. */
export function inputPurpose(filters: readonly FilterCall[], purpose: Purpose): Purpose {
  if (filters[0]!.name === "default") return "test";
  return filters.some(({ name }) => name === "default") ? "value" : purpose;
}

/** The helper through which a filter is called under autoescape, so that escaped text is not escaped again. */
export function autoescapeWrapper({ safety }: BuiltinFilter, autoescape: "html" | "json"): HelperName | undefined {
  if (safety === "joins-items") return "withSafeItems";
  if (safety === "joins") return "withSafeOperands";
  if (autoescape !== "html") return undefined;
  if (safety === "edits") return "withSafeOperands";
  return safety === "cuts" ? "withSafeInput" : undefined;
}

/** Whether an async render waits for the promises inside a filter's operands before it calls the filter. */
export function resolvesOperands({ readsText, safety, waits }: BuiltinFilter): boolean {
  // A filter that cuts and waits, such as `slice`, also cuts lists, and has to return their own items.
  return readsText || (safety !== undefined && safety !== "marks" && !(safety === "cuts" && waits));
}

/**
 * Whether a call charges the time limit for a filter's operands. Under autoescape they may be escaped first, and in an
 * async render the charge is also a place to give the event loop a turn.
 */
export function chargesOperands({ chargesItself }: BuiltinFilter, escapes: boolean, suspends: boolean): boolean {
  return !chargesItself || escapes || suspends;
}

/** Whether a filter rejects some ordinary input, so that errors should point at it. */
export function canFail(signature: FilterSignature): boolean {
  return signature.kind === "custom" || signature.fails;
}
