import { firstVariable, keptText } from "../../analysis/execution/keep.js";
import type { EchoNode, Node, OutputNode, PathExpression, TranslateNode } from "../../parser/ast.js";
import type { RenderGenerator } from "../../runtime/render/context.js";
import type { Span } from "../../source/source.js";
import type { Activation } from "../activation.js";
import { evaluate, evaluateKeywords } from "../expressions/expression.js";
import { applyFilters } from "../expressions/filters.js";
import type { Completion, Run, Step } from "../steps.js";
import { finish } from "../steps.js";
import { awaited, chain, complete, Suspended, type Result } from "../suspended.js";
import { runBody } from "./body.js";

export function runOutput(node: OutputNode | EchoNode, call: Activation): Step {
  const { expression } = node;
  call.location = expression;
  const variable = call.options.undefined === "keep" && firstVariable(expression);
  return variable ? printOrKeep(node, variable, call) : print(evaluate(expression, call, "output"), call);
}

function printOrKeep(node: OutputNode | EchoNode, variable: PathExpression, call: Activation): Step {
  const { expression } = node;
  return chain(evaluate(variable, call), (value) => {
    if (value === undefined) return writeText(keptText(node, call.interpreter.source, call.options), expression, call);
    if (expression === variable) return print(value, call);
    const isInput = expression.type === "Pipeline" && expression.input === variable;
    return print(isInput ? applyFilters(value, expression, call) : evaluate(expression, call), call);
  });
}

export function* runTranslate(node: TranslateNode, call: Activation): Run {
  const { context, helpers } = call;
  call.location = node.opening;
  let keywords = yield* complete(evaluateKeywords(node.keywords, call));
  for (const path of node.variables) {
    const name = path.root as string;
    if (!Object.hasOwn(keywords, name))
      keywords = { ...keywords, [name]: yield* complete(evaluate(path, call, "output")) };
  }
  yield* complete(
    print(awaited(helpers.translateTag(context, call.scope, node.singular, node.plural, keywords)), call),
  );
}

/** Prints a value, after waiting for it and for the promises inside it. */
export function print(result: Result, call: Activation): Result<void> {
  if (typeof result !== "object" || !call.interpreter.suspends) return printValue(result, call);
  if (result instanceof Suspended) return result.chain(print, call);
  const resolved = awaited(call.helpers.resolveDeeply(call.context, result));
  return resolved instanceof Suspended ? resolved.chain(printValue, call) : printValue(resolved, call);
}

/** Every tag that prints a value does it through here, so all of them obey autoescape. */
export function printValue(value: unknown, call: Activation): void {
  const { context, helpers } = call;
  write(
    call.options.autoescape ? helpers.toEscapedOutput(context, call.charged(value)) : helpers.toOutput(context, value),
    call,
  );
}

/** Writes text of the template's own. If it breaks the limit on output, the error points at `range`. */
export function writeText(text: string, range: Span, call: Activation): void {
  if (!call.options.counts.outputSize) return void (call.sink.text += text);
  const { location } = call;
  call.location = range;
  write(text, call);
  call.location = location;
}

export function write(text: string, { interpreter, context, sink, options, helpers }: Activation): void {
  if (!options.counts.outputSize) return void (sink.text += text);
  (interpreter.streams ? helpers.writtenBytes : helpers.written)(context, text);
  const output = (sink.text += text);
  if (output.length >= LONG_OUTPUT) flattenAsItGrows(output, output.length - text.length);
}

const LONG_OUTPUT = 2 ** 19;

/**
 * V8 keeps 32 bytes for each piece of a joined string, so output of single characters would take 32 times the memory
 * that `outputSize` counts. Flattening it eight times for each doubling of its length bounds that in linear time.
 */
function flattenAsItGrows(output: string, lengthBefore: number): void {
  const step = 2 ** (28 - Math.clz32(output.length));
  // A regular expression has to flatten what it is given.
  if ((output.length ^ lengthBefore) >= step) /^/.test(output);
}

/** Whether a stream has gathered enough text that the render should yield and let it be sent. */
export function shouldFlush({ interpreter, helpers, sink }: Activation): boolean {
  return interpreter.streams && helpers.isFull(sink);
}

/** Runs a body into a buffer of its own. The text counts as output only when, and if, it is printed. */
export function* captureText(nodes: readonly Node[], call: Activation): RenderGenerator<[string, Completion]> {
  const { context, sink, helpers } = call;
  const room = call.options.counts.outputSize ? helpers.outputRoom(context) : undefined;
  const buffer = (call.sink = { text: "" });
  const completion = yield* finish(runBody(nodes, call));
  call.sink = sink;
  if (room !== undefined) helpers.restoreOutputRoom(context, room);
  return [buffer.text, completion];
}
