import type { Context, Routine, SharedRoutine, Steps } from "./context.js";
import type { Scope } from "../scope/scope.js";
import { after, type Eventual } from "../values/resolve.js";

// How the runtime calls back into generated code, whichever kind of function the target made.

/** Compiles an expression that is only known at render time. Precompiled output has none. */
export type ExpressionCompiler = (context: Context, source: string) => SharedRoutine;

export function evaluate(context: Context, routine: SharedRoutine, scope: Scope, depth: number): unknown {
  const result = routine(context, scope, depth);
  return context.suspension ? context.suspension.finish(result as Steps) : result;
}

/** Renders to a string. With `mayWait` false, meeting a promise is an error even in an async render. */
export function renderToText<Input>(
  context: Context,
  routine: Routine<Input>,
  input: Input,
  depth: number,
  mayWait: boolean,
): Eventual<string> {
  const { suspension, budget } = context;
  const sink = { text: "" };
  const room = budget?.room;
  const result = routine(context, input, depth, sink);
  const done = mayWait ? suspension?.finish(result as Steps) : suspension?.finishNow(result as Steps);
  return after(done, () => {
    // The text counts as output when, and if, the caller prints it.
    if (budget) budget.room = room!;
    return suspension ? sink.text : (result as string);
  });
}
