import type { RenderGenerator } from "../runtime/render/context.js";
import type { Suspended } from "./suspended.js";

// The common tags run by plain calls, and return a generator for their remaining work only when they have to wait. The
// rarer ones are written as generators throughout.

/** How a node ended: normally, with a jump to the innermost loop, or by leaving its function. */
export type Completion = void | "break" | "continue" | "exit";

/** What running a node gives: its completion, or the work that is left. */
export type Step = Completion | Suspended<Step> | Steps;

/** Work that ends by giving a further step, so that waiting many times does not nest one `yield*` in another. */
export type Steps = Generator<Promise<unknown> | undefined, Step, unknown>;

/** Work that runs to its completion. */
export type Run = RenderGenerator<Completion>;

export function* finish(first: Step): Run {
  let step = first;
  while (typeof step === "object") step = yield* step;
  return step;
}

/** `finish` in a synchronous render. That throws where it meets a promise, so its generators never yield. */
export function finishNow(first: Step): Completion {
  let step = first;
  while (typeof step === "object") step = (step as Steps).next().value as Step;
  return step;
}
