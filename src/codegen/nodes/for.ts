import type * as es from "estree";
import { isBlank } from "../../analysis/blank.js";
import { someNode } from "../../analysis/walk.js";
import type { Expression, ForNode, Node, TextNode } from "../../parser/ast.js";
import { takeItem } from "../accessors.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { emitScopeCheck } from "../limits.js";
import type { LoopState } from "../state/loop-state.js";
import { SCOPE } from "../estree/identifiers.js";
import type { Routine } from "../state/function-builder.js";
import { isValue } from "../state/value.js";
import { bodyCompiler } from "./body.js";
import { emitChoice } from "./if.js";
import { leavesInterrupts } from "./interrupt.js";
import { collectIteration, compileCollection, createLoop, emitLoop } from "./loop.js";

/** A loop whose body has been generated, so that it is known what the loop has to provide. */
interface PendingLoop {
  node: ForNode;
  loop: LoopState;
  collection: es.Expression;
  /** It can be evaluated twice. */
  offset: es.Expression;
  limit: es.Expression;
  body: es.Statement[];
}

export function compileFor(node: ForNode, routine: Routine): void {
  const compileBody = bodyCompiler(node, routine);
  routine.enclose(() => {
    routine.at(node.opening);
    emitScopeCheck(routine);
    const offset = compileOffset(node, routine);
    const collection = compileCollection(node.collection, routine);
    const limit = node.limit ? compileBound(node.limit, routine) : b.UNDEFINED;

    const loop = createLoop("for", routine);
    const tail = findTail(node, routine);
    const beforeTail = tail ? node.body.slice(0, -1) : node.body;
    const body = collectIteration(node, loop, routine, () => compileBody(beforeTail), tail);
    const pending = { node, loop, collection, offset, limit, body };
    const isFeed = routine.unit.target.suspends && !loop.lengthName && !node.reversed && readsOnce(node, routine);
    const length = isFeed ? emitFeedLoop(pending, routine) : emitIndexedLoop(pending, routine);

    const { elseBody } = node;
    if (elseBody) {
      emitChoice([{ test: () => b.binary(length, "===", b.literal(0)), body: () => compileBody(elseBody) }], routine);
    }
  });
}

/** The text that ends every iteration, if each is certain to reach it. */
function findTail(node: ForNode, routine: Routine): TextNode | undefined {
  const last = node.body.at(-1);
  if (last?.type !== "Text" || routine.mayBeInterrupted || isBlank(node)) return undefined;
  return someNode(node.body, mayJump) ? undefined : last;
}

function mayJump(node: Node): boolean {
  return node.type === "Interrupt" || node.type === "Extends" || leavesInterrupts(node);
}

/** An iterator has nothing to give a second time, so one that the template may come back to has to be collected. */
function readsOnce({ collection }: ForNode, routine: Routine): boolean {
  if (collection.type !== "Path" || typeof collection.root !== "string") return false;
  const outer = routine.loops.at(-1);
  const root = routine.symbols.binding(collection.root);
  const isNewEachTime = !outer || (root && isValue(root) && root.code === outer.item);
  return !!isNewEachTime && routine.unit.isSoleUse(collection);
}

/** Gives the number of items. */
function emitIndexedLoop(pending: PendingLoop, routine: Routine): es.Expression {
  const { node, loop, collection, offset, limit, body } = pending;
  const isWhole = !node.limit && !node.offset && !node.resumes;
  const segment = isWhole
    ? routine.use("loopItems", collection)
    : routine.use("loopSegment", collection, offset, limit);
  const items = routine.keep("items", routine.wait(segment));
  const length = loop.length();
  routine.emit(b.constant(length, b.member(items, "length")));
  routine.emitAll(saveOffset(pending, length, routine));
  if (loop.objectName) {
    const forloop = routine.call("forLoop", length, b.literal(node.loopName), parentOf(loop, routine));
    routine.emit(b.constant(loop.objectName, forloop));
  }
  const item = takeItem("itemAt", items, node.reversed ? loop.property("rindex0")!.code : loop.index, routine);
  emitLoop(node, loop, b.binary(loop.index, "<", length), item, body, routine);
  return length;
}

/** For a loop that can wait and does not need its length, so that an iterator is read as the loop goes. */
function emitFeedLoop(pending: PendingLoop, routine: Routine): es.Expression {
  const { node, loop, collection, offset, limit, body } = pending;
  const items = routine.keep("items", routine.wait(routine.use("openFeed", collection, offset, limit)));
  const length = b.member(items, "length");
  const save = saveOffset(pending, length, routine);
  routine.emitAll(save);
  const hasNext = b.logical(
    "||",
    b.binary(loop.index, "<", length),
    routine.located(node.opening, routine.wait(routine.call("advanceFeed", items))),
  );
  emitLoop(node, loop, hasNext, takeItem("feedItem", items, loop.index, routine), body, routine);
  const close = routine.call("closeFeed", items);
  routine.emit(save.length > 0 ? b.when(close, save) : b.statement(close));
  return length;
}

/** A later loop, here or in a partial, may resume from this one. */
function saveOffset({ node, offset }: PendingLoop, length: es.Expression, routine: Routine): es.Statement[] {
  if (!routine.unit.survey.resumesLoops && routine.storage === "locals") return [];
  return [b.statement(b.assign(savedOffset(node, routine), b.binary(offset, "+", length)))];
}

function savedOffset({ loopName }: ForNode, routine: Routine): es.MemberExpression {
  return b.entry(routine.call("offsetsOf", routine.frame()), loopName);
}

function compileBound(bound: Expression, routine: Routine): es.Expression {
  const value = compileExpression(bound, routine);
  return value.type === "integer" ? value.code : routine.use("loopBound", value.code);
}

function compileOffset(node: ForNode, routine: Routine): es.Expression {
  const { offset, resumes } = node;
  if (resumes) return routine.keep("offset", b.logical("??", savedOffset(node, routine), b.literal(0)));
  return offset ? routine.keep("offset", b.logical("??", compileBound(offset, routine), b.literal(0))) : b.literal(0);
}

function parentOf({ parent }: LoopState, routine: Routine): es.Expression {
  if (parent) return parent.object();
  return routine.storage === "shared-scope" ? routine.call("enclosingLoop", SCOPE) : b.literal(null);
}
