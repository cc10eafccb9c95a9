import type * as es from "estree";
import { callFault, literalItemExpression } from "../../analysis/filters/calls.js";
import type { BuiltinFilter, CustomFilter, FilterSignature, HelperName } from "../../analysis/filters/signature.js";
import type { FilterCall, PipelineExpression } from "../../parser/ast.js";
import { Fault } from "../../parser/diagnostics.js";
import type { ErrorCode } from "../../runtime/codes.js";
import { LiquidError } from "../../runtime/errors.js";
import { locate } from "../../runtime/locate.js";
import * as b from "../builders.js";
import { declareExpressionRoutine } from "../functions.js";
import { metered } from "../limits.js";
import { DEPTH } from "../names.js";
import type { Routine } from "../routine.js";
import { orNil, typed, unknown, type Value } from "../value.js";
import { chain, compileExpression, compileKeywords, type Purpose } from "./expression.js";
import { foldFilter } from "./fold.js";

export function compilePipeline({ input, filters }: PipelineExpression, routine: Routine, purpose: Purpose): Value {
  const { options } = routine;
  const isDefaulted = filters.some(({ name }) => name === "default");
  // `default` is there to meet a missing value, but only `debug` lets one pass other filters on its way there.
  const inputPurpose = filters[0]!.name === "default" ? "test" : isDefaulted ? "value" : purpose;
  // Once an error would point at one part of the pipeline, each later filter has to claim its own.
  let isNarrowed = options.undefined === "strict" || options.undefined === "strict-output";

  return chain(compileExpression(input, routine, inputPurpose), filters, (operand, call, settle) => {
    const signature = options.filters.get(call.name);
    if (!signature && !options.strictFilters) return operand;
    const fault = callFault(call, options.filters);
    if (fault) {
      settle(operand);
      return unknown(routine.located(call, failure(fault.code, fault.message, routine)));
    }
    const folded = foldFilter(signature!, operand, call, routine);
    if (folded) return folded;

    isNarrowed ||= signature!.kind === "custom" || signature!.fails;
    const result = compileCall(signature!, isNarrowed ? settle(operand) : operand, call, routine);
    const code = routine.unit.variant.observes
      ? b.sequence([routine.use("observeFilter", b.literal(call.name)), result.code])
      : result.code;
    return { ...result, code: isNarrowed ? routine.located(call, code) : code };
  });
}

function failure(code: ErrorCode, message: string, routine: Routine): es.Expression {
  return routine.call("fail", b.literal(code), b.literal(message));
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
  const operands = [
    metersItself(signature) && !autoescape ? input.code : metered(input, routine),
    ...compileArguments(signature, call, routine),
  ];
  if (signature.usesScope && !signature.evaluates) operands.unshift(routine.scope());

  const guard = autoescape && safetyGuard(signature, autoescape);
  const code = guard
    ? routine.use(guard, routine.unit.helper(signature.helper), ...operands)
    : routine.use(signature.helper, ...operands);
  const mayBeSafe = guard || (autoescape && signature.safety === "marks");
  return typed(signature.waits ? routine.wait(code) : code, (!mayBeSafe && signature.returns) || "unknown");
}

/** Arithmetic charges for the text that it has to read, and joining two strings takes no time. */
function metersItself({ returns, waits, helper }: BuiltinFilter): boolean {
  return (returns === "number" && !waits) || helper === "append" || helper === "prepend";
}

function safetyGuard({ safety }: BuiltinFilter, autoescape: "html" | "json"): HelperName | undefined {
  if (safety === "joins-items") return "keepingItemSafety";
  if (safety === "joins") return "keepingSafety";
  if (autoescape !== "html") return undefined;
  return safety === "edits" ? "keepingSafety" : safety === "cuts" ? "keepingInputSafety" : undefined;
}

function compileArguments(signature: BuiltinFilter, call: FilterCall, routine: Routine): es.Expression[] {
  if (signature.evaluates) return [compileItemEvaluator(call, routine)];
  const compilePositional = (): es.Expression[] =>
    call.args.map((argument, index) => {
      const value = compileExpression(argument, routine);
      const code = index < signature.min ? value.code : orNil(value);
      return metersItself(signature) && !routine.options.autoescape ? code : metered({ ...value, code }, routine);
    });
  if (!signature.keywords) {
    const positional = compilePositional();
    return call.keywords.length > 0 ? [...positional, b.object(compileKeywords(call.keywords, routine))] : positional;
  }
  const defaults = signature.keywords.filter((name) => !call.keywords.some((keyword) => keyword.name === name));
  const implicit = defaults.map((name) => [name, routine.readVariable(name).code] as const);
  return [b.object([...implicit, ...compileKeywords(call.keywords, routine)]), ...compilePositional()];
}

/** A literal expression is compiled with the template. A computed one needs the compiler at render time. */
function compileItemEvaluator(call: FilterCall, routine: Routine): es.Expression {
  const { unit } = routine;
  const [name, source] = call.args;
  if (!source)
    return failure("filter-arguments", `filter "${call.name}" takes a variable name and an expression`, routine);
  const evaluator = (...how: es.Expression[]): es.Expression =>
    routine.use("itemEvaluator", routine.scope(), DEPTH, ...how);
  const variable = compileExpression(name!, routine).code;
  try {
    const expression = literalItemExpression(call, unit.source, routine.options);
    if (expression)
      return evaluator(
        variable,
        declareExpressionRoutine(unit, (inner) => compileExpression(expression, inner, "test").code),
      );
  } catch (error) {
    if (error instanceof Fault)
      return routine.located(error.range, failure("filter-arguments", error.message, routine));
    throw error;
  }
  if (unit.variant.precompiled) {
    const detail = `the expression of "${call.name}" has to be a string literal in a precompiled template`;
    throw locate(new LiquidError(detail, { code: "filter-arguments" }), unit.source.place(source));
  }
  return evaluator(variable, compileExpression(source, routine).code, unit.require({ kind: "compileExpression" }));
}
