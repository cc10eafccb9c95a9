import { isObject } from "../brands.js";
import type { Context } from "../render/context.js";
import { spend } from "../limits/checks.js";
import { andThen, hasMethod, resolveValue, type MaybePromise } from "../values/resolve.js";
import { itemAt, loopSegment, type LoopItems } from "./loops.js";
import { turnIfDue } from "../render/turns.js";

/**
 * Takes the items of an iterator one at a time, so that a stream sends each row as it arrives and keeps none. A loop
 * that needs its length cannot use this.
 */
class LazyItems {
  /** The items given out so far. */
  length = 0;
  current: unknown;
  readonly #context: Context;
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #limit: number;
  #toSkip: number;

  constructor(context: Context, iterator: Iterator<unknown> | AsyncIterator<unknown>, offset: number, limit: number) {
    this.#context = context;
    this.#iterator = iterator;
    this.#toSkip = offset;
    this.#limit = limit + Math.min(offset, 0);
    context.suspension!.checkUnread(iterator);
    context.suspension!.markRead(iterator);
    context.suspension!.open.add(this);
  }

  advance(): MaybePromise<boolean> {
    while (this.length < this.#limit) {
      const turn = turnIfDue(this.#context);
      if (turn) return andThen(turn, () => this.advance());
      const step = this.#iterator.next();
      if (hasMethod(step, "then")) return this.#advanceLater(step);
      if (step.done) return false;
      if (this.#accept(step.value)) return true;
    }
    return false;
  }

  close(): void {
    if (!this.#context.suspension!.open.delete(this)) return;
    // The render has its result either way, so a failure to clean up has nowhere to go.
    new Promise((resolve) => resolve(this.#iterator.return?.())).catch(() => undefined);
  }

  async #advanceLater(first: Promise<IteratorResult<unknown>>): Promise<boolean> {
    for (let step = await first; !step.done; step = await this.#iterator.next()) {
      if (this.#accept(step.value)) return true;
      const turn = turnIfDue(this.#context);
      if (turn) await turn;
    }
    return false;
  }

  #accept(item: unknown): boolean {
    spend(this.#context, 1);
    if (this.#toSkip-- > 0) return false;
    this.current = item;
    this.length++;
    return true;
  }
}

export function openLazyItems(
  context: Context,
  collection: unknown,
  offset: number,
  limit: number | undefined,
): MaybePromise<LoopItems> | LazyItems {
  if (Array.isArray(collection) && offset === 0 && limit === undefined) return collection as unknown[];
  // An iterable that the render has collected already may have nothing more to give.
  if (isObject(collection) && Symbol.asyncIterator in collection && !context.collected?.has(collection)) {
    return new LazyItems(
      context,
      (collection as AsyncIterable<unknown>)[Symbol.asyncIterator](),
      offset,
      limit ?? Infinity,
    );
  }
  if (
    isObject(collection) &&
    Symbol.iterator in collection &&
    "next" in collection &&
    !context.collected?.has(collection)
  ) {
    return new LazyItems(context, (collection as Iterable<unknown>)[Symbol.iterator](), offset, limit ?? Infinity);
  }
  return loopSegment(context, collection, offset, limit);
}

export function advanceLazyItems(items: LoopItems | LazyItems): MaybePromise<boolean> {
  return items instanceof LazyItems && items.advance();
}

export function lazyItemAt(context: Context, items: LoopItems | LazyItems, index: number): unknown {
  if (Array.isArray(items)) return resolveValue(context, items[index]);
  return items instanceof LazyItems ? resolveValue(context, items.current) : itemAt(context, items, index);
}

/** Returns true if the items came from an iterator, whose length is known only now. */
export function closeLazyItems(items: LoopItems | LazyItems): boolean {
  if (items instanceof LazyItems) items.close();
  return items instanceof LazyItems;
}
