import type { InterruptNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import type { FunctionBuilder } from "../state/function-builder.js";

/** Outside a loop, `break` and `continue` end the template, and an included one passes them to its caller. */
export function compileInterrupt({ kind }: InterruptNode, fn: FunctionBuilder): void {
  const loop = fn.loops.at(-1);
  if (loop) return fn.emit(fn.jump(kind, loop));
  if (fn.storage === "shared-scope") {
    fn.emitExpression(b.call(b.member(b.member(fn.frame(), "interrupts"), "push"), b.literal(kind)));
  }
  fn.emit(fn.jump("break", fn.exit));
}

/** Obeys the latest `break` or `continue` that other code has left, if there is one. */
export function emitInterruptCheck(fn: FunctionBuilder): void {
  const interrupts = b.member(fn.frame(), "interrupts");
  const loop = fn.loops.at(-1);
  const isBreak = b.binary(b.call(b.member(interrupts, "pop")), "===", b.literal("break"));
  const obey = loop
    ? b.when(isBreak, [fn.jump("break", loop)], [fn.jump("continue", loop)])
    : fn.jump("break", fn.exit);
  fn.emit(b.when(b.binary(b.member(interrupts, "length"), ">", b.literal(0)), [obey]));
}
