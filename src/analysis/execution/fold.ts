import type { Expression, FilterCall } from "../../parser/ast.js";
import { kindOf } from "../../runtime/brands.js";
import { createContext } from "../../runtime/render/context.js";
import type { FilterSignature } from "../filters/signature.js";
import type { CompilerOptions, FilterHelper } from "../language.js";

/** Folding stays short and cheap, so that a template cannot make the compiler do its work. */
const MAX_LENGTH = 1000;

/** Every back end and target has to see the same result, so a custom filter is called only once. */
const customResults = new WeakMap<FilterCall, unknown>();

/**
 * Calls a pure filter on constants, outside any render. Gives a string, a number, a boolean or nil, and otherwise
 * `undefined`. A call that fails is left to the render, which reports it in its place.
 */
export function foldFilter(
  signature: FilterSignature,
  input: unknown,
  call: FilterCall,
  options: CompilerOptions,
): unknown {
  const { settings, helpers } = options;
  if (!options.optimize || !signature.pure || signature.usesScope) return undefined;
  if (call.keywords.length > 0 || (signature.kind === "builtin" && signature.keywords)) return undefined;
  const operands = [input, ...call.args.map((argument) => literalValue(argument, options))];
  if (operands.some((operand) => operand === undefined || !isCheap(operand))) return undefined;

  const limit = (setting: number): number => Math.min(setting, MAX_LENGTH);
  const context = createContext(
    { ...settings, maxCharacters: limit(settings.maxCharacters), maxItems: limit(settings.maxItems) },
    undefined,
    undefined,
  );
  try {
    if (signature.kind === "builtin")
      return asConstant((helpers[signature.helper] as FilterHelper)(context, ...operands));
    if (!customResults.has(call)) {
      customResults.set(call, helpers.callFilter(context, call.name, signature.filter, undefined, operands));
    }
    return asConstant(customResults.get(call));
  } catch {
    return undefined;
  }
}

/** The value of a literal, and `undefined` for any other expression. */
export function literalValue(expression: Expression, { helpers }: CompilerOptions): unknown {
  if (expression.type === "Number") {
    return expression.isFloat ? helpers.float(Number(expression.value)) : expression.value;
  }
  if (expression.type === "Emptiness") return "";
  return expression.type === "Literal" ? expression.value : undefined;
}

/** References in a replacement can make even a short one slow. */
function isCheap(value: unknown): boolean {
  return typeof value !== "string" || (value.length <= MAX_LENGTH && !value.includes("\\"));
}

function asConstant(value: unknown): unknown {
  const isPlain = value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  return isPlain || kindOf(value) === "float" ? value : undefined;
}
