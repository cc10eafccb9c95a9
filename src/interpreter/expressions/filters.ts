import { foldFilter, literalValue } from "../../analysis/execution/fold.js";
import { autoescapeWrapper, inputPurpose, resolvesOperands, type Purpose } from "../../analysis/execution/pipelines.js";
import { callFault, literalItemExpression } from "../../analysis/filters/calls.js";
import type { BuiltinFilter, CustomFilter, FilterSignature } from "../../analysis/filters/signature.js";
import type { FilterHelper } from "../../analysis/language.js";
import type { Expression, FilterCall, PipelineExpression } from "../../parser/ast.js";
import type { SharedFunction } from "../../runtime/render/context.js";
import { MarkupError } from "../../source/diagnostics.js";
import type { Activation } from "../activation.js";
import { expressionFunction } from "../functions.js";
import type { Interpreter } from "../interpreter.js";
import { afterTurn, awaited, chain, Suspended, type Result } from "../suspended.js";
import { evaluate, evaluateAll, evaluateKeywords } from "./expression.js";
import { readVariable } from "./path.js";

const MAX_UNCHARGED_LENGTH = 100;

/** One filter of a pipeline, with all that can be decided before it runs. */
interface Stage {
  filter: FilterCall;
  /** Errors point at this filter, and no longer at the whole expression. */
  setsLocation: boolean;
  apply(input: unknown, call: Activation): Result;
}

interface Plan {
  /** The result of the leading filters, where those were folded. */
  constant: unknown;
  stages: Stage[];
}

export function evaluatePipeline(pipeline: PipelineExpression, call: Activation, purpose: Purpose): Result {
  const { constant, stages } = call.interpreter.fact(pipeline, planPipeline);
  const input =
    constant === undefined ? evaluate(pipeline.input, call, inputPurpose(pipeline.filters, purpose)) : constant;
  return runStages(input, stages, 0, call);
}

/** `evaluatePipeline`, for an input that has been evaluated already. */
export function applyFilters(input: unknown, pipeline: PipelineExpression, call: Activation): Result {
  return runStages(input, call.interpreter.fact(pipeline, planPipeline).stages, 0, call);
}

function runStages(input: Result, stages: readonly Stage[], from: number, call: Activation): Result {
  let value = input;
  for (let index = from; index < stages.length; index++) {
    if (value instanceof Suspended) return value.chain(runStages, stages, index, call);
    const turn = call.turnIfDue();
    if (turn) return afterTurn(turn, value).chain(runStages, stages, index, call);
    const stage = stages[index]!;
    if (stage.setsLocation) call.location = stage.filter;
    value = stage.apply(value, call);
  }
  return value;
}

function planPipeline({ input, filters }: PipelineExpression, interpreter: Interpreter): Plan {
  const { options, mode } = interpreter;
  const plan: Plan = { constant: mode.observes ? undefined : literalValue(input, options), stages: [] };
  let setsLocation = options.undefined === "strict" || options.undefined === "strict-output";

  for (const filter of filters) {
    const signature = options.filters.get(filter.name);
    if (!signature && !options.strictFilters) continue;
    const fault = callFault(filter, options.filters);
    if (fault) {
      plan.stages.push({ filter, setsLocation: true, apply: () => options.helpers.fail(fault.code, fault.message) });
      break;
    }
    setsLocation ||= signature!.kind === "custom" || signature!.fails;
    const mayFold = plan.constant !== undefined && plan.stages.length === 0;
    const folded = mayFold ? foldFilter(signature!, plan.constant, filter, options) : undefined;
    if (folded === undefined)
      plan.stages.push({ filter, setsLocation, apply: caller(signature!, filter, interpreter) });
    else plan.constant = folded;
  }
  return plan;
}

function caller(signature: FilterSignature, filter: FilterCall, interpreter: Interpreter): Stage["apply"] {
  const apply =
    signature.kind === "custom" ? customCaller(signature, filter) : builtinCaller(signature, filter, interpreter);
  if (!interpreter.mode.observes) return apply;
  return (input, call) => {
    call.helpers.observeFilter(call.context, filter.name);
    return apply(input, call);
  };
}

function customCaller({ filter, usesScope }: CustomFilter, { name, args, keywords }: FilterCall): Stage["apply"] {
  return (input, call) => {
    const { context, helpers } = call;
    const self = usesScope ? helpers.renderContext(context, call.scope) : undefined;
    const invoke = (operands: unknown[]): Result =>
      awaited(helpers.callFilter(context, name, filter, self, [call.charged(input), ...operands]));
    return chain(evaluateAll(args, call), (values) =>
      keywords.length === 0
        ? invoke(values)
        : chain(evaluateKeywords(keywords, call), (named) =>
            invoke([...values, helpers.keywordsToHost(context, named)]),
          ),
    );
  };
}

function builtinCaller(signature: BuiltinFilter, filter: FilterCall, interpreter: Interpreter): Stage["apply"] {
  const { helpers, autoescape } = interpreter.options;
  const bare = helpers[signature.helper] as FilterHelper;
  const wrapper = autoescape && autoescapeWrapper(signature, autoescape);
  const helper: FilterHelper = wrapper
    ? (context, ...operands) => (helpers[wrapper] as FilterHelper)(context, bare, ...operands)
    : bare;
  const literals = literalArguments(signature, filter, interpreter);
  const takesScope = signature.usesScope && !signature.evaluates;

  function invoke(args: unknown[], input: unknown, call: Activation): Result {
    const { context } = call;
    call.charged(input);
    if (takesScope) return awaited(helper(context, call.scope, input, ...args));
    // Most calls have one argument or none, and spreading takes as long as a short filter.
    if (args.length === 0) return awaited(helper(context, input));
    return awaited(args.length === 1 ? helper(context, input, args[0]) : helper(context, input, ...args));
  }
  function apply(input: unknown, call: Activation): Result {
    const args = literals ?? evaluateArguments(signature, filter, call);
    return args instanceof Suspended ? args.chain(invoke, input, call) : invoke(args, input, call);
  }
  if (!interpreter.suspends || !resolvesOperands(signature)) return apply;
  return (input, call) => {
    const resolved = awaited(helpers.resolveDeeply(call.context, input));
    return resolved instanceof Suspended ? resolved.chain(apply, call) : apply(resolved, call);
  };
}

/** The arguments of a call that has only literals, which need not be evaluated each time, nor charged for if short. */
function literalArguments(
  signature: BuiltinFilter,
  filter: FilterCall,
  { options }: Interpreter,
): unknown[] | undefined {
  if (signature.evaluates || signature.keywords || filter.keywords.length > 0) return undefined;
  const values = filter.args.map((argument) => literalValue(argument, options));
  return values.includes(undefined) || filter.end - filter.start > MAX_UNCHARGED_LENGTH ? undefined : values;
}

function evaluateArguments(signature: BuiltinFilter, filter: FilterCall, call: Activation): Result<unknown[]> {
  if (signature.evaluates) return chain(itemEvaluator(filter, call), (evaluator) => [evaluator]);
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

function itemEvaluator(filter: FilterCall, call: Activation): Result {
  const { interpreter, context, helpers } = call;
  if (filter.args.length < 2) {
    return helpers.fail("filter-arguments", `filter "${filter.name}" takes a variable name and an expression`);
  }
  const literal = interpreter.fact(filter, literalItemFunction);
  if (literal instanceof MarkupError) {
    call.location = literal.range;
    return helpers.fail("filter-arguments", literal.message);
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
