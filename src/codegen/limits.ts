import type * as es from "estree";
import * as b from "./estree/builders.js";
import { DEPTH } from "./estree/identifiers.js";
import type { FunctionBuilder } from "./state/function-builder.js";
import type { Value } from "./state/value.js";

/** A shorter constant is not charged by itself: the charge for the code around it covers it. */
const MIN_METERED_LENGTH = 100;

/** Under a time limit, charges for a value that a filter or an operator is about to scan. */
export function chargedOperand(value: Value, fn: FunctionBuilder): es.Expression {
  if (!fn.options.counts.time || isSmall(value)) return value.code;
  return fn.awaited(fn.callWithContext(fn.unit.target.suspends ? "meteredWaiting" : "metered", value.code));
}

function isSmall({ type, constant }: Value): boolean {
  if (type === "integer" || type === "boolean") return true;
  return constant !== undefined && String(constant.value).length < MIN_METERED_LENGTH;
}

/** Estimates the work of code that has no loop from the length of its source. */
function workIn(characters: number): es.Expression {
  return b.literal(1 + (characters >> 4));
}

/** Begins an iteration of a loop whose body is `characters` long in the source. */
export function emitIteration(fn: FunctionBuilder, characters: number): void {
  const { counts } = fn.options;
  fn.canOverflow = true;
  if (counts.loopIterations || counts.time) fn.emitExpression(fn.callWithContext("spendIteration", workIn(characters)));
  emitTurn(fn);
  emitStreamFlush(fn);
}

/** Under a time limit, charges for running code that is `characters` long in the source. */
export function emitWork(fn: FunctionBuilder, characters: number): void {
  if (fn.options.counts.time) fn.emitExpression(fn.callWithContext("spendTime", workIn(characters)));
  emitTurn(fn);
}

/** Under a time limit, an async render gives the event loop a turn wherever it has charged for work. */
function emitTurn(fn: FunctionBuilder): void {
  if (fn.options.counts.time && fn.unit.target.suspends) fn.emitExpression(fn.awaited(fn.callWithContext("turnIfDue")));
}

/** Begins a function. It is charged, because partials that call one another can take exponential time with no loop. */
export function emitEntry(fn: FunctionBuilder): void {
  emitWork(fn, fn.unit.source.text.length);
  emitStreamFlush(fn);
}

/** Pauses a stream that has enough output for a chunk. */
function emitStreamFlush(fn: FunctionBuilder): void {
  if (fn.unit.target.streams) {
    fn.emit(b.when(fn.buffer.isFull(), [b.statement(b.yieldTo(null))]));
  }
}

/** The depth some levels below the function's own, checked against `contextDepth`. */
export function checkedDepth(fn: FunctionBuilder, levels: number): es.Expression {
  return fn.callWithContext("checkDepth", b.binary(DEPTH, "+", b.literal(levels)));
}

/** Scopes in one source are bounded by `nestingDepth`, so they are checked only under a lower `contextDepth`. */
export function emitScopeCheck(fn: FunctionBuilder): void {
  const { settings, nestingDepth } = fn.options;
  if (settings.maxDepth < nestingDepth) fn.emitExpression(checkedDepth(fn, fn.nesting + 1));
}
