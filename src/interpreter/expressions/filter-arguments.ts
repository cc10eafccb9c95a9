import { resolvesOperands } from "../../analysis/execution/pipelines.js";
import { literalItemExpression } from "../../analysis/filters/calls.js";
import type { BuiltinFilter } from "../../analysis/filters/signature.js";
import type { FilterHelper } from "../../analysis/language.js";
import type { Expression, FilterCall } from "../../parser/ast.js";
import type { SharedFunction } from "../../runtime/render/context.js";
import { MarkupError } from "../../source/diagnostics.js";
import type { Activation } from "../activation.js";
import { expressionFunction } from "../functions.js";
import type { Interpreter } from "../interpreter.js";
import { awaited, chain, Suspended, type Result } from "../suspended.js";
import { evaluate, evaluateAll, evaluateKeywords } from "./expression.js";
import { readVariable } from "./path.js";

/** What a built-in filter's helper takes after its input. */
export function evaluateArguments(
  signature: BuiltinFilter,
  filter: FilterCall,
  call: Activation,
): Result<readonly unknown[]> {
  if (signature.evaluates) return chain(itemEvaluator(signature, filter, call), (evaluator) => [evaluator]);
  if (signature.keywords) {
    return chain(evaluateSettings(signature.keywords, filter, call), (settings) =>
      chain(evaluatePositional(signature, filter, call), (args) => [settings, ...args]),
    );
  }
  const positional = evaluatePositional(signature, filter, call);
  if (filter.keywords.length === 0) return positional;
  return chain(positional, (args) =>
    chain(evaluateKeywords(filter.keywords, call), (named) => [...args, asHash(named, call)]),
  );
}

/** The filter may return its keyword arguments as a hash, and the template may then assign it. */
function asHash(keywords: object, { options, helpers, context }: Activation): object {
  return options.counts.localNamespace ? helpers.noteNestedSize(context, keywords) : keywords;
}

/** Evaluates each argument in turn, and waits for the promises inside it before going on to the next. */
function evaluateResolved(args: readonly Expression[], call: Activation): Result<unknown[]> {
  let values: Result<unknown[]> = [];
  for (const argument of args) {
    values = chain(values, (earlier) =>
      chain(evaluate(argument, call), (value) =>
        chain(awaited(call.helpers.resolveDeeply(call.context, value)), (resolved) => [...earlier, resolved]),
      ),
    );
  }
  return values;
}

function evaluatePositional(signature: BuiltinFilter, { args }: FilterCall, call: Activation): Result<unknown[]> {
  const { min } = signature;
  const values = (call.interpreter.suspends && resolvesOperands(signature) ? evaluateResolved : evaluateAll)(
    args,
    call,
  );
  return values instanceof Suspended ? values.chain(prepareArguments, min, call) : prepareArguments(values, min, call);
}

/** An optional argument that is missing is passed as nil, so that it does not take its default. */
function prepareArguments(values: unknown[], required: number, call: Activation): unknown[] {
  for (let index = 0; index < values.length; index++) {
    if (call.charged(values[index]) === undefined && index >= required) values[index] = null;
  }
  return values;
}

/** The keyword arguments of a call, after the variables that stand in for those that it leaves out. */
function evaluateSettings(names: readonly string[], { keywords }: FilterCall, call: Activation): Result<object> {
  let settings: Result<object> = {};
  for (const name of names) {
    if (keywords.some((keyword) => keyword.name === name)) continue;
    settings = chain(settings, (known) => chain(readVariable(name, call), (value) => ({ ...known, [name]: value })));
  }
  return chain(settings, (known) => chain(evaluateKeywords(keywords, call), (given) => ({ ...known, ...given })));
}

function itemEvaluator({ computedItemHelper }: BuiltinFilter, filter: FilterCall, call: Activation): Result {
  const { interpreter, context, helpers } = call;
  if (filter.args.length < 2) {
    return helpers.fail("filter-arguments", `filter "${filter.name}" takes a variable name and an expression`);
  }
  const literal = interpreter.fact(filter, literalItemFunction);
  if (literal instanceof MarkupError) {
    call.location = literal.range;
    return helpers.fail("filter-arguments", literal.message);
  }
  if (!literal && computedItemHelper) {
    const helper = helpers[computedItemHelper] as FilterHelper;
    return chain(evaluateAll(filter.args.slice(0, 2), call), ([name, text]) => helper(context, call.scope, name, text));
  }
  const compile = literal ? undefined : interpreter.host.compileExpression;
  return chain(evaluateAll(filter.args.slice(0, literal ? 1 : 2), call), ([name, text]) =>
    helpers.itemEvaluator(context, call.scope, call.depth, name, literal ?? text, compile),
  );
}

function literalItemFunction(filter: FilterCall, interpreter: Interpreter): SharedFunction | MarkupError | undefined {
  try {
    const expression = literalItemExpression(filter, interpreter.source, interpreter.options);
    return expression && expressionFunction(interpreter, (call) => evaluate(expression, call, "test"));
  } catch (error) {
    if (error instanceof MarkupError) return error;
    throw error;
  }
}
