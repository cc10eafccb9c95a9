import { ByteWriter } from "../../runtime/bytes/writer.js";
import type { RenderFunction } from "../../runtime/render/context.js";
import type { Activation } from "../activation.js";
import type { Run } from "../steps.js";

/**
 * Calls a partial, a block or a macro, and gives what is left to run of it. As in Shopify, the caller's own scopes count
 * towards the depth unless the callee is isolated.
 */
export function invoke<Input>(
  callee: RenderFunction<Input>,
  input: Input,
  isolated: boolean,
  call: Activation,
): Run | undefined {
  noteCaller(call);
  const depth = call.helpers.checkDepth(call.context, call.depth + (isolated ? 1 : call.nesting + 1));
  return callFunction(callee, input, depth, call);
}

export function callFunction<Input>(
  callee: RenderFunction<Input>,
  input: Input,
  depth: number,
  { interpreter, context, sink }: Activation,
): Run | undefined {
  if (interpreter.suspends) return callee(context, input, depth, sink) as Run;
  const text = callee(context, input, depth, sink instanceof ByteWriter ? sink : undefined) as string;
  sink.text += text;
  return undefined;
}

/** Precedes any call of other template code. An error that is tolerated there never passes here to get its trace. */
export function noteCaller(call: Activation): void {
  if (call.options.tolerance === "strict") return;
  const { location } = call;
  call.helpers.noteCaller(call.context, call.depth, () => call.errorLocation(location), 0);
}

/** Scopes in one source are bounded by `nestingDepth`, so they are checked only under a lower `contextDepth`. */
export function checkScopeDepth({ options, helpers, context, depth, nesting }: Activation): void {
  if (options.settings.maxDepth < options.nestingDepth) helpers.checkDepth(context, depth + nesting + 1);
}
