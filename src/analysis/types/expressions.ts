import type {
  Expression,
  FilterCall,
  HelperCallExpression,
  KeywordArgument,
  PathExpression,
} from "../../parser/ast.js";
import { itemExpression } from "../filters/calls.js";
import { EXTRA_FILTERS } from "../filters/extra.js";
import type { BuiltinFilter, FilterSignature } from "../filters/signature.js";
import { STANDARD_FILTERS } from "../filters/standard.js";
import { rootName, stringValue } from "../paths.js";
import { FILTER_RULES, UNKEYED_FILTERS } from "./filters.js";
import { allowUnknownVariables, chargeText, factsOf, type Frame } from "./state.js";
import {
  computedFrom,
  dependingOn,
  either,
  noteAsText,
  OPAQUE,
  optional,
  propertyOf,
  unknownPropertyOf,
} from "./value.js";
import type { Value } from "./value.js";

/** Notes in the data's shapes what an expression reads. Nothing becomes required until its value is used. */
export function evaluate(expression: Expression, frame: Frame): Value {
  frame.inference.steps--;
  switch (expression.type) {
    case "Literal":
    case "Number":
    case "Emptiness":
      return OPAQUE;
    case "Path":
      return evaluatePath(expression, frame);
    case "Pipeline":
      return expression.filters.reduce((input, call) => apply(call, input, frame), evaluate(expression.input, frame));
    case "Range":
      return computedFrom(evaluateAll([expression.first, expression.last], frame));
    case "HelperCall":
      return evaluateHelperCall(expression, frame);
    case "Comparison":
    case "Logical":
    case "Not":
      // The result is a boolean whether or not the operands are there.
      return guardedBy(expression, frame, () => OPAQUE);
    case "Ternary": {
      const { condition, consequent, alternative } = expression;
      const results = alternative ? [consequent, alternative] : [consequent];
      return guardedBy(condition, frame, () =>
        frame.inference.guards.stored(evaluateAll(results, frame).reduce(either)),
      );
    }
  }
}

export function evaluateAll(expressions: readonly Expression[], frame: Frame): Value[] {
  return expressions.map((expression) => evaluate(expression, frame));
}

export function evaluateKeywords(keywords: readonly KeywordArgument[], frame: Frame): Map<string, Value> {
  return new Map(keywords.map(({ name, value }) => [name, evaluate(value, frame)]));
}

/** Evaluates an expression whose value has to be there. */
export function use(expression: Expression, frame: Frame): Value {
  const value = evaluate(expression, frame);
  frame.inference.guards.use(value);
  return value;
}

/** Evaluates a condition, and guards what it reads until the caller releases the guards. */
export function test(condition: Expression, frame: Frame): void {
  const operands = operandsOfCondition(condition);
  if (!operands) frame.inference.guards.test(evaluate(condition, frame));
  for (const operand of operands ?? []) test(operand, frame);
}

function operandsOfCondition(condition: Expression): readonly Expression[] | undefined {
  if (condition.type === "Comparison") return [condition.left, condition.right];
  if (condition.type === "Logical") return condition.operands;
  if (condition.type === "Not") return [condition.operand];
  return condition.type === "HelperCall" && condition.returns === "boolean" ? condition.args : undefined;
}

function guardedBy(condition: Expression, frame: Frame, result: () => Value): Value {
  const { guards } = frame.inference;
  const { mark } = guards;
  test(condition, frame);
  const value = result();
  guards.releaseTo(mark);
  return value;
}

function evaluatePath(path: PathExpression, frame: Frame): Value {
  if (path.root === "self" && !frame.scope.has("self")) {
    const [root, ...segments] = path.segments;
    if (root !== undefined) return evaluatePath({ ...path, root, segments }, frame);
    allowUnknownVariables(frame);
    return OPAQUE;
  }
  const name = rootName(path);
  if (name === undefined) allowUnknownVariables(frame);
  let value = name === undefined ? computedFrom([evaluate(path.root as Expression, frame)]) : variable(name, frame);
  frame.inference.steps -= path.segments.length;
  chargeText(frame, path.end - path.start);
  path.segments.forEach((segment, index) => {
    const isLast = index === path.segments.length - 1;
    value = isLast && isSize(segment, frame) ? computedFrom([value]) : readSegment(value, segment, frame);
  });
  return value;
}

