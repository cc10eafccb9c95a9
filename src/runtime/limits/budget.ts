import { isObject, kindOf } from "../brands.js";
import { LimitError } from "../errors/classes.js";
import { lengthOf, utf8Length } from "../text/code-points.js";
import { isBytes } from "../values/builtins.js";

/** The limits that generated code counts. One that is not set is `Infinity`. */
export interface BudgetLimits {
  loopIterations: number;
  outputSize: number;
  localNamespace: number;
  time: number;
}

/** Reading the clock costs as much as many iterations, so it is read once in this many units of work. */
export const WORK_BETWEEN_CLOCK_READS = 1024;
/** An object's `toString` or `toJSON` can be slow, and nothing tells how slow. */
const OBJECT_WORK = 128;
/** See `hasSeenLongText`. */
const LONG_TEXT = 16_384;

/** What one render, with all its partials, may still use. */
export class Budget {
  iterations: number;
  /** Bytes of output. */
  room: number;
  namespace: number;
  /** The units of work that are left until the clock is read again. */
  fuel = WORK_BETWEEN_CLOCK_READS;
  /** The render has read a long string. From then on assigned text is copied, since a slice would keep the whole string alive. */
  hasSeenLongText = false;
  /** When the clock was last read, or 0. */
  checkedAt = 0;
  /** Set each time that the clock is read. An async render clears it when it considers giving the event loop a turn. */
  mayOweTurn = false;
  #deadline: number;

  constructor(readonly limits: BudgetLimits) {
    // Small integers keep these fields unboxed, so an unset limit does not count down from `Infinity`.
    const initial = (limit: number): number => (limit === Infinity ? 0 : limit);
    this.iterations = initial(limits.loopIterations);
    this.room = initial(limits.outputSize);
    this.namespace = initial(limits.localNamespace);
    this.#deadline = Date.now() + limits.time;
  }

  /** `spendIteration` and `metered` repeat this code, because V8 stops inlining in a long template. */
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
    this.mayOweTurn = true;
    if ((this.checkedAt = Date.now()) > this.#deadline) throw this.timeout();
  }

  /** Moves the deadline by time that the template did not cause, as when a stream waits for its reader. */
  extend(milliseconds: number): void {
    this.#deadline += milliseconds;
  }

  millisecondsLeft(): number {
    return this.#deadline - Date.now();
  }

  timeout(): LimitError {
    return new LimitError("time", `the render took more than ${this.limits.time} ms`);
  }
}

/** The part of a render's context that the functions below need. Code calls them only if a limit is set. */
interface Budgeted {
  readonly budget: Budget | undefined;
}

export function budgetFactory(limits: BudgetLimits): () => Budget {
  return () => new Budget(limits);
}

export function spendIteration({ budget }: Budgeted, work: number): void {
  budget!.spendIteration(work);
}

export function spendTime({ budget }: Budgeted, work: number): void {
  budget!.spend(work);
}

/** Charges the time limit in proportion to the size of a value that is about to be read, and returns the value. */
export function metered<T>(context: Budgeted, value: T): T {
  const budget = context.budget!;
  const length = typeof value === "number" ? 0 : typeof value === "string" ? lengthOf(value) : LONG_TEXT;
  if (length >= LONG_TEXT) meterOther(budget, value);
  else if ((budget.fuel -= 1 + (length >> 4)) < 0) budget.checkClock();
  return value;
}

function meterOther(budget: Budget, value: unknown): void {
  if (isObject(value)) {
    if (Array.isArray(value) || isBytes(value)) return budget.spend(8 + value.length * 8);
    return kindOf(value) === "safe" ? meterText(budget, String(value)) : budget.spend(OBJECT_WORK);
  }
  if (typeof value === "string") return meterText(budget, value);
  // Printing one big integer can take milliseconds.
  budget.spend(typeof value === "bigint" ? WORK_BETWEEN_CLOCK_READS : 1);
}

function meterText(budget: Budget, text: string): void {
  if (text.length >= LONG_TEXT) budget.hasSeenLongText = true;
  budget.spend(1 + (text.length >> 4));
}

/** Counts characters, the least that the text can take in bytes. `checkOutputBytes` makes the count exact. */
export function written({ budget }: Budgeted, text: string): string {
  if ((budget!.room -= lengthOf(text)) < 0) throw outputExceeded(budget!);
  return text;
}

/** Checks the whole output of a render. A character is at most three bytes, so most output needs no scan. */
export function checkOutputBytes({ budget }: Budgeted, output: string): string {
  if (output.length * 2 > budget!.room && utf8Length(output) - output.length > budget!.room)
    throw outputExceeded(budget!);
  return output;
}

/** `checkOutputBytes`, for output that is bytes already. */
export function checkOutputLength({ budget }: Budgeted, byteLength: number): void {
  if (byteLength > budget!.limits.outputSize) throw outputExceeded(budget!);
}

/** Counts exact bytes. A stream needs this, because it no longer has its output when the render ends. */
export function writtenBytes(context: Budgeted, text: string): string {
  context.budget!.room -= utf8Length(text) - text.length;
  return written(context, text);
}

export function outputRoom({ budget }: Budgeted): number {
  return budget!.room;
}

/** Captured text counts as output while it is being built. When the capture ends, this takes it off the count again. */
export function restoreOutputRoom({ budget }: Budgeted, room: number): void {
  budget!.room = room;
}

export function outputExceeded(budget: Budget): LimitError {
  return new LimitError("outputSize", `more than ${budget.limits.outputSize} bytes of output`);
}
