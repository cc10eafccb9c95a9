import { foldFilter, literalValue } from "../../analysis/execution/fold.js";
import {
  autoescapeWrapper,
  canFail,
  inputPurpose,
  resolvesOperands,
  type Purpose,
} from "../../analysis/execution/pipelines.js";
import { callFault } from "../../analysis/filters/calls.js";
import type { BuiltinFilter, CustomFilter } from "../../analysis/filters/signature.js";
import type { FilterHelper } from "../../analysis/language.js";
import type { FilterCall, PipelineExpression } from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import type { Interpreter } from "../interpreter.js";
import { awaited, chain, Suspended, type Result } from "../suspended.js";
import { evaluate, evaluateAll, evaluateKeywords } from "./expression.js";
import { evaluateArguments } from "./filter-arguments.js";

export function evaluatePipeline(pipeline: PipelineExpression, call: Activation, purpose: Purpose): Result {
  const { input, filters } = pipeline;
  const folded = input.type === "Path" ? undefined : call.interpreter.fact(pipeline, foldLeadingFilters);
  if (folded) return runFilters(folded.value, filters, folded.count, folded.canFail, call);
  return applyFilters(evaluate(input, call, inputPurpose(filters, purpose)), pipeline, call);
}

/** `evaluatePipeline`, for an input that has been evaluated already. */
export function applyFilters(input: Result, { filters }: PipelineExpression, call: Activation): Result {
  return runFilters(input, filters, 0, false, call);
}

/** Once a filter that can fail has been reached, errors point at each filter in turn, and not at the whole expression. */
function runFilters(
  input: Result,
  filters: readonly FilterCall[],
  from: number,
  hasFallible: boolean,
  call: Activation,
): Result {
  const { options, helpers } = call;
  let setsLocation = hasFallible || options.undefined === "strict" || options.undefined === "strict-output";
  let value = input;
  for (let index = from; index < filters.length; index++) {
    value = call.afterTurn(value);
    if (value instanceof Suspended) return value.chain(runFilters, filters, index, setsLocation, call);

    const filter = filters[index]!;
    const signature = options.filters.get(filter.name);
    if (!signature && !options.strictFilters) continue;
    const fault = callFault(filter, options.filters, signature);
    if (fault || (setsLocation ||= canFail(signature!))) call.location = filter;
    if (fault) return helpers.fail(fault.code, fault.message);

    if (call.interpreter.mode.observes) helpers.observeFilter(call.context, filter.name);
    value =
      signature!.kind === "custom"
        ? callCustom(value, signature!, filter, call)
        : callBuiltin(value, signature!, filter, call);
  }
  return value;
}

/** The result of the filters at the start of a pipeline that need no render. */
interface Folded {
  value: unknown;
  count: number;
  canFail: boolean;
}

function foldLeadingFilters(
  { input, filters }: PipelineExpression,
  { options, mode }: Interpreter,
): Folded | undefined {
  const folded = { value: literalValue(input, options), count: 0, canFail: false };
  if (folded.value === undefined || mode.observes) return undefined;
  for (const filter of filters) {
    const signature = options.filters.get(filter.name);
    if (signature || options.strictFilters) {
      const value = callFault(filter, options.filters)
        ? undefined
        : foldFilter(signature!, folded.value, filter, options);
      if (value === undefined) break;
      folded.value = value;
      folded.canFail ||= canFail(signature!);
    }
    folded.count++;
  }
  return folded;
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

function callBuiltin(input: unknown, signature: BuiltinFilter, filter: FilterCall, call: Activation): Result {
  const mayHoldPromises = call.interpreter.suspends && typeof input === "object" && resolvesOperands(signature);
  return withArguments(
    mayHoldPromises ? awaited(call.helpers.resolveDeeply(call.context, input)) : input,
    signature,
    filter,
    call,
  );
}

function withArguments(input: Result, signature: BuiltinFilter, filter: FilterCall, call: Activation): Result {
  if (input instanceof Suspended) return input.chain(withArguments, signature, filter, call);
  return callHelper(evaluateArguments(signature, filter, call), input, signature, call);
}

function callHelper(
  args: Result<readonly unknown[]>,
  input: unknown,
  signature: BuiltinFilter,
  call: Activation,
): Result {
  if (args instanceof Suspended) return args.chain(callHelper, input, signature, call);
  const { context, options, helpers } = call;
  const helper = helpers[signature.helper] as FilterHelper;
  const wrapper = options.autoescape && autoescapeWrapper(signature, options.autoescape);
  const takesScope = signature.usesScope && !signature.evaluates;
  call.charged(input);

  if (wrapper || takesScope || args.length > 1) {
    const operands = takesScope ? [call.scope, input, ...args] : [input, ...args];
    return awaited(
      wrapper ? (helpers[wrapper] as FilterHelper)(context, helper, ...operands) : helper(context, ...operands),
    );
  }
  // Most calls have one argument or none, and spreading takes as long as a short filter.
  return awaited(args.length === 0 ? helper(context, input) : helper(context, input, args[0]));
}