function variable(name: string, { scope, inference, template }: Frame): Value {
  const isKnown = scope.has(name);
  // In a loop, an earlier round may have run an assignment that stands further down.
  const mayBeAssigned = inference.loops.length > 0 && factsOf(template).assigned.has(name);
  const value = scope.read(name);
  return !isKnown && (mayBeAssigned || inference.hasSkippedAssignments) ? optional(value) : value;
}

/** Strings, lists and hashes all have a size, so reading it says nothing about a value. */
function isSize(segment: string | Expression, { inference }: Frame): boolean {
  const key = typeof segment === "string" ? segment : stringValue(segment);
  return key === "size" || (key === "length" && inference.language.semantics.readsLength);
}

function readSegment(object: Value, segment: string | Expression, frame: Frame): Value {
  if (typeof segment === "string") return propertyOf(object, segment);
  const key = segment.type === "Number" ? String(segment.value) : stringValue(segment);
  return key === undefined ? unknownPropertyOf(object, evaluate(segment, frame)) : propertyOf(object, key);
}

function evaluateHelperCall(call: HelperCallExpression, frame: Frame): Value {
  if (call.returns === "boolean") return guardedBy(call, frame, () => OPAQUE);
  const args = evaluateAll(call.args, frame);
  if (call.gives === "first-argument") return dependingOn(args[0]!, args.slice(1));
  if (call.gives !== "hash") return computedFrom(args);
  const fields = new Map<string, Value>();
  for (let index = 0; index + 1 < args.length; index += 2) {
    const key = stringValue(call.args[index]);
    if (key !== undefined) fields.set(key, args[index + 1]!);
  }
  return { ...OPAQUE, fields };
}

function apply(call: FilterCall, input: Value, frame: Frame): Value {
  const signature = frame.inference.language.filters.get(call.name);
  frame.inference.steps--;
  if (FILTER_RULES.has(call.name)) chargeText(frame, call.end - call.start);
  const args = evaluateAll(call.args, frame);
  const keywords = [...evaluateKeywords(call.keywords, frame).values()];
  if (signature) noteImplicitReads(call, signature, frame);
  const rule = signature?.kind === "builtin" ? FILTER_RULES.get(call.name) : undefined;
  if (rule) return rule({ input, args, select: (item) => select(call, item, frame) });
  if (signature?.kind === "builtin" && (signature.readsText || signature.safety)) noteAsText(input);
  return computedFrom([input, ...args, ...keywords]);
}

/** Some filters read variables that the call does not name, as `money` reads `currency_code`. */
function noteImplicitReads({ name }: FilterCall, signature: FilterSignature, frame: Frame): void {
  if (signature.kind === "custom") return signature.usesScope ? allowUnknownVariables(frame) : undefined;
  for (const setting of signature.keywords ?? []) frame.scope.read(setting);
  if (signature.usesScope ? !signature.evaluates : mayReadData(name, signature)) allowUnknownVariables(frame);
}

/** A dialect's own impure filter may read the render's data, as a theme's `money` reads `shop`. */
function mayReadData(name: string, { pure, helper }: BuiltinFilter): boolean {
  if (pure || STANDARD_FILTERS.has(name) || FILTER_RULES.has(name)) return false;
  return EXTRA_FILTERS.get(name)?.helper !== helper;
}

function select(call: FilterCall, item: Value, frame: Frame): Value {
  const { language } = frame.inference;
  if (language.semantics.filtersHashValues)
    for (const shape of item.shapes) if (shape.parent?.item === shape) shape.parent.mayBeHashOfItems = true;
  const signature = language.filters.get(call.name);
  const key = UNKEYED_FILTERS.has(call.name) ? undefined : stringValue(call.args[0]);
  if (signature?.kind === "builtin" && signature.evaluates) {
    const expression = itemExpression(call, frame.template.source, language);
    if (expression && key !== undefined)
      return frame.scope.withBindings(new Map([[key, item]]), () => evaluate(expression, frame));
    allowUnknownVariables(frame);
    return OPAQUE;
  }
  if (key === undefined) return OPAQUE;
  const keys = language.semantics.keysArePaths ? key.split(".") : [key];
  if (language.semantics.keysArePaths && /[[\s]/.test(key)) return OPAQUE;
  return keys.reduce((value, each) => (isSize(each, frame) ? computedFrom([value]) : propertyOf(value, each)), item);
}
