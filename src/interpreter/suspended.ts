import type { RenderGenerator } from "../runtime/render/context.js";

// Expressions are evaluated by plain calls, because a generator for each would cost more than evaluating it. Only one
// that meets a promise pays: it returns a continuation, which the enclosing block runs once the render has waited.

/** A value, or the rest of the evaluation that will give it. */
export type Result<T = unknown> = T | Suspended<T>;

export class Suspended<T> {
  constructor(
    readonly promise: Promise<unknown>,
    readonly next: (value: unknown) => Result<T>,
  ) {}

  /** Continues with `use(value, ...args)`. Taking the arguments here spares the callers a closure on their usual path. */
  chain<U, Args extends unknown[]>(use: (value: T, ...args: Args) => Result<U>, ...args: Args): Suspended<U> {
    return new Suspended(this.promise, (value) => {
      const result = this.next(value);
      return result instanceof Suspended ? result.chain(use, ...args) : use(result, ...args);
    });
  }

  [Symbol.iterator](): RenderGenerator<T> {
    return complete(this);
  }
}

/** What a helper gave, which in an async render may be a promise. */
export function awaited<T>(value: T | Promise<T>): Result<T> {
  return value instanceof Promise ? new Suspended(value, (resolved) => resolved as T) : value;
}

export function delayed<T>(until: Promise<unknown>, value: T): Suspended<T> {
  return new Suspended(until, () => value);
}

export function chain<T, U>(result: Result<T>, use: (value: T) => Result<U>): Result<U> {
  return result instanceof Suspended ? result.chain(use) : use(result);
}

/** Runs an evaluation to its end, and yields each promise that it meets to the render's driver. */
export function* complete<T>(start: Result<T>): RenderGenerator<T> {
  let result = start;
  while (result instanceof Suspended) result = result.next(yield result.promise);
  return result;
}
