import { needsLength } from "../../analysis/execution/loops.js";
import type { Helpers } from "../../analysis/language.js";
import { soleUseTest } from "../../analysis/sole-use.js";
import type { Expression, ForNode } from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import { evaluate } from "../expressions/expression.js";
import type { Completion, Step, Steps } from "../steps.js";
import { finish } from "../steps.js";
import { awaited, chain, Suspended, type Result } from "../suspended.js";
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
  return chain(awaited(items), (found) => new ForLoop(node, found, offset, isLazy, call).run());
}

class ForLoop {
  readonly #forloop: ReturnType<Helpers["forLoop"]>;
  readonly #loop: Loop;
  /** Of a lazy loop, this is 0. */
  readonly #length: number;
  #index = 0;

  constructor(
    private readonly node: ForNode,
    private readonly items: Items,
    private readonly offset: number,
    private readonly isLazy: boolean,
    private readonly call: Activation,
  ) {
    const { helpers } = call;
    this.#length = items.length;
    saveOffset(node, offset + this.#length, call);
    const parent = call.loop?.forloop ?? (call.kind === "isolated" ? null : helpers.enclosingLoop(call.rootScope));
    this.#forloop = helpers.forLoop(this.#length, node.loopName, parent);
    this.#loop = new Loop(node, this.#forloop, call);
  }

  /** Runs the iterations that are left. */
  run(): Step {
    for (;;) {
      const step = this.#runIteration();
      if (typeof step === "object") return this.#resume(step);
      if (this.#endsWith(step)) return this.#leave(step);
    }
  }

  *#resume(rest: Step): Steps {
    const completion = yield* finish(rest);
    return this.#endsWith(completion) ? this.#leave(completion) : this.run();
  }

  /** Running out of items ends the loop as a `break` does. */
  #runIteration(): Step {
    const { call } = this;
    call.location = this.node.opening;
    if (this.#index < this.#length) return this.#takeItem();
    return this.isLazy ? this.#advance() : "break";
  }

  #advance(): Step {
    return chain(awaited(this.call.helpers.advanceLazyItems(this.items)), (hasItem) =>
      hasItem ? this.#takeItem() : "break",
    );
  }

  #takeItem(): Step {
    const { context, helpers } = this.call;
    const position = this.node.reversed ? this.#length - this.#index - 1 : this.#index;
    return runItem(awaited(helpers.lazyItemAt(context, this.items, position)), this.#loop, this.call);
  }

  #endsWith(completion: Completion): boolean {
    if (this.#loop.endsWith(completion)) return true;
    this.#forloop.moveTo(++this.#index);
    return false;
  }

  #leave(completion: Completion): Step {
    const { node, items, call } = this;
    this.#loop.leave();
    if (completion === "exit") return completion;
    if (this.isLazy && call.helpers.closeLazyItems(items)) saveOffset(node, this.offset + items.length, call);
    return node.elseBody && items.length === 0 ? runBlockBody(node, node.elseBody, call) : undefined;
  }
}

function runItem(item: Result, loop: Loop, call: Activation): Step {
  if (item instanceof Suspended) return item.chain(runItem, loop, call);
  loop.beginIteration(item);
  return shouldFlush(call) || call.isTurnDue() ? pauseThenRun(loop, call) : loop.runBody();
}

function* pauseThenRun(loop: Loop, call: Activation): Steps {
  yield call.turnIfDue();
  return loop.runBody();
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
