import type * as es from "estree";
import type { Expression, ForNode, TableRowNode } from "../../parser/ast.js";
import * as b from "../builders.js";
import { compileExpression } from "../expressions/expression.js";
import { emitIteration, metered } from "../limits.js";
import { LoopState } from "../loop-state.js";
import type { Binding, Routine } from "../routine.js";
import { unknown } from "../value.js";
import { emitInterruptCheck, leavesInterrupts } from "./interrupt.js";

// What `for` and `tablerow` have in common.

export function compileCollection(collection: Expression, routine: Routine): es.Expression {
  const value = compileExpression(collection, routine);
  return routine.options.syntax.stringSequences ? routine.call("charactersOf", metered(value, routine)) : value.code;
}

export function createLoop(kind: LoopState["kind"], routine: Routine): LoopState {
  return new LoopState(
    routine.unit,
    kind,
    routine.loops.findLast((outer) => outer.kind === "for"),
  );
}

/** The statements of one iteration, apart from the declaration of `item`. */
export function collectIteration(
  node: ForNode | TableRowNode,
  loop: LoopState,
  item: es.Identifier,
  routine: Routine,
  generate: () => void,
): es.Statement[] {
  const bindings = new Map<string, Binding>([
    [loop.kind === "for" ? "forloop" : "tablerowloop", loop],
    [node.variable.name, unknown(item)],
  ]);
  const { jumps, mayBeInterrupted } = routine;
  routine.mayBeInterrupted ||= routine.storage !== "locals" && leavesInterrupts(node);
  routine.loops.push(loop);
  const statements = routine.symbols.maybe(() =>
    routine.collect(() => {
      emitIteration(routine, node.end.offset - node.start.offset);
      routine.withBindings(bindings, generate);
      if (routine.mayBeInterrupted && node.body.every(({ type }) => type === "Text")) emitInterruptCheck(routine);
    }),
  );
  routine.loops.pop();
  routine.mayBeInterrupted = mayBeInterrupted;
  // Its jumps end at this loop, so they are nothing to the code around it.
  routine.jumps = jumps;
  return statements;
}

export function emitLoop(loop: LoopState, test: es.Expression, body: es.Statement[], routine: Routine): void {
  const next = b.increment(loop.index);
  const update = loop.objectName ? b.call(b.member(loop.objectName, "moveTo"), next) : next;
  const statement = b.countingLoop(loop.index, test, update, body);
  routine.emit(loop.isUsed ? b.labelled(loop.label, statement) : statement);
}
