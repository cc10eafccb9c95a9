import type * as es from "estree";
import { deeper } from "./limits.js";
import { DEPTH, SITE } from "./estree/identifiers.js";
import type { Routine } from "./state/function-builder.js";

/** Calls a partial, a block or a macro. As in Shopify, the caller's own scopes count unless the callee is isolated. */
export function emitInvocation(routine: Routine, callee: es.Expression, input: es.Expression, isolated: boolean): void {
  emitCallerNote(routine);
  routine.flush();
  const depth = deeper(routine, isolated ? 1 : routine.nesting + 1);
  routine.run(routine.unit.target.invoke(callee, input, depth, routine.buffer));
}

/** Precedes any call of other template code. An error that is tolerated there never passes here to get its trace. */
export function emitCallerNote(routine: Routine): void {
  routine.canExhaust = true;
  if (routine.options.tolerance === "strict") return;
  routine.run(routine.use("noteCaller", DEPTH, routine.unit.require({ kind: "place" }), SITE));
}
