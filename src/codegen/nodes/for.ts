import type * as es from "estree";
import { isBlankNode } from "../../analysis/blank.js";
import { leavesInterrupts, needsLength } from "../../analysis/execution/loops.js";
import { someNode } from "../../analysis/walk.js";
import type { Expression, ForNode, Node, TextNode } from "../../parser/ast.js";
import { readItem } from "../accessors.js";
import * as b from "../estree/builders.js";
import { SCOPE } from "../estree/identifiers.js";
import { compileExpression } from "../expressions/expression.js";
import { emitScopeCheck } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import type { LoopState } from "../state/loop-state.js";
import { isValue } from "../state/value.js";
import { bodyCompiler } from "./body.js";
import { emitChoice } from "./if.js";
import { compileCollection, createLoop, emitLoop, iterationBody } from "./loop.js";

/** A loop whose body has been generated, so that it is known what the loop has to provide. */
interface PendingLoop {
  node: ForNode;
  loop: LoopState;
  collection: es.Expression;
  /** A constant or a local, so it is safe to evaluate twice. */
  offset: es.Expression;
  limit: es.Expression;
  body: es.Statement[];
}

export function compileFor(node: ForNode, fn: FunctionBuilder): void {
  const compileBody = bodyCompiler(node, fn);
  fn.inBlock(() => {
    fn.setLocation(node.opening);
    emitScopeCheck(fn);
    const offset = compileOffset(node, fn);
    const collection = compileCollection(node.collection, fn);
    const limit = node.limit ? compileBound(node.limit, fn) : b.UNDEFINED;

    const loop = createLoop("for", fn);
    const tail = findTail(node, fn);
    const beforeTail = tail ? node.body.slice(0, -1) : node.body;
    const body = iterationBody(node, loop, fn, () => compileBody(beforeTail), tail);
    const pending = { node, loop, collection, offset, limit, body };
    const isLazy = fn.unit.target.suspends && !loop.lengthName && readsOnce(node, fn) && !needsLength(node, fn.options);
    const length = isLazy ? emitLazyLoop(pending, fn) : emitIndexedLoop(pending, fn);

    const { elseBody } = node;
    if (elseBody) {
      emitChoice([{ test: () => b.binary(length, "===", b.literal(0)), body: () => compileBody(elseBody) }], fn);
    }
  });
}

/** The text that ends every iteration, if each is certain to reach it. */
function findTail(node: ForNode, fn: FunctionBuilder): TextNode | undefined {
  const last = node.body.at(-1);
  if (last?.type !== "Text" || fn.mayBeInterrupted || isBlankNode(node)) return undefined;
  return someNode(node.body, mayJump) ? undefined : last;
}

function mayJump(node: Node): boolean {
  return node.type === "Interrupt" || node.type === "Extends" || leavesInterrupts(node);
}

/** Whether the template goes through the collection only once. If not, an iterator has to be collected into an array. */
function readsOnce({ collection }: ForNode, fn: FunctionBuilder): boolean {
  if (collection.type !== "Path" || typeof collection.root !== "string") return false;
  const outerItem = fn.loops.at(-1)?.item ?? fn.outerLoop?.item;
  const root = fn.symbols.binding(collection.root);
  const isNewEachTime = !outerItem || (root && isValue(root) && root.code === outerItem);
  return !!isNewEachTime && fn.unit.isSoleUse(collection);
}

/** Emits a loop over items whose number is known at its start, and gives that number. */
function emitIndexedLoop(pending: PendingLoop, fn: FunctionBuilder): es.Expression {
  const { node, loop, collection, offset, limit, body } = pending;
  const isWhole = !node.limit && !node.offset && !node.resumes;
  const segment = isWhole
    ? fn.callWithContext("loopItems", collection)
    : fn.callWithContext("loopSegment", collection, offset, limit);
  const items = fn.evaluateOnce("items", fn.awaited(segment));
  const length = loop.length();
  fn.emit(b.constant(length, b.member(items, "length")));
  fn.emitAll(saveOffset(pending, length, fn));
  if (loop.objectName) {
    const forloop = fn.callHelper("forLoop", length, b.literal(node.loopName), parentOf(loop, fn));
    fn.emit(b.constant(loop.objectName, forloop));
  }
  const item = readItem("itemAt", items, node.reversed ? loop.property("rindex0")!.code : loop.index, fn.unit);
  emitLoop(node, loop, b.binary(loop.index, "<", length), item, body, fn);
  return length;
}

/** For a loop that can wait and does not need its length, so that an iterator is read as the loop goes. */
function emitLazyLoop(pending: PendingLoop, fn: FunctionBuilder): es.Expression {
  const { node, loop, collection, offset, limit, body } = pending;
  const items = fn.evaluateOnce("items", fn.awaited(fn.callWithContext("openLazyItems", collection, offset, limit)));
  const length = b.member(items, "length");
  const save = saveOffset(pending, length, fn);
  fn.emitAll(save);
  const hasNext = b.logical(
    "||",
    b.binary(loop.index, "<", length),
    fn.withLocation(node.opening, fn.awaited(fn.callHelper("advanceLazyItems", items))),
  );
  emitLoop(node, loop, hasNext, readItem("lazyItemAt", items, loop.index, fn.unit), body, fn);
  const close = fn.callHelper("closeLazyItems", items);
  fn.emit(save.length > 0 ? b.when(close, save) : b.statement(close));
  return length;
}

/** Records where the loop stopped, for a later one with `offset: continue`, here or in a partial. */
function saveOffset({ node, offset }: PendingLoop, length: es.Expression, fn: FunctionBuilder): es.Statement[] {
  if (!fn.unit.usage.resumesLoops && fn.storage === "locals") return [];
  return [b.statement(b.assign(savedOffset(node, fn), b.binary(offset, "+", length)))];
}

function savedOffset({ loopName }: ForNode, fn: FunctionBuilder): es.MemberExpression {
  return b.entry(fn.callHelper("offsetsOf", fn.frame()), loopName);
}

function compileBound(bound: Expression, fn: FunctionBuilder): es.Expression {
  const value = compileExpression(bound, fn);
  return value.type === "integer" ? value.code : fn.callWithContext("loopBound", value.code);
}

function compileOffset(node: ForNode, fn: FunctionBuilder): es.Expression {
  const { offset, resumes } = node;
  if (resumes) return fn.evaluateOnce("offset", b.logical("??", savedOffset(node, fn), b.literal(0)));
  return offset ? fn.evaluateOnce("offset", b.logical("??", compileBound(offset, fn), b.literal(0))) : b.literal(0);
}

function parentOf({ parent }: LoopState, fn: FunctionBuilder): es.Expression {
  if (parent) return parent.object();
  return fn.storage === "shared-scope" ? fn.callHelper("enclosingLoop", SCOPE) : b.literal(null);
}
