import type * as es from "estree";
import { foldFilter } from "../../analysis/execution/fold.js";
import {
  autoescapeWrapper,
  canFail,
  chargesOperands,
  inputPurpose,
  resolvesOperands,
  type Purpose,
} from "../../analysis/execution/pipelines.js";
import { callFault } from "../../analysis/filters/calls.js";
import { rewriteCall } from "../../analysis/filters/rewrites.js";
import type { BuiltinFilter, CustomFilter, FilterSignature } from "../../analysis/filters/signature.js";
import type { FilterCall, PipelineExpression } from "../../parser/ast.js";
import { kindOf } from "../../runtime/brands.js";
import * as b from "../estree/builders.js";
import type { Primitive } from "../estree/literal.js";
import { chargedOperand } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import type { CallableHelper } from "../state/unit.js";
import { constantValue, orNil, typed, unknown, type Value } from "../state/value.js";
import { chain } from "./chain.js";
import { compileExpression, compileKeywords, floatConstant } from "./expression.js";
import { compileItemEvaluator } from "./item-evaluator.js";

export function compilePipeline({ input, filters }: PipelineExpression, fn: FunctionBuilder, purpose: Purpose): Value {
  const start = compileExpression(input, fn, inputPurpose(filters, purpose));
  // Only filters on a literal are folded, as in the interpreter, and not those on a variable that is bound to one.
  return compileFilters(input.type === "Path" ? { ...start, constant: undefined } : start, filters, fn);
}

export function compileFilters(start: Value, filters: readonly FilterCall[], fn: FunctionBuilder): Value {
  const { options } = fn;
  // Once the location has moved to one part of the pipeline, each later filter has to move it to itself.
  let isNarrowed = options.undefined === "strict" || options.undefined === "strict-output";

  return chain(start, [...filters.entries()], (operand, [index, call], spill) => {
    const signature = options.filters.get(call.name);
    if (!signature && !options.strictFilters) return operand;
    const fault = callFault(call, options.filters);
    if (fault) {
      spill(operand);
      return unknown(fn.withLocation(call, fn.failure(fault.code, fault.message)));
    }
    isNarrowed ||= canFail(signature!);
    const folded = fold(signature!, operand, call, fn);
    if (folded) return folded;

    const rewritten = fn.unit.favorsSpeed ? rewriteCall(filters, index, options) : undefined;
    const input = isNarrowed ? spill(operand) : operand;
    const result =
      signature!.kind === "custom"
        ? callCustom(signature!, input, call, fn)
        : callBuiltin(signature!, rewritten?.standIn ?? signature!.helper, input, rewritten?.call ?? call, fn);
    const { code } = result;
    return { ...result, code: isNarrowed ? fn.withLocation(call, code) : code };
  });
}

function fold(signature: FilterSignature, input: Value, call: FilterCall, fn: FunctionBuilder): Value | undefined {
  if (!input.constant) return undefined;
  const value = foldFilter(signature, input.constant.value, call, fn.options);
  if (value === undefined) return undefined;
  return kindOf(value) === "float" ? floatConstant(Number(value), fn) : constantValue(value as Primitive);
}

function callCustom(
  { usesScope }: CustomFilter,
  input: Value,
  { name, args, keywords }: FilterCall,
  fn: FunctionBuilder,
): Value {
  const operands = [chargedOperand(input, fn), ...args.map((argument) => compileExpression(argument, fn).code)];
  if (keywords.length > 0) operands.push(fn.callWithContext("keywordsToHost", b.object(compileKeywords(keywords, fn))));
  const self = usesScope ? fn.callWithContext("renderContext", fn.scope()) : b.UNDEFINED;
  const filter = fn.unit.require({ kind: "filter", name });
  return unknown(fn.awaited(fn.callWithContext("callFilter", b.literal(name), filter, self, b.array(operands))));
}

function callBuiltin(
  signature: BuiltinFilter,
  helper: CallableHelper,
  input: Value,
  call: FilterCall,
  fn: FunctionBuilder,
): Value {
  const { autoescape } = fn.options;
  const operands = [compileOperand(signature, input, fn), ...compileArguments(signature, call, fn)];
  if (signature.usesScope && !signature.evaluates) operands.unshift(fn.scope());

  const guard = autoescape && autoescapeWrapper(signature, autoescape);
  const code = guard
    ? fn.callWithContext(guard, fn.unit.helper(helper), ...operands)
    : fn.callWithContext(helper, ...operands);
  const mayBeSafe = guard || (autoescape && signature.safety === "marks");
  return typed(signature.waits ? fn.awaited(code) : code, (!mayBeSafe && signature.returns) || "unknown");
}

function compileOperand(signature: BuiltinFilter, operand: Value, fn: FunctionBuilder): es.Expression {
  const { suspends } = fn.unit.target;
  const mayHoldPromises = suspends && operand.type === "unknown" && !operand.constant && resolvesOperands(signature);
  const code = mayHoldPromises ? fn.awaitedDeeply(operand.code) : operand.code;
  return chargesOperands(signature, !!fn.options.autoescape, suspends)
    ? chargedOperand({ ...operand, code }, fn)
    : code;
}

function compileArguments(signature: BuiltinFilter, call: FilterCall, fn: FunctionBuilder): es.Expression[] {
  if (signature.evaluates) return [compileItemEvaluator(signature, call, fn)];
  const compilePositional = (): es.Expression[] =>
    call.args.map((argument, index) => {
      const value = compileExpression(argument, fn);
      const code = index < signature.min ? value.code : orNil(value);
      return compileOperand(signature, { ...value, code }, fn);
    });
  if (!signature.keywords) {
    const positional = compilePositional();
    if (call.keywords.length === 0) return positional;
    const hash = b.object(compileKeywords(call.keywords, fn));
    // The filter may return this hash, and the template may then assign it.
    return [...positional, fn.options.counts.localNamespace ? fn.callWithContext("noteNestedSize", hash) : hash];
  }
  const defaults = signature.keywords.filter((name) => !call.keywords.some((keyword) => keyword.name === name));
  const implicit = defaults.map((name) => [name, fn.readVariable(name).code] as const);
  return [b.object([...implicit, ...compileKeywords(call.keywords, fn)]), ...compilePositional()];
}
