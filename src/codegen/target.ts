import type * as es from "estree";
import * as b from "./estree/builders.js";
import { CONTEXT, DEPTH, OUT, SINK, TEMPORARY } from "./estree/identifiers.js";
import type { TargetName } from "./options.js";

/** All that differs between sync, async and streaming code. A buffer is a local that text is written to. */
export interface Target {
  /** Its functions are generators, which yield the promises that they meet. */
  suspends: boolean;
  /** Its text is read while it runs, so none may be held back, and loops offer it as it gathers. */
  streams: boolean;
  /** The buffer that a function begins with. */
  output: es.Identifier;
  parameters(input: es.Identifier): es.Identifier[];
  emptyBuffer(): es.Expression;
  textOf(buffer: es.Identifier): es.Identifier | es.MemberExpression;
  /** Waits for a value if it is a promise. */
  awaited(value: es.Expression): es.Expression;
  /** Calls a generated function so that its output ends up in a buffer. */
  invoke(fn: es.Expression, input: es.Expression, depth: es.Expression, buffer: es.Identifier): es.Expression;
}

const sync: Target = {
  suspends: false,
  streams: false,
  output: OUT,
  parameters: (input) => [CONTEXT, input, DEPTH],
  emptyBuffer: () => b.literal(""),
  textOf: (buffer) => buffer,
  awaited: (value) => value,
  invoke: (fn, input, depth, buffer) => b.assign(buffer, b.call(fn, CONTEXT, input, depth), "+="),
};

const async: Target = {
  suspends: true,
  streams: false,
  output: SINK,
  parameters: (input) => [CONTEXT, input, DEPTH, SINK],
  emptyBuffer: () => b.data({ text: "" }),
  textOf: (buffer) => b.member(buffer, "text"),
  awaited: (value) =>
    b.conditional(b.binary(b.assign(TEMPORARY, value), "instanceof", b.id("Promise")), b.yieldTo(TEMPORARY), TEMPORARY),
  invoke: (fn, input, depth, buffer) => b.yieldTo(b.call(fn, CONTEXT, input, depth, buffer), true),
};

/** Undoes `wait`, for a helper that takes the promise itself. Each wait makes a generator slower to optimise. */
export function withoutAwait(code: es.Expression): es.Expression {
  if (code.type !== "ConditionalExpression" || code.test.type !== "BinaryExpression") return code;
  const { operator, left } = code.test;
  return operator === "instanceof" && left.type === "AssignmentExpression" ? left.right : code;
}

export const TARGETS: Record<TargetName, Target> = { sync, async, stream: { ...async, streams: true } };
