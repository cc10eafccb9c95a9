import { inputPurpose, resolvesOperands, type Purpose } from "../../analysis/execution/pipelines.js";
import type { CustomFilter } from "../../analysis/filters/signature.js";
import type { FilterCall, PipelineExpression } from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import { awaited, chain, Suspended, type Result } from "../suspended.js";
import { evaluate, evaluateAll, evaluateKeywords } from "./expression.js";
import { evaluateArguments } from "./filter-arguments.js";
import { planPipeline, type BuiltinStep, type FilterStep } from "./pipeline-plan.js";

export function evaluatePipeline(pipeline: PipelineExpression, call: Activation, purpose: Purpose): Result {
  const { foldedInput, steps } = call.interpreter.fact(pipeline, planPipeline);
  const { input, filters } = pipeline;
  const start = foldedInput === undefined ? evaluate(input, call, inputPurpose(filters, purpose)) : foldedInput;
  return runFilters(start, steps, 0, call);
}

/** `evaluatePipeline`, for a variable that has been read already. */
export function applyFilters(input: Result, pipeline: PipelineExpression, call: Activation): Result {
  return runFilters(input, call.interpreter.fact(pipeline, planPipeline).steps, 0, call);
}

function runFilters(input: Result, steps: readonly FilterStep[], from: number, call: Activation): Result {
  let value = input;
  for (let index = from; index < steps.length; index++) {
    value = call.afterTurn(value);
    if (value instanceof Suspended) return value.chain(runFilters, steps, index, call);

    const step = steps[index]!;
    if (step.setsLocation) call.location = step.filter;
    if (step.kind === "fault") return call.helpers.fail(step.fault.code, step.fault.message);
    if (call.interpreter.mode.observes) call.helpers.observeFilter(call.context, step.filter.name);
    value =
      step.kind === "custom" ? callCustom(value, step.signature, step.filter, call) : callBuiltin(value, step, call);
  }
  return value;
}

function callCustom(
  input: unknown,
  { filter, usesScope }: CustomFilter,
  { name, args, keywords }: FilterCall,
  call: Activation,
): Result {
  const { context, helpers } = call;
  const self = usesScope ? helpers.renderContext(context, call.scope) : undefined;
  const invoke = (operands: unknown[]): Result =>
    awaited(helpers.callFilter(context, name, filter, self, [call.charged(input), ...operands]));
  return chain(evaluateAll(args, call), (values) =>
    keywords.length === 0
      ? invoke(values)
      : chain(evaluateKeywords(keywords, call), (named) => invoke([...values, helpers.keywordsToHost(context, named)])),
  );
}

function callBuiltin(input: unknown, step: BuiltinStep, call: Activation): Result {
  const mayHoldPromises = call.interpreter.suspends && typeof input === "object" && resolvesOperands(step.signature);
  return withArguments(mayHoldPromises ? awaited(call.helpers.resolveDeeply(call.context, input)) : input, step, call);
}

function withArguments(input: Result, step: BuiltinStep, call: Activation): Result {
  if (input instanceof Suspended) return input.chain(withArguments, step, call);
  return callHelper(step.literalArguments ?? evaluateArguments(step.signature, step.filter, call), input, step, call);
}

function callHelper(args: Result<readonly unknown[]>, input: unknown, step: BuiltinStep, call: Activation): Result {
  if (args instanceof Suspended) return args.chain(callHelper, input, step, call);
  const { context } = call;
  const { signature, helper, wrapper } = step;
  const takesScope = signature.usesScope && !signature.evaluates;
  call.charged(input);

  if (wrapper || takesScope || args.length > 2) {
    const operands = takesScope ? [call.scope, input, ...args] : [input, ...args];
    return awaited(wrapper ? wrapper(context, helper, ...operands) : helper(context, ...operands));
  }
  // Spreading takes as long as a short filter.
  if (args.length === 0) return awaited(helper(context, input));
  return awaited(args.length === 1 ? helper(context, input, args[0]) : helper(context, input, args[0], args[1]));
}
