import type * as es from "estree";
import type { InterruptNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import type { JumpTarget } from "../state/loop-state.js";

/** Outside a loop, `break` and `continue` end the template, and an included one passes them to its caller. */
export function compileInterrupt({ kind }: InterruptNode, fn: FunctionBuilder): void {
  if (isInLoop(fn)) return fn.emit(loopJump(kind, fn));
  if (fn.storage === "shared-scope") leaveInterrupt(b.literal(kind), fn);
  fn.emit(fn.jump("break", fn.exit));
}

/** Obeys the latest `break` or `continue` that other code has left, if there is one. */
export function emitInterruptCheck(fn: FunctionBuilder): void {
  const interrupts = b.member(fn.frame(), "interrupts");
  const isBreak = b.binary(b.call(b.member(interrupts, "pop")), "===", b.literal("break"));
  const obey = isInLoop(fn)
    ? b.when(isBreak, [loopJump("break", fn)], [loopJump("continue", fn)])
    : fn.jump("break", fn.exit);
  fn.emit(b.when(b.binary(b.member(interrupts, "length"), ">", b.literal(0)), [obey]));
}

/**
 * Emits one iteration of a loop that the interpreter runs. It ends by leaving "break" or "continue" for the interpreter.
 * Nothing is left before then, because a tag that fails can still cancel a jump out of its body.
 */
export function emitOuterIteration(item: es.Expression, fn: FunctionBuilder, generate: () => void): void {
  const target = (stem: string): JumpTarget => ({ label: fn.unit.uniqueName(stem), isUsed: false });
  const loop = (fn.outerLoop = { item, break: target("loop"), continue: target("iteration") });
  const outcome = fn.local("outcome", "outcome", b.literal("break"));
  const iteration = b.labelled(loop.continue.label, b.block(fn.repeatedBody(generate)));
  fn.emit(b.labelled(loop.break.label, b.block([iteration, b.statement(b.assign(outcome, b.literal("continue")))])));
  leaveInterrupt(outcome, fn);
}

function leaveInterrupt(kind: es.Expression, fn: FunctionBuilder): void {
  fn.emitExpression(b.call(b.member(b.member(fn.frame(), "interrupts"), "push"), kind));
}

function isInLoop({ loops, outerLoop }: FunctionBuilder): boolean {
  return loops.length > 0 || outerLoop !== undefined;
}

function loopJump(kind: InterruptNode["kind"], fn: FunctionBuilder): es.Statement {
  const loop = fn.loops.at(-1);
  return loop ? fn.jump(kind, loop) : fn.jump("break", fn.outerLoop![kind]);
}
