import type { Expression, Node } from "../parser/ast.js";
import { ByteWriter } from "../runtime/bytes/writer.js";
import { operandsToHost } from "../runtime/extensions/context.js";
import type { Context, IsolatedFunction, RenderFunction, SharedFunction, Sink } from "../runtime/render/context.js";
import type { Scope } from "../runtime/scope/scope.js";
import type { Variables } from "../runtime/scope/variables.js";
import { Activation, type Run } from "./activation.js";
import { evaluate } from "./expressions/expression.js";
import type { Interpreter } from "./interpreter.js";
import { runBody } from "./nodes/body.js";
import { prepareHooks } from "./nodes/custom.js";
import { runTemplateBody } from "./nodes/inheritance.js";
import { shouldFlush } from "./nodes/output.js";
import { awaited, complete, type Result } from "./suspended.js";

// The functions here are called exactly as generated ones are, so neither the runtime nor a caller can tell them apart.

/** The function for a page, or for a partial that `render` calls. */
export function isolatedFunction(interpreter: Interpreter): IsolatedFunction {
  const { helpers } = interpreter.options;
  prepareHooks(interpreter);
  return renderFunction(interpreter, (context, variables: Variables, depth, sink) => {
    const scope = helpers.createScope(helpers.createFrame(variables, depth > 0));
    return runActivation(new Activation(interpreter, context, scope, depth, sink, "isolated"), interpreter.body);
  });
}

/** The function for a template that runs among its caller's variables: an included partial or a parent. */
export function sharedFunction(interpreter: Interpreter): SharedFunction {
  prepareHooks(interpreter);
  return renderFunction(interpreter, (context, scope: Scope, depth, sink) =>
    runActivation(new Activation(interpreter, context, scope, depth, sink, "shared"), interpreter.body),
  );
}

/** The function for a block, a macro or the body of a custom tag. */
export function fragmentFunction(nodes: readonly Node[], interpreter: Interpreter): SharedFunction {
  return renderFunction(interpreter, (context, scope: Scope, depth, sink) =>
    runActivation(new Activation(interpreter, context, scope, depth, sink, "fragment"), nodes),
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
  return renderFunction(interpreter, function* (context, variables: Variables, depth, sink) {
    const scope = helpers.createScope(helpers.createFrame(variables, false));
    const call = new Activation(interpreter, context, scope, depth, sink, "fragment");
    call.location = expression;
    try {
      const value = yield* complete(evaluate(expression, call));
      receive((yield* complete(awaited(operandsToHost(context, [value]))))[0]);
    } catch (thrown) {
      throw helpers.locate(helpers.explainOverflow(thrown, depth), call.errorLocation());
    }
  });
}

const NO_OUTPUT: Sink = { text: "" };

function* evaluateLazily(evaluate: (call: Activation) => Result, call: Activation): ReturnType<typeof complete> {
  return yield* complete(evaluate(call));
}

function renderFunction<Input>(
  { suspends }: Interpreter,
  start: (context: Context, input: Input, depth: number, sink: Sink) => Run,
): RenderFunction<Input> {
  if (suspends) return start as RenderFunction<Input>;
  // A caller that writes bytes passes its writer. Any other takes the text that is returned.
  return (context, input, depth, sink = { text: "" }) => {
    // A synchronous render throws where it meets a promise, so the generator never yields.
    start(context, input, depth, sink).next();
    return sink.text;
  };
}

function* runActivation(call: Activation, nodes: readonly Node[]): Run {
  const { interpreter, context, depth, sink, options, helpers } = call;
  try {
    if (options.counts.time) helpers.spendTime(context, 1);
    if (shouldFlush(call)) yield;
    yield* call.kind === "fragment" ? runBody(nodes, call) : runTemplateBody(call);
    if (options.counts.outputSize && call.kind === "isolated" && depth === 0 && !interpreter.streams) {
      call.location = undefined;
      if (sink instanceof ByteWriter) helpers.checkOutputLength(context, sink.length);
      else helpers.checkOutputBytes(context, sink.text);
    }
  } catch (thrown) {
    if (call.location === null) throw thrown;
    const [error, location] = [helpers.explainOverflow(thrown, depth), call.errorLocation()];
    throw options.tolerance === "strict" ? helpers.locate(error, location) : helpers.ignore(context, error, location);
  }
}
