import type * as es from "estree";
import type { Expression, ForNode, TableRowNode, TextNode } from "../../parser/ast.js";
import * as b from "../builders.js";
import { compileExpression } from "../expressions/expression.js";
import { emitIteration, metered } from "../limits.js";
import { LoopState } from "../loop-state.js";
import type { Binding, Routine } from "../routine.js";
import { unknown } from "../value.js";
import { emitInterruptCheck, leavesInterrupts } from "./interrupt.js";

// What `for` and `tablerow` have in common.

type LoopNode = ForNode | TableRowNode;

export function compileCollection(collection: Expression, routine: Routine): es.Expression {
  const value = compileExpression(collection, routine);
  return routine.options.syntax.stringSequences ? routine.call("charactersOf", metered(value, routine)) : value.code;
}

export function createLoop(kind: LoopState["kind"], routine: Routine): LoopState {
  const parent = routine.loops.findLast((outer) => outer.kind === "for");
  return new LoopState(routine.unit, kind, parent);
}

/** The statements of one iteration, once it has its item. `tail` is text that follows what `generate` emits. */
export function collectIteration(
  node: LoopNode,
  loop: LoopState,
  routine: Routine,
  generate: () => void,
  tail?: TextNode,
): es.Statement[] {
  const bindings = new Map<string, Binding>([
    [loop.kind === "for" ? "forloop" : "tablerowloop", loop],
    [node.variable.name, unknown(loop.item)],
  ]);
  const iterate = (): void => {
    emitIteration(routine, node.end.offset - node.start.offset);
    routine.withBindings(bindings, generate);
    if (routine.mayBeInterrupted && node.body.every(({ type }) => type === "Text")) emitInterruptCheck(routine);
  };

  const { jumps, mayBeInterrupted } = routine;
  routine.mayBeInterrupted ||= routine.storage !== "locals" && leavesInterrupts(node);
  routine.loops.push(loop);
  const statements = routine.symbols.maybe(() => routine.collectRepeated(iterate, tail?.value ?? "", tail));
  routine.loops.pop();
  routine.mayBeInterrupted = mayBeInterrupted;
  // Its jumps end at this loop, so they are nothing to the code around it.
  routine.jumps = jumps;
  return statements;
}

export function emitLoop(
  node: LoopNode,
  loop: LoopState,
  test: es.Expression,
  item: es.Expression,
  body: es.Statement[],
  routine: Routine,
): void {
  // Taking an item can run the host's code, so its errors point at the loop and not at the end of the last iteration.
  const take = b.constant(loop.item, routine.located(node.opening, routine.wait(item)));
  const next = b.increment(loop.index);
  const update = loop.objectName ? b.call(b.member(loop.objectName, "moveTo"), next) : next;
  const statement = b.countingLoop(loop.index, test, update, [take, ...body]);
  routine.emit(loop.isUsed ? b.labelled(loop.label, statement) : statement);
}
