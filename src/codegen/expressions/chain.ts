import type * as es from "estree";
import * as b from "../estree/builders.js";
import { TEMPORARY } from "../estree/identifiers.js";
import type { Value } from "../state/value.js";

/** Calls nest no deeper than this, however long the path or the pipeline. */
const MAX_NESTED_STEPS = 8;

/**
 * Threads a value through steps, each of which evaluates its input before anything else. A step calls `spill` to put its
 * input in the temporary when other code has to run between the two.
 */
export function chain<Step>(
  start: Value,
  steps: readonly Step[],
  apply: (input: Value, step: Step, spill: (input: Value) => Value) => Value,
): Value {
  const earlier: es.Expression[] = [];
  let value = start;
  let nested = 0;
  const spill = (input: Value): Value => {
    nested = 0;
    if (input.constant || input.code.type === "Identifier") return input;
    earlier.push(b.assign(TEMPORARY, input.code));
    return { ...input, code: TEMPORARY };
  };
  for (const step of steps) value = apply(++nested > MAX_NESTED_STEPS ? spill(value) : value, step, spill);
  return earlier.length > 0 ? { ...value, code: b.sequence([...earlier, value.code]), constant: undefined } : value;
}
