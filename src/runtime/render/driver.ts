import type { Context, IsolatedFunction, Sink, RenderGenerator, Suspension } from "./context.js";
import { LiquidError } from "../errors/classes.js";
import { checkItems } from "../limits/checks.js";
import { cannotWait, resolveValue } from "../values/resolve.js";
import { newVariables } from "../scope/variables.js";
import { Turns } from "./turns.js";
import { HAS_BUDGET } from "../features.js";

type Step = IteratorResult<Promise<unknown> | undefined, unknown>;

/**
 * Runs the generators of an async or streaming render. They are generators and not async functions so that a render,
 * or a call of a partial, that meets no promise never touches the microtask queue.
 */
export class Driver implements Suspension {
  canWait = true;
  takesTurns = true;
  readonly #turns: Turns | undefined;
  readonly #context: Context;
  #open: Set<{ close(): void }> | undefined;
  #read: WeakSet<object> | undefined;
  #stopped = false;

  constructor(context: Context) {
    this.#context = context;
    context.suspension = this;
    const { budget } = context;
    if (HAS_BUDGET && budget && budget.limits.time < Infinity) this.#turns = new Turns(budget);
  }

  get open(): Set<{ close(): void }> {
    return (this.#open ??= new Set());
  }

  checkUnread(list: object): void {
    if (!this.#read?.has(list)) return;
    throw new LiquidError(
      "an earlier loop has used up this iterator; pass an array, or a function that makes a new iterator",
    );
  }

  markRead(iterator: object): void {
    (this.#read ??= new WeakSet()).add(iterator);
  }

  wait(pending: object): Promise<unknown> {
    const context = this.#context;
    if (typeof (pending as PromiseLike<unknown>).then === "function") {
      return Promise.resolve(pending).then((value) => resolveValue(context, value));
    }
    const collected = (context.collected ??= new WeakMap());
    if (!collected.has(pending)) collected.set(pending, this.#collect(pending as AsyncIterable<unknown>));
    return collected.get(pending) as Promise<unknown[]>;
  }

  takeTurnIfDue(): Promise<void> | undefined {
    return HAS_BUDGET && this.canWait && this.takesTurns ? this.#turns?.takeIfDue(() => this.check()) : undefined;
  }

  /** Starts the page itself, once its data is resolved. */
  start(fn: IsolatedFunction, sink: Sink): RenderGenerator {
    const context = this.#context;
    const data = (context.data = resolveValue(context, context.data));
    const steps = fn(context, newVariables(), 0, sink) as RenderGenerator;
    return data instanceof Promise ? this.#startLater(data, steps) : steps;
  }

  finish(steps: RenderGenerator): unknown {
    const step = advance(steps, steps.next());
    return step.done ? step.value : this.#finishLater(steps, step);
  }

  finishNow(steps: RenderGenerator): unknown {
    const { canWait } = this;
    this.canWait = false;
    try {
      let step = advance(steps, steps.next());
      // Thrown into the template, so that the error gets the place that needed to wait.
      while (!step.done) {
        step = advance(steps, steps.throw(cannotWait(step.value, "use bodyAsync or renderTemplateAsync")));
      }
      return step.value;
    } finally {
      this.canWait = canWait;
    }
  }

  /** Hands the outcome of a promise to the template, unless the render has been stopped meanwhile. */
  async resume(steps: RenderGenerator, pending: Promise<unknown>): Promise<Step> {
    const excuseDelay = this.#turns?.excuseDelay();
    let next: () => Step;
    try {
      const value = await this.#interruptible(pending);
      next = () => steps.next(value);
    } catch (error) {
      next = () => steps.throw(error);
    }
    excuseDelay?.();
    this.check();
    return next();
  }

  check(): void {
    this.#context.options.signal?.throwIfAborted();
    if (this.#stopped) throw new DOMException("The render was stopped.", "AbortError");
  }

  stop(): void {
    this.#stopped = true;
    this.#open?.forEach((source) => source.close());
  }

  *#startLater(data: Promise<unknown>, steps: RenderGenerator): RenderGenerator {
    this.#context.data = yield data;
    return yield* steps;
  }

  async #finishLater(steps: RenderGenerator, first: Step): Promise<unknown> {
    let step = first;
    while (!step.done) step = advance(steps, await this.resume(steps, step.value!));
    return step.value;
  }

  async #collect(source: AsyncIterable<unknown>): Promise<unknown[]> {
    const items: unknown[] = [];
    for await (const item of source) {
      this.check();
      this.#context.budget?.checkClock();
      const turn = this.takeTurnIfDue();
      if (turn) await turn;
      checkItems(this.#context, items.push(item));
    }
    return items;
  }

  /** A promise that never settles must not outlast the signal or the time limit. */
  #interruptible(pending: Promise<unknown>): Promise<unknown> {
    const { signal } = this.#context.options;
    if (!signal && !this.#turns) return pending;
    return new Promise((resolve, reject) => {
      const abort = (): void => interrupt(signal?.reason as Error);
      const cancelAlarm = HAS_BUDGET ? this.#turns?.setAlarm(interrupt) : undefined;
      function release(): void {
        cancelAlarm?.();
        signal?.removeEventListener("abort", abort);
      }
      function interrupt(reason: Error): void {
        release();
        reject(reason);
      }
      signal?.addEventListener("abort", abort);
      if (signal?.aborted) abort();
      pending.finally(release).then(resolve, reject);
    });
  }
}

/** Runs a generator until it has to wait or is done, skipping the yields that only offer text to a stream. */
function advance(steps: RenderGenerator, first: Step): Step {
  let step = first;
  while (!step.done && !step.value) step = steps.next();
  return step;
}
