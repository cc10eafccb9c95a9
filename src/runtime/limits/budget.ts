import { isObject, kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { LimitError } from "../errors/classes.js";
import { copyString, lengthOf, utf8Length } from "../text/code-points.js";
import { SafeString } from "../values/safe.js";

/** The limits that generated code counts. One that is not set is `Infinity`. */
export interface BudgetLimits {
  loopIterations: number;
  outputSize: number;
  localNamespace: number;
  time: number;
}

/** Reading the clock costs as much as many iterations, so it is read once in this many units of work. */
const WORK_BETWEEN_CLOCK_READS = 1024;
/** See `hasSeenLongText`. */
const LONG_TEXT = 16_384;
/** Copying a smaller value would cost more than it saves. */
const MAX_UNCOMPACTED_SIZE = 1024;
/** Longer delays overflow `setTimeout`, which then fires at once. */
const MAX_DELAY = 2 ** 31 - 1;

/** What one render, with all its partials, may still use. */
export class Budget {
  iterations: number;
  /** Bytes of output. */
  room: number;
  namespace: number;
  fuel = WORK_BETWEEN_CLOCK_READS;
  /** The render has handled a string so long that a short slice of it must not be allowed to keep it alive. */
  hasSeenLongText = false;
  #deadline: number;

  constructor(readonly limits: BudgetLimits) {
    // Small integers keep these fields unboxed, so an unset limit does not count down from `Infinity`.
    const initial = (limit: number): number => (limit === Infinity ? 0 : limit);
    this.iterations = initial(limits.loopIterations);
    this.room = initial(limits.outputSize);
    this.namespace = initial(limits.localNamespace);
    this.#deadline = Date.now() + limits.time;
  }

  /** `spendIteration` and `metered` write this out, because a long template leaves the engine no room to inline it. */
  spend(work: number): void {
    if ((this.fuel -= work) < 0) this.checkClock();
  }

  spendIteration(work: number): void {
    if (--this.iterations < 0) this.#checkIterations();
    if ((this.fuel -= work) < 0) this.checkClock();
  }

  #checkIterations(): void {
    const { loopIterations } = this.limits;
    if (loopIterations < Infinity) throw new LimitError("loopIterations", `more than ${loopIterations} iterations`);
    this.iterations = WORK_BETWEEN_CLOCK_READS;
  }

  checkClock(): void {
    this.fuel = WORK_BETWEEN_CLOCK_READS;
    if (Date.now() > this.#deadline) throw this.#timeout();
  }

  /** For time that is not the template's, as when a stream waits for its reader. */
  extend(milliseconds: number): void {
    this.#deadline += milliseconds;
  }

  /** Calls back at the deadline. Returns the function that cancels this. */
  alarm(ring: (error: LimitError) => void): (() => void) | undefined {
    const delay = this.#deadline - Date.now();
    if (delay > MAX_DELAY) return undefined;
    const timer = setTimeout(() => ring(this.#timeout()), delay);
    return () => clearTimeout(timer);
  }

  #timeout(): LimitError {
    return new LimitError("time", `the render took more than ${this.limits.time} ms`);
  }
}

export function budgetFactory(limits: BudgetLimits): () => Budget {
  return () => new Budget(limits);
}

export function spendIteration({ budget }: Context, work: number): void {
  budget!.spendIteration(work);
}

export function spendTime({ budget }: Context, work: number): void {
  budget!.spend(work);
}

/** Spends time in proportion to a value that a filter or an operator is about to go through. */
export function metered<T>(context: Context, value: T): T {
  const budget = context.budget!;
  const length = typeof value === "number" ? 0 : typeof value === "string" ? lengthOf(value) : LONG_TEXT;
  if (length >= LONG_TEXT) meterOther(budget, value);
  else if ((budget.fuel -= 1 + (length >> 4)) < 0) budget.checkClock();
  return value;
}

function meterOther(budget: Budget, value: unknown): void {
  if (typeof value === "string") budget.hasSeenLongText = true;
  if (typeof value === "string" || Array.isArray(value)) {
    budget.spend(8 + value.length * 8);
  } else {
    budget.spend(isObject(value) || typeof value === "bigint" ? 256 : 1);
  }
}

/** Counts characters, the least that the text can take in bytes. `checkOutputBytes` makes the count exact. */
export function written({ budget }: Context, text: string): string {
  if ((budget!.room -= lengthOf(text)) < 0) throw outputExceeded(budget!);
  return text;
}

/** Checks the whole output of a render. A character is at most three bytes, so most output needs no scan. */
export function checkOutputBytes({ budget }: Context, output: string): string {
  if (output.length * 2 > budget!.room && utf8Length(output) - output.length > budget!.room)
    throw outputExceeded(budget!);
  return output;
}

/** `checkOutputBytes`, for output that is bytes already. */
export function checkOutputLength({ budget }: Context, byteLength: number): void {
  if (byteLength > budget!.limits.outputSize) throw outputExceeded(budget!);
}

/** Counts exactly, for a stream, which no longer has its output at the end. */
export function writtenBytes(context: Context, text: string): string {
  context.budget!.room -= utf8Length(text) - text.length;
  return written(context, text);
}

export function outputRoom({ budget }: Context): number {
  return budget!.room;
}

/** Captured text is held to the output limit while it is built, and then gives its room back. */
export function restoreOutputRoom({ budget }: Context, room: number): void {
  budget!.room = room;
}

export function stored<T>(context: Context, value: T): T {
  const budget = context.budget!;
  const size = typeof value === "number" ? 1 : typeof value === "string" ? lengthOf(value) : sizeOf(value);
  if ((budget.namespace -= size) < 0) throw namespaceExceeded(budget);
  return size > MAX_UNCOMPACTED_SIZE || budget.hasSeenLongText ? (compacted(value) as T) : value;
}

function namespaceExceeded({ limits }: Budget): LimitError {
  return new LimitError("localNamespace", `more than ${limits.localNamespace} characters and items assigned`);
}

/** As a rope of short pieces, or a slice of a longer string, text would take many times the memory that was counted. */
function compacted(value: unknown, isItem = false): unknown {
  if (typeof value === "string") return copyString(value);
  if (kindOf(value) === "safe") return new SafeString(copyString(String(value)));
  return Array.isArray(value) && !isItem ? value.map((item) => compacted(item, true)) : value;
}

function sizeOf(value: unknown, isItem = false): number {
  if (typeof value === "string") return value.length;
  if (Array.isArray(value) && !isItem) return value.reduce((size: number, item) => size + sizeOf(item, true), 1);
  if (typeof value === "bigint") return value.toString(16).length;
  return isObject(value) && kindOf(value) === "safe" ? (value.valueOf() as string).length : 1;
}

export function outputExceeded(budget: Budget): LimitError {
  return new LimitError("outputSize", `more than ${budget.limits.outputSize} bytes of output`);
}
