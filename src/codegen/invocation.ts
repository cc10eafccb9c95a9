import type * as es from "estree";
import { checkedDepth } from "./limits.js";
import { DEPTH, LOCATION } from "./estree/identifiers.js";
import type { FunctionBuilder } from "./state/function-builder.js";

/** Calls a partial, a block or a macro. As in Shopify, the caller's own scopes count unless the callee is isolated. */
export function emitInvocation(
  fn: FunctionBuilder,
  callee: es.Expression,
  input: es.Expression,
  isolated: boolean,
): void {
  emitCallerNote(fn);
  fn.flush();
  const depth = checkedDepth(fn, isolated ? 1 : fn.nesting + 1);
  fn.emitExpression(fn.buffer.invoke(callee, input, depth));
}

/** Records the caller before a call of other template code. A tolerated error is not rethrown, so its trace is read from this. */
export function emitCallerNote(fn: FunctionBuilder): void {
  fn.canOverflow = true;
  if (fn.options.tolerance === "strict") return;
  fn.emitExpression(fn.callWithContext("noteCaller", DEPTH, fn.unit.require({ kind: "place" }), LOCATION));
}
