import type * as es from "estree";
import { leavesInterrupts } from "../../analysis/execution/loops.js";
import { someNode } from "../../analysis/walk.js";
import type { Expression, ForNode, TableRowNode, TextNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { chargedOperand, emitIteration } from "../limits.js";
import type { Binding, FunctionBuilder } from "../state/function-builder.js";
import { LoopState } from "../state/loop-state.js";
import { unknown } from "../state/value.js";
import { emitInterruptCheck } from "./interrupt.js";

// What `for` and `tablerow` have in common.

type LoopNode = ForNode | TableRowNode;

export function compileCollection(collection: Expression, fn: FunctionBuilder): es.Expression {
  const value = compileExpression(collection, fn);
  return fn.options.syntax.stringSequences ? fn.callWithContext("charactersOf", chargedOperand(value, fn)) : value.code;
}

export function createLoop(kind: LoopState["kind"], fn: FunctionBuilder): LoopState {
  const parent = fn.loops.findLast((outer) => outer.kind === "for");
  return new LoopState(fn.unit, kind, parent);
}

/** The statements of one iteration, once it has its item. `tail` is text that follows what `generate` emits. */
export function iterationBody(
  node: LoopNode,
  loop: LoopState,
  fn: FunctionBuilder,
  generate: () => void,
  tail?: TextNode,
): es.Statement[] {
  const bindings = new Map<string, Binding>([
    [loop.kind === "for" ? "forloop" : "tablerowloop", loop],
    [node.variable.name, unknown(loop.item)],
  ]);
  const iterate = (): void => {
    emitIteration(fn, node.end - node.start);
    fn.withBindings(bindings, generate);
    if (fn.mayBeInterrupted && node.body.every(({ type }) => type === "Text")) emitInterruptCheck(fn);
  };

  const { jumps, mayBeInterrupted } = fn;
  fn.mayBeInterrupted ||= fn.storage !== "locals" && leavesInterrupts(node);
  fn.loops.push(loop);
  const statements = fn.symbols.maybe(() => fn.loopBody(iterate, tail));
  fn.loops.pop();
  fn.mayBeInterrupted = mayBeInterrupted;
  // The body's jumps stay inside this loop, so the code around it need not allow for them.
  fn.jumps = jumps;
  return statements;
}

export function emitLoop(
  node: LoopNode,
  loop: LoopState,
  test: es.Expression,
  item: es.Expression,
  body: es.Statement[],
  fn: FunctionBuilder,
): void {
  // Taking an item can run the host's code, so its errors point at the loop and not at the end of the last iteration.
  const take = b.constant(loop.item, fn.withLocation(node.opening, fn.awaited(item)));
  const next = b.increment(loop.index);
  const update = loop.objectName ? b.call(b.member(loop.objectName, "moveTo"), next) : next;
  const emitWith = (first: es.Statement[]): void => {
    const statement = b.countingLoop(loop.index, test, update, [...first, take, ...body]);
    fn.emit(loop.isUsed ? b.labelled(loop.label, statement) : statement);
  };
  // `extends` is the one way out of a loop that does not pass its end.
  const mayLeave = (): boolean => fn.storage !== "locals" && someNode(node.body, ({ type }) => type === "Extends");
  const { text } = fn.buffer;
  if (text && fn.loops.length === 0 && fn.flattensInChunks && !mayLeave()) {
    inChunks(text, loop, fn, emitWith);
  } else {
    emitWith([]);
  }
}

/** The output that a long loop builds up before it is flattened and set aside. */
const CHUNK_LENGTH = 16_384;

/** Flattens the output in chunks. Each garbage collection would otherwise copy every piece of a large rope. */
function inChunks(
  text: es.Identifier | es.MemberExpression,
  loop: LoopState,
  fn: FunctionBuilder,
  emitWith: (first: es.Statement[]) => void,
): void {
  const chunks = fn.unit.uniqueName("chunks");
  const isDue = b.logical(
    "&&",
    b.binary(b.binary(loop.index, "%", b.literal(8)), "===", b.literal(7)),
    b.binary(b.member(text, "length"), ">", b.literal(CHUNK_LENGTH)),
  );
  fn.emit(b.declare("let", [[chunks, b.literal("")]]));
  const setAside = [b.assign(chunks, fn.callHelper("flattened", text), "+="), b.assign(text, b.literal(""))];
  emitWith([b.when(isDue, setAside.map(b.statement))]);
  fn.emitExpression(b.assign(text, b.binary(chunks, "+", text)));
}
