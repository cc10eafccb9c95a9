import type { FilterSignature } from "../../analysis/filters/signature.js";
import type { Expression, FilterCall } from "../../parser/ast.js";
import { kindOf } from "../../runtime/brands.js";
import { createContext, type Context } from "../../runtime/render/context.js";
import * as helpers from "../../runtime/helpers.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { constantValue, type Value } from "../state/value.js";
import { floatConstant } from "./expression.js";

/** Folding stays short and cheap, so that a template cannot make the compiler do its work. */
const MAX_LENGTH = 1000;

/** A template is compiled for each target and tier, and all of them have to agree. */
const customResults = new WeakMap<FilterCall, unknown>();

/** Calls a pure filter on constants now. Gives up if it fails, so that it fails at render time, in its place. */
export function foldFilter(
  signature: FilterSignature,
  input: Value,
  call: FilterCall,
  fn: FunctionBuilder,
): Value | undefined {
  const { options, unit } = fn;
  if (!options.optimize || unit.variant.observes) return undefined;
  if (!input.constant || !signature.pure || signature.usesScope) return undefined;
  if (call.keywords.length > 0 || (signature.kind === "builtin" && signature.keywords)) return undefined;
  const operands = [input.constant.value, ...call.args.map(literalValue)];
  if (operands.some((operand) => operand === undefined || !isCheap(operand))) return undefined;

  const limit = (setting: number): number => Math.min(setting, MAX_LENGTH);
  const { settings } = options;
  const context = createContext(
    { ...settings, maxCharacters: limit(settings.maxCharacters), maxItems: limit(settings.maxItems) },
    undefined,
    undefined,
  );
  try {
    if (signature.kind === "builtin") {
      const filter = helpers[signature.helper] as (context: Context, ...operands: unknown[]) => unknown;
      return toConstant(filter(context, ...operands), fn);
    }
    if (!customResults.has(call)) {
      customResults.set(call, helpers.callFilter(context, call.name, signature.filter, undefined, operands));
    }
    return toConstant(customResults.get(call), fn);
  } catch {
    return undefined;
  }
}

function literalValue(expression: Expression): unknown {
  if (expression.type === "Number") {
    return expression.isFloat ? helpers.float(Number(expression.value)) : expression.value;
  }
  return expression.type === "Literal" ? expression.value : undefined;
}

/** References in a replacement can make even a short one slow. */
function isCheap(value: unknown): boolean {
  return typeof value !== "string" || (value.length <= MAX_LENGTH && !value.includes("\\"));
}

function toConstant(value: unknown, fn: FunctionBuilder): Value | undefined {
  if (kindOf(value) === "float") return floatConstant(Number(value), fn);
  const isPlain = value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  return isPlain ? constantValue(value as string | number | boolean | null) : undefined;
}
