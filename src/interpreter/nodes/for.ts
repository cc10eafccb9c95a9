import { needsLength } from "../../analysis/execution/loops.js";
import type { Helpers } from "../../analysis/language.js";
import { soleUseTest } from "../../analysis/sole-use.js";
import type { Expression, ForNode } from "../../parser/ast.js";
import type { Activation, Completion, Step, Steps } from "../activation.js";
import { evaluate } from "../expressions/expression.js";
import { awaited, chain, complete, type Result } from "../suspended.js";
import { runBlockBody } from "./body.js";
import { checkScopeDepth } from "./invocation.js";
import { evaluateCollection, Loop } from "./loop.js";
import { shouldFlush } from "./output.js";

type Items = Awaited<ReturnType<Helpers["openLazyItems"]>>;

export function runFor(node: ForNode, call: Activation): Step {
  call.location = node.opening;
  checkScopeDepth(call);
  const offset = node.resumes ? savedOffsets(call)[node.loopName] : node.offset && evaluateBound(node.offset, call);
  return chain(offset as Result<number | null | undefined>, (start) =>
    chain(evaluateCollection(node.collection, call), (collection) =>
      chain(node.limit && evaluateBound(node.limit, call), (limit) =>
        openLoop(node, collection, start ?? 0, limit ?? undefined, call),
      ),
    ),
  );
}

function openLoop(
  node: ForNode,
  collection: unknown,
  offset: number,
  limit: number | undefined,
  call: Activation,
): Step {
  const { context, helpers } = call;
  const isLazy = call.interpreter.suspends && !Array.isArray(collection) && takesItemsLazily(node, call);
  const isWhole = !isLazy && !node.limit && !node.offset && !node.resumes;
  const open = isLazy ? helpers.openLazyItems : helpers.loopSegment;
  const items = isWhole ? helpers.loopItems(context, collection) : open(context, collection, offset, limit);
  return chain(awaited(items), (found) => iterate(node, found, offset, isLazy, call));
}

function* iterate(node: ForNode, items: Items, offset: number, isLazy: boolean, call: Activation): Steps {
  const { context, helpers } = call;
  const { length } = items;
  saveOffset(node, offset + length, call);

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
  if (isLazy && helpers.closeLazyItems(items)) saveOffset(node, offset + items.length, call);
  return node.elseBody && items.length === 0 ? runBlockBody(node, node.elseBody, call) : undefined;
}

/** A later loop, here or in a partial, may resume from this one. */
function saveOffset({ loopName }: ForNode, offset: number, call: Activation): void {
  const { sharesVariables, resumesLoops } = call.interpreter.usage;
  if (sharesVariables || resumesLoops || call.kind !== "isolated") savedOffsets(call)[loopName] = offset;
}

function savedOffsets({ helpers, frame }: Activation): Record<string, unknown> {
  return helpers.offsetsOf(frame);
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
