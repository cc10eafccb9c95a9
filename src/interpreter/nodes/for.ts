import { needsLength } from "../../analysis/execution/loops.js";
import { soleUseTest } from "../../analysis/sole-use.js";
import type { Expression,ForNode } from "../../parser/ast.js";
import type { Activation,Completion,Step } from "../activation.js";
import { evaluate } from "../expressions/expression.js";
import { awaited,chain,complete,type Result } from "../suspended.js";
import { runBlockBody } from "./body.js";
import { checkScopeDepth } from "./invocation.js";
import { evaluateCollection,Loop } from "./loop.js";
import { shouldFlush } from "./output.js";

export function* runFor(node: ForNode, call: Activation): Generator<Promise<unknown> | undefined, Step, unknown> {
  const { context, helpers } = call;
  call.location = node.opening;
  checkScopeDepth(call);
  const offsets = helpers.offsetsOf(call.frame);
  const offset = (node.resumes ? (offsets[node.loopName] as number) : node.offset && (yield* complete(evaluateBound(node.offset, call)))) ?? 0;
  const collection = yield* complete(evaluateCollection(node.collection, call));
  const limit = node.limit ? yield* complete(evaluateBound(node.limit, call)) : undefined;

  const isLazy = call.interpreter.suspends && !Array.isArray(collection) && takesItemsLazily(node, call);
  const open = isLazy ? helpers.openLazyItems : helpers.loopSegment;
  const isWhole = !isLazy && !node.limit && !node.offset && !node.resumes;
  const items = yield* complete(
    awaited(isWhole ? helpers.loopItems(context, collection) : open(context, collection, offset, limit)),
  );
  const { length } = items;
  offsets[node.loopName] = offset + length;

  const parent = call.loop?.forloop ?? (call.kind === "isolated" ? null : helpers.enclosingLoop(call.rootScope));
  const forloop = helpers.forLoop(length, node.loopName, parent);
  const loop = new Loop(node, forloop, call);
  let completion: Completion = undefined;
  for (let index = 0; ; forloop.moveTo(++index)) {
    call.location = node.opening;
    if (index >= length && !(isLazy && (yield* complete(awaited(helpers.advanceLazyItems(items)))))) break;
    const item = helpers.lazyItemAt(context, items, node.reversed ? length - index - 1 : index);
    loop.beginIteration(item instanceof Promise ? yield item : item);
    if (shouldFlush(call)) yield;
    if (loop.endsWith((completion = yield* loop.runBody()))) break;
  }
  loop.leave();

  if (completion === "exit") return completion;
  if (isLazy && helpers.closeLazyItems(items)) offsets[node.loopName] = offset + items.length;
  return node.elseBody && items.length === 0 ? runBlockBody(node, node.elseBody, call) : undefined;
}

function evaluateBound(bound: Expression, call: Activation): Result<number | undefined> {
  return chain(evaluate(bound, call), (value) => call.helpers.loopBound(call.context, value));
}

/** An iterator has nothing to give a second time, so one that the template may come back to has to be collected. */
function takesItemsLazily(node: ForNode, call: Activation): boolean {
  const { interpreter, loop } = call;
  const { collection } = node;
  if (collection.type !== "Path" || typeof collection.root !== "string") return false;
  if (loop && call.ownBinding(collection.root) !== loop.itemScope) return false;
  return interpreter.fact(
    collection,
    () => !needsLength(node, call.options) && interpreter.fact(interpreter.body, soleUseTest)(collection),
  );
}
