// Keeps inference finite: it turns a recursive call into a recursive type, and bounds the work of repeated calls.

import type { Bindings } from "./scope.js";
import type { Shape } from "./shape.js";
import type { ActiveCall, Inference } from "./state.js";

/**
 * A callee is walked this many times inside itself. The second run sees a child of the first run's data, so its shape
 * also holds what the first run reads from its children, and every deeper level has that shape.
 */
const MAX_ACTIVE_RUNS = 2;

/** No further callee is entered this deep, so that a long chain of partials cannot exhaust the stack. */
const MAX_NESTING = 150;

/** Walks a callee, unless that would not end or would take too long. Tells whether it did. */
export function enter(callee: object, args: Bindings, inference: Inference, walk: () => void): boolean {
  const { calls, walked } = inference;
  const active = calls.filter((call) => call.callee === callee);
  const latest = active.at(-1);
  if (latest) noteRecursion(latest, args, inference);
  // The page's own run has no arguments to compare with, so it does not count.
  if (active.length - Number(active[0] === calls[0]) >= MAX_ACTIVE_RUNS) {
    eachDescent(latest!, args, (inner, outer) => (inner.repeats ??= outer));
    return false;
  }
  if (inference.nesting > MAX_NESTING || (inference.steps <= 0 && walked.has(callee))) {
    inference.data.hasUnknownKeys = true;
    return false;
  }
  walked.add(callee);
  calls.push({ callee, args, openLoops: inference.loops.length });
  inference.nesting++;
  walk();
  inference.nesting--;
  calls.pop();
  return true;
}

/** A recursion has to end somewhere, so what leads to the next level may be missing. */
function noteRecursion(active: ActiveCall, args: Bindings, { loops }: Inference): void {
  for (const { shapes } of loops.slice(active.openLoops)) {
    for (const shape of shapes) if (shape.parent?.parent) shape.mayBeMissing = true;
  }
  eachDescent(active, args, (inner, outer) => {
    for (let shape = inner; shape !== outer; shape = shape.parent!)
      if (shape.parent!.item !== shape) shape.mayBeMissing = true;
  });
}

/** Visits each argument that lies inside the active run's argument of the same name. */
function eachDescent(active: ActiveCall, args: Bindings, visit: (inner: Shape, outer: Shape) => void): void {
  for (const [name, { shapes }] of args) {
    for (const inner of shapes) {
      const outer = active.args.get(name)?.shapes.find((shape) => inner.isInside(shape));
      if (outer) visit(inner, outer);
    }
  }
}
