import type { Expression, Node } from "../parser/ast.js";
import { ByteWriter } from "../runtime/bytes/writer.js";
import { operandsToHost } from "../runtime/extensions/context.js";
import type { Context, IsolatedFunction, RenderFunction, SharedFunction, Sink } from "../runtime/render/context.js";
import type { Scope } from "../runtime/scope/scope.js";
import type { Variables } from "../runtime/scope/variables.js";
import { Activation } from "./activation.js";
import { evaluate } from "./expressions/expression.js";
import type { Interpreter } from "./interpreter.js";
import { runBody } from "./nodes/body.js";
import { prepareHooks } from "./nodes/custom.js";
import { runTemplateBody } from "./nodes/inheritance.js";
import { shouldFlush } from "./nodes/output.js";
import type { Run } from "./steps.js";
import { finishNow, type Step } from "./steps.js";
import { awaited, chain, complete, type Result } from "./suspended.js";

// The functions here are called exactly as generated ones are, so neither the runtime nor a caller can tell them apart.

/** The function for a page, or for a partial that `render` calls. */
export function isolatedFunction(interpreter: Interpreter): IsolatedFunction {
  const { helpers } = interpreter.options;
  prepareHooks(interpreter);
  return renderFunction(interpreter, runTemplateBody, (context, variables: Variables, depth, sink) => {
    const scope = helpers.createScope(helpers.createFrame(variables, depth > 0));
    return new Activation(interpreter, context, scope, depth, sink, "isolated");
  });
}

/** The function for a template that runs among its caller's variables: an included partial or a parent. */
export function sharedFunction(interpreter: Interpreter): SharedFunction {
  prepareHooks(interpreter);
  return renderFunction(
    interpreter,
    runTemplateBody,
    (context, scope: Scope, depth, sink) => new Activation(interpreter, context, scope, depth, sink, "shared"),
  );
}

/** The function for a block, a macro or the body of a custom tag. */
export function fragmentFunction(nodes: readonly Node[], interpreter: Interpreter): SharedFunction {
  return renderFunction(
    interpreter,
    (call) => runBody(nodes, call),
    (context, scope: Scope, depth, sink) => new Activation(interpreter, context, scope, depth, sink, "fragment"),
  );
}

/** A function that gives a value among its caller's variables. Its errors take the caller's location. */
export function expressionFunction(interpreter: Interpreter, evaluate: (call: Activation) => Result): SharedFunction {
  return (context, scope, depth) => {
    const call = new Activation(interpreter, context, scope, depth, NO_OUTPUT, "fragment");
    return interpreter.suspends ? evaluateLazily(evaluate, call) : evaluate(call);
  };
}

/** A function that is run as a page is. In place of output, it hands the plain value of an expression to `receive`. */
export function valueFunction(
  interpreter: Interpreter,
  expression: Expression,
  receive: (value: unknown) => void,
): IsolatedFunction {
  const { helpers } = interpreter.options;
  function run(call: Activation): Step {
    call.location = expression;
    const plain = chain(evaluate(expression, call), (value) => awaited(operandsToHost(call.context, [value])));
    return chain(plain, ([value]) => void receive(value));
  }
  return renderFunction(interpreter, run, (context, variables: Variables, depth, sink) => {
    const scope = helpers.createScope(helpers.createFrame(variables, false));
    return new Activation(interpreter, context, scope, depth, sink, "fragment");
  });
}

const NO_OUTPUT: Sink = { text: "" };

function* evaluateLazily(evaluate: (call: Activation) => Result, call: Activation): ReturnType<typeof complete> {
  return yield* complete(evaluate(call));
}

function renderFunction<Input>(
  { suspends }: Interpreter,
  run: (call: Activation) => Step,
  activate: (context: Context, input: Input, depth: number, sink: Sink) => Activation,
): RenderFunction<Input> {
  if (suspends) return (context, input, depth, sink) => runSuspending(run, activate(context, input, depth, sink!));
  // A caller that writes bytes passes its writer. Any other takes the text that is returned.
  return (context, input, depth, sink = { text: "" }) => {
    const call = activate(context, input, depth, sink);
    try {
      finishNow(run(call));
      checkPageSize(call);
    } catch (thrown) {
      throw located(thrown, call);
    }
    return sink.text;
  };
}

function* runSuspending(run: (call: Activation) => Step, call: Activation): Run {
  try {
    if (shouldFlush(call)) yield;
    const turn = call.turnIfDue();
    if (turn) yield turn;
    for (let step = run(call); typeof step === "object";) step = yield* step;
    checkPageSize(call);
  } catch (thrown) {
    throw located(thrown, call);
  }
}

/** Output is counted in characters as it is written, except in a stream, so a page is checked in bytes at its end. */
function checkPageSize(call: Activation): void {
  const { context, sink, helpers } = call;
  if (!call.options.counts.outputSize || call.kind !== "isolated" || call.depth > 0 || call.interpreter.streams) return;
  call.location = undefined;
  if (sink instanceof ByteWriter) helpers.checkOutputLength(context, sink.length);
  else helpers.checkOutputBytes(context, sink.text);
}

function located(thrown: unknown, call: Activation): unknown {
  if (call.location === null) return thrown;
  const { context, helpers } = call;
  const [error, location] = [helpers.explainOverflow(thrown, call.depth), call.errorLocation()];
  return call.options.tolerance === "strict"
    ? helpers.locate(error, location)
    : helpers.ignore(context, error, location);
}
