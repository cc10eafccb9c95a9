import type * as es from "estree";
import { someNode } from "../../analysis/walk.js";
import type { Expression, ForNode, TableRowNode, TextNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { emitIteration, metered } from "../limits.js";
import { LoopState } from "../state/loop-state.js";
import type { Binding, Routine } from "../state/function-builder.js";
import { unknown } from "../state/value.js";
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
  const emitWith = (first: es.Statement[]): void => {
    const statement = b.countingLoop(loop.index, test, update, [...first, take, ...body]);
    routine.emit(loop.isUsed ? b.labelled(loop.label, statement) : statement);
  };
  // `extends` is the one way out of a loop that does not pass its end.
  const mayLeave = (): boolean => routine.storage !== "locals" && someNode(node.body, ({ type }) => type === "Extends");
  if (routine.loops.length === 0 && routine.setsTextAside && !mayLeave()) {
    inChunks(loop, routine, emitWith);
  } else {
    emitWith([]);
  }
}

/** The output that a long loop builds up before it is flattened and set aside. */
const CHUNK_LENGTH = 32_768;

/** Left as a rope, every piece of a large output survives, and is copied by, each garbage collection. */
function inChunks(loop: LoopState, routine: Routine, emitWith: (first: es.Statement[]) => void): void {
  const { unit } = routine;
  const text = unit.target.textOf(routine.buffer);
  const chunks = unit.fresh("chunks");
  const isDue = b.logical(
    "&&",
    b.binary(b.binary(loop.index, "%", b.literal(8)), "===", b.literal(7)),
    b.binary(b.member(text, "length"), ">", b.literal(CHUNK_LENGTH)),
  );
  routine.emit(b.declare("let", [[chunks, b.literal("")]]));
  const setAside = [b.assign(chunks, routine.call("flattened", text), "+="), b.assign(text, b.literal(""))];
  emitWith([b.when(isDue, setAside.map(b.statement))]);
  routine.run(b.assign(text, b.binary(chunks, "+", text)));
}
