import type * as es from "estree";
import * as b from "./builders.js";
import { DEPTH, SITE } from "./names.js";
import type { Routine } from "./routine.js";
import type { Value } from "./value.js";

/** Under a time limit, charges for a value that is about to be gone through. */
export function metered(value: Value, routine: Routine): es.Expression {
  const isSmall =
    value.type === "integer" ||
    value.type === "boolean" ||
    (value.constant && String(value.constant.value).length < 100);
  return routine.options.counts.time && !isSmall ? routine.use("metered", value.code) : value.code;
}

/** The work in a stretch of code that has no loop grows with its length. */
function workIn(characters: number): es.Expression {
  return b.literal(1 + (characters >> 4));
}

/** Begins an iteration of a loop whose body is `characters` long in the source. */
export function emitIteration(routine: Routine, characters: number): void {
  const { counts } = routine.options;
  routine.canExhaust = true;
  if (counts.loopIterations || counts.time) routine.run(routine.use("spendIteration", workIn(characters)));
  offerText(routine);
}

/** Under a time limit, charges for running code that is `characters` long in the source. */
export function emitWork(routine: Routine, characters: number): void {
  if (routine.options.counts.time) routine.run(routine.use("spendTime", workIn(characters)));
}

/** Partials that call one another can take exponential time with no loop at all. */
export function emitEntry(routine: Routine): void {
  emitWork(routine, routine.unit.source.text.length);
  offerText(routine);
}

function offerText(routine: Routine): void {
  if (routine.unit.target.streams)
    routine.emit(b.when(routine.call("isFull", routine.buffer), [b.statement(b.yieldTo(null))]));
}

function deeper(routine: Routine, levels: number): es.Expression {
  return routine.use("checkDepth", b.binary(DEPTH, "+", b.literal(levels)));
}

/** Scopes in one source are bounded by `nestingDepth`, so they are checked only under a lower `contextDepth`. */
export function emitScopeCheck(routine: Routine): void {
  const { settings, nestingDepth } = routine.options;
  if (settings.maxDepth < nestingDepth) routine.run(deeper(routine, routine.nesting + 1));
}

/** Calls a partial, a block or a macro. As in Shopify, the caller's own scopes count unless the callee is isolated. */
export function emitInvocation(routine: Routine, callee: es.Expression, input: es.Expression, isolated: boolean): void {
  emitCallerNote(routine);
  routine.flush();
  routine.run(
    routine.unit.target.invoke(callee, input, deeper(routine, isolated ? 1 : routine.nesting + 1), routine.buffer),
  );
}

export function emitCallerNote(routine: Routine): void {
  routine.canExhaust = true;
  if (routine.options.tolerance === "strict") return;
  routine.run(routine.use("noteCaller", DEPTH, routine.unit.require({ kind: "place" }), SITE));
}
