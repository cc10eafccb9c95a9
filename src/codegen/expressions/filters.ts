import type * as es from "estree";
import { callFault } from "../../analysis/filters/calls.js";
import type { BuiltinFilter, CustomFilter, FilterSignature, HelperName } from "../../analysis/filters/signature.js";
import type { FilterCall, PipelineExpression } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { metered } from "../limits.js";
import type { Routine } from "../state/function-builder.js";
import { orNil, typed, unknown, type Value } from "../state/value.js";
import { chain } from "./chain.js";
import { compileExpression, compileKeywords, type Purpose } from "./expression.js";
import { foldFilter } from "./fold.js";
import { compileItemEvaluator } from "./item-evaluator.js";

export function compilePipeline({ input, filters }: PipelineExpression, routine: Routine, purpose: Purpose): Value {
  const { options } = routine;
  // Once an error would point at one part of the pipeline, each later filter has to claim its own.
  let isNarrowed = options.undefined === "strict" || options.undefined === "strict-output";

  const start = compileExpression(input, routine, inputPurpose(filters, purpose));
  return chain(start, filters, (operand, call, spill) => {
    const signature = options.filters.get(call.name);
    if (!signature && !options.strictFilters) return operand;
    const fault = callFault(call, options.filters);
    if (fault) {
      spill(operand);
      return unknown(routine.located(call, routine.failure(fault.code, fault.message)));
    }
    const folded = foldFilter(signature!, operand, call, routine);
    if (folded) return folded;

    isNarrowed ||= signature!.kind === "custom" || signature!.fails;
    const result = compileCall(signature!, isNarrowed ? spill(operand) : operand, call, routine);
    const code = routine.unit.variant.observes
      ? b.sequence([routine.use("observeFilter", b.literal(call.name)), result.code])
      : result.code;
    return { ...result, code: isNarrowed ? routine.located(call, code) : code };
  });
}

/** `default` is there to meet a missing value, but only `debug` lets one pass other filters on its way there. */
function inputPurpose(filters: readonly FilterCall[], purpose: Purpose): Purpose {
  if (filters[0]!.name === "default") return "test";
  return filters.some(({ name }) => name === "default") ? "value" : purpose;
}

function compileCall(signature: FilterSignature, input: Value, call: FilterCall, routine: Routine): Value {
  return signature.kind === "custom"
    ? callCustom(signature, input, call, routine)
    : callBuiltin(signature, input, call, routine);
}

function callCustom(
  { usesScope }: CustomFilter,
  input: Value,
  { name, args, keywords }: FilterCall,
  routine: Routine,
): Value {
  const operands = [metered(input, routine), ...args.map((argument) => compileExpression(argument, routine).code)];
  if (keywords.length > 0) operands.push(routine.use("keywordsToHost", b.object(compileKeywords(keywords, routine))));
  const self = usesScope ? routine.use("renderContext", routine.scope()) : b.UNDEFINED;
  const filter = routine.unit.require({ kind: "filter", name });
  return unknown(routine.wait(routine.use("callFilter", b.literal(name), filter, self, b.array(operands))));
}

function callBuiltin(signature: BuiltinFilter, input: Value, call: FilterCall, routine: Routine): Value {
  const { autoescape } = routine.options;
  const operands = [meteredOperand(signature, input, routine), ...compileArguments(signature, call, routine)];
  if (signature.usesScope && !signature.evaluates) operands.unshift(routine.scope());

  const guard = autoescape && safetyGuard(signature, autoescape);
  const code = guard
    ? routine.use(guard, routine.unit.helper(signature.helper), ...operands)
    : routine.use(signature.helper, ...operands);
  const mayBeSafe = guard || (autoescape && signature.safety === "marks");
  return typed(signature.waits ? routine.wait(code) : code, (!mayBeSafe && signature.returns) || "unknown");
}

/** Arithmetic charges for the text that it has to read, and joining two strings takes no time. */
function meteredOperand({ returns, waits, helper }: BuiltinFilter, operand: Value, routine: Routine): es.Expression {
  const metersItself = (returns === "number" && !waits) || helper === "append" || helper === "prepend";
  return metersItself && !routine.options.autoescape ? operand.code : metered(operand, routine);
}

function safetyGuard({ safety }: BuiltinFilter, autoescape: "html" | "json"): HelperName | undefined {
  if (safety === "joins-items") return "keepingItemSafety";
  if (safety === "joins") return "keepingSafety";
  if (autoescape !== "html") return undefined;
  if (safety === "edits") return "keepingSafety";
  return safety === "cuts" ? "keepingInputSafety" : undefined;
}

function compileArguments(signature: BuiltinFilter, call: FilterCall, routine: Routine): es.Expression[] {
  if (signature.evaluates) return [compileItemEvaluator(call, routine)];
  const compilePositional = (): es.Expression[] =>
    call.args.map((argument, index) => {
      const value = compileExpression(argument, routine);
      const code = index < signature.min ? value.code : orNil(value);
      return meteredOperand(signature, { ...value, code }, routine);
    });
  if (!signature.keywords) {
    const positional = compilePositional();
    return call.keywords.length > 0 ? [...positional, b.object(compileKeywords(call.keywords, routine))] : positional;
  }
  const defaults = signature.keywords.filter((name) => !call.keywords.some((keyword) => keyword.name === name));
  const implicit = defaults.map((name) => [name, routine.readVariable(name).code] as const);
  return [b.object([...implicit, ...compileKeywords(call.keywords, routine)]), ...compilePositional()];
}
