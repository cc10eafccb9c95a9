import { foldFilter, literalValue } from "../../analysis/execution/fold.js";
import { autoescapeWrapper, canFail } from "../../analysis/execution/pipelines.js";
import { callFault, type CallFault } from "../../analysis/filters/calls.js";
import type { BuiltinFilter, CustomFilter } from "../../analysis/filters/signature.js";
import type { CompilerOptions, FilterHelper } from "../../analysis/language.js";
import type { FilterCall, PipelineExpression } from "../../parser/ast.js";
import type { Interpreter } from "../interpreter.js";

/** What is known about a pipeline before any render, so that each evaluation need not look it up again. */
export interface PipelinePlan {
  /** A literal input after the filters that need no render. It is `undefined` where the input has to be evaluated. */
  foldedInput: unknown;
  /** The filters that are left. */
  steps: FilterStep[];
}

interface StepBase {
  filter: FilterCall;
  /** Once a filter that can fail has been reached, errors point at each filter in turn, and not at the whole expression. */
  setsLocation: boolean;
}

export interface BuiltinStep extends StepBase {
  kind: "builtin";
  signature: BuiltinFilter;
  helper: FilterHelper;
  /** The helper through which it is called under autoescape. */
  wrapper: FilterHelper | undefined;
  /** The values of its arguments, unless they have to be evaluated each time. */
  literalArguments: readonly unknown[] | undefined;
}

export type FilterStep =
  | BuiltinStep
  | (StepBase & { kind: "custom"; signature: CustomFilter })
  | (StepBase & { kind: "fault"; fault: CallFault });

export function planPipeline({ input, filters }: PipelineExpression, { options, mode }: Interpreter): PipelinePlan {
  const plan: PipelinePlan = { foldedInput: mode.observes ? undefined : literalValue(input, options), steps: [] };
  let setsLocation = options.undefined === "strict" || options.undefined === "strict-output";
  for (const filter of filters) {
    const signature = options.filters.get(filter.name);
    if (!signature && !options.strictFilters) continue;
    const fault = callFault(filter, options.filters, signature);
    if (fault || !signature) {
      plan.steps.push({ kind: "fault", filter, setsLocation: true, fault: fault! });
      break;
    }
    setsLocation ||= canFail(signature);
    const mayFold = plan.foldedInput !== undefined && plan.steps.length === 0;
    const folded = mayFold ? foldFilter(signature, plan.foldedInput, filter, options) : undefined;
    if (folded !== undefined) plan.foldedInput = folded;
    else if (signature.kind === "custom") plan.steps.push({ kind: "custom", filter, setsLocation, signature });
    else plan.steps.push(builtinStep(filter, setsLocation, signature, options));
  }
  return plan;
}

function builtinStep(
  filter: FilterCall,
  setsLocation: boolean,
  signature: BuiltinFilter,
  options: CompilerOptions,
): BuiltinStep {
  const { helpers, autoescape } = options;
  const wrapper = autoescape && autoescapeWrapper(signature, autoescape);
  return {
    kind: "builtin",
    filter,
    setsLocation,
    signature,
    helper: helpers[signature.helper] as FilterHelper,
    wrapper: wrapper ? (helpers[wrapper] as FilterHelper) : undefined,
    literalArguments: literalArguments(filter, signature, options),
  };
}

function literalArguments(
  { args, keywords }: FilterCall,
  signature: BuiltinFilter,
  options: CompilerOptions,
): readonly unknown[] | undefined {
  if (keywords.length > 0 || signature.keywords || signature.evaluates) return undefined;
  // An empty list of expressions serves as the empty list of their values.
  if (args.length === 0) return args;
  // Under a time limit, even a literal is charged for each time.
  if (options.counts.time) return undefined;
  const values = args.map((argument) => literalValue(argument, options));
  return values.includes(undefined) ? undefined : values;
}
