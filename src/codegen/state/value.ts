import type * as es from "estree";
import * as b from "../estree/builders.js";
import type { Primitive } from "../estree/literal.js";

/** An `"integer"` is a small one, as a plain number. A `"number"` is any of Liquid's. */
type ValueType = "string" | "string-or-nil" | "integer" | "number" | "boolean" | "unknown";

/** The code for an expression, and the facts about it that let conversions and checks be left out. */
export interface Value {
  code: es.Expression;
  type: ValueType;
  /** Boxed, because nil is a constant too. */
  constant: { value: unknown } | undefined;
  /** The code can give `undefined`, which stands for a missing value. */
  mayBeMissing: boolean;
}

/** Tells a value from a syntax tree's node or a loop. `in` would also see what was planted on `Object.prototype`. */
export function isValue(candidate: object): candidate is Value {
  return Object.hasOwn(candidate, "code");
}

export function typed(code: es.Expression, type: ValueType): Value {
  return { code, type, constant: undefined, mayBeMissing: type === "unknown" };
}

export function unknown(code: es.Expression): Value {
  return typed(code, "unknown");
}

/** A value of any type that is certain not to be missing. */
export function definedValue(code: es.Expression): Value {
  return { ...unknown(code), mayBeMissing: false };
}

export function constantValue(value: Primitive): Value {
  return { code: b.literal(value), type: typeOf(value), constant: { value }, mayBeMissing: false };
}

function typeOf(value: Primitive): ValueType {
  if (value === null) return "unknown";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  return Number.isSafeInteger(value) ? "integer" : "number";
}

/** Gives nil for a missing value that is to be stored. A variable that is nil hides the data's value of that name, while a missing one does not. */
export function orNil({ code, mayBeMissing }: Value): es.Expression {
  return mayBeMissing ? b.logical("??", code, b.literal(null)) : code;
}
