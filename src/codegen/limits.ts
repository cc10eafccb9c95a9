import type * as es from "estree";
import * as b from "./estree/builders.js";
import { DEPTH } from "./estree/identifiers.js";
import type { Routine } from "./state/function-builder.js";
import type { Value } from "./state/value.js";

/** A shorter constant is paid for with the code around it. */
const MIN_METERED_LENGTH = 100;

/** Under a time limit, charges for a value that is about to be gone through. */
export function metered(value: Value, routine: Routine): es.Expression {
  return routine.options.counts.time && !isSmall(value) ? routine.use("metered", value.code) : value.code;
}

function isSmall({ type, constant }: Value): boolean {
  if (type === "integer" || type === "boolean") return true;
  return constant !== undefined && String(constant.value).length < MIN_METERED_LENGTH;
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

/** Lets a stream send what has gathered. */
function offerText(routine: Routine): void {
  if (routine.unit.target.streams) {
    routine.emit(b.when(routine.call("isFull", routine.buffer), [b.statement(b.yieldTo(null))]));
  }
}

/** The depth some levels below the function's own, checked against `contextDepth`. */
export function deeper(routine: Routine, levels: number): es.Expression {
  return routine.use("checkDepth", b.binary(DEPTH, "+", b.literal(levels)));
}

/** Scopes in one source are bounded by `nestingDepth`, so they are checked only under a lower `contextDepth`. */
export function emitScopeCheck(routine: Routine): void {
  const { settings, nestingDepth } = routine.options;
  if (settings.maxDepth < nestingDepth) routine.run(deeper(routine, routine.nesting + 1));
}
