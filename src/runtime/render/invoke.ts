import type { Context, RenderFunction, SharedFunction, RenderGenerator } from "./context.js";
import type { Scope } from "../scope/scope.js";
import { andThen, type MaybePromise } from "../values/resolve.js";

// How the runtime calls back into generated code, whichever kind of function the target made.

/** Compiles an expression that is only known at render time. Precompiled output has none. */
export type ExpressionCompiler = (context: Context, source: string) => SharedFunction;

export function evaluate(context: Context, fn: SharedFunction, scope: Scope, depth: number): unknown {
  const result = fn(context, scope, depth);
  return context.suspension ? context.suspension.finish(result as RenderGenerator) : result;
}

/** Renders to a string. With `mayWait` false, meeting a promise is an error even in an async render. */
export function renderToText<Input>(
  context: Context,
  fn: RenderFunction<Input>,
  input: Input,
  depth: number,
  mayWait: boolean,
): MaybePromise<string> {
  const { suspension, budget } = context;
  const sink = { text: "" };
  const room = budget?.room;
  const result = fn(context, input, depth, sink);
  const done = mayWait
    ? suspension?.finish(result as RenderGenerator)
    : suspension?.finishNow(result as RenderGenerator);
  return andThen(done, () => {
    // The text counts as output when, and if, the caller prints it.
    if (budget) budget.room = room!;
    return suspension ? sink.text : (result as string);
  });
}
