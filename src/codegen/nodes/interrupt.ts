import { someNode } from "../../analysis/walk.js";
import type { InterruptNode, Node } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import type { Routine } from "../state/function-builder.js";

/** Outside a loop, `break` and `continue` end the template, and an included one passes them to its caller. */
export function compileInterrupt({ kind }: InterruptNode, routine: Routine): void {
  const loop = routine.loops.at(-1);
  if (loop) return routine.emit(routine.jump(kind, loop));
  if (routine.storage === "shared-scope") {
    routine.run(b.call(b.member(b.member(routine.frame(), "interrupts"), "push"), b.literal(kind)));
  }
  routine.emit(routine.jump("break", routine.exit));
}

/**
 * Code that shares the scope can leave a `break` or a `continue` for its caller. An `include` that renders for each item
 * of a list can leave several, and a loop obeys only one at a time.
 */
export function leavesInterrupts(node: Node): boolean {
  if (node.type === "For" || node.type === "TableRow") {
    return someNode(node.body, (inner) => inner.type === "Partial" && !inner.isolated);
  }
  return node.type === "Custom" || node.type === "Block" || (node.type === "Partial" && !node.isolated);
}

/** Obeys the latest `break` or `continue` that other code has left, if there is one. */
export function emitInterruptCheck(routine: Routine): void {
  const interrupts = b.member(routine.frame(), "interrupts");
  const loop = routine.loops.at(-1);
  const isBreak = b.binary(b.call(b.member(interrupts, "pop")), "===", b.literal("break"));
  const obey = loop
    ? b.when(isBreak, [routine.jump("break", loop)], [routine.jump("continue", loop)])
    : routine.jump("break", routine.exit);
  routine.emit(b.when(b.binary(b.member(interrupts, "length"), ">", b.literal(0)), [obey]));
}
