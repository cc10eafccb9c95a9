import { leavesInterrupts } from "../../analysis/execution/loops.js";
import type { InterruptNode, Node } from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import type { Completion } from "../steps.js";

/** Outside a loop, `break` and `continue` end the template, and an included one passes them to its caller. */
export function runInterrupt({ kind }: InterruptNode, call: Activation): Completion {
  if (call.loop) return kind;
  if (call.kind !== "isolated") call.frame.interrupts.push(kind);
  return "exit";
}

/** Obeys a `break` or a `continue` that other code has left, if one is looked for after this node. */
export function pendingInterrupt(node: Node, call: Activation): Completion {
  if (call.frame.interrupts.length === 0) return;
  if (leavesInterrupts(node) || (node.type !== "Liquid" && mayBeInterrupted(call))) return obeyInterrupt(call);
}

/** An included template, or an iteration of a loop that includes one, can begin with an interrupt already waiting. */
export function mayBeInterrupted(call: Activation): boolean {
  for (let { loop } = call; loop; loop = loop.outer) if (leavesInterrupts(loop.node)) return true;
  return call.kind === "shared";
}

/** Obeys the latest `break` or `continue` that other code has left. Outside a loop it is left for the caller. */
export function obeyInterrupt(call: Activation): Completion {
  return call.loop ? call.frame.interrupts.pop() : "exit";
}
