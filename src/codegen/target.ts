import type * as es from "estree";
import * as b from "./estree/builders.js";
import { TEMPORARY } from "./estree/identifiers.js";
import type { TargetName } from "./options.js";

/** What differs between the kinds of code that a template compiles to. `state/buffers.ts` has their ways of writing. */
export interface Target {
  /** Its functions are generators, which yield the promises that they meet. */
  suspends: boolean;
  /** Its output is read while it runs, so none may be held back, and loops pause when there is enough to send. */
  streams: boolean;
  /** The render gives UTF-8, and not a string. */
  encodes: boolean;
  /** Waits for a value if it is a promise. */
  awaited(value: es.Expression): es.Expression;
}

const sync: Target = { suspends: false, streams: false, encodes: false, awaited: (value) => value };

const async: Target = {
  ...sync,
  suspends: true,
  awaited: (value) =>
    b.conditional(b.binary(b.assign(TEMPORARY, value), "instanceof", b.id("Promise")), b.yieldTo(TEMPORARY), TEMPORARY),
};

/** Undoes `awaited`, for a helper that takes the promise itself. Each `yield` makes a generator slower to optimise. */
export function withoutAwait(code: es.Expression): es.Expression {
  if (code.type !== "ConditionalExpression" || code.test.type !== "BinaryExpression") return code;
  const { operator, left } = code.test;
  return operator === "instanceof" && left.type === "AssignmentExpression" ? left.right : code;
}

export const TARGETS: Record<TargetName, Target> = {
  sync,
  async,
  stream: { ...async, streams: true, encodes: true },
  bytes: { ...sync, encodes: true },
  "async-bytes": { ...async, encodes: true },
};
