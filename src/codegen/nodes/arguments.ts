import type { KeywordArgument } from "../../parser/ast.js";
import * as b from "../builders.js";
import { compileExpression } from "../expressions/expression.js";
import type { Binding, Routine } from "../routine.js";

/** More arguments than this share an array, which keeps the function's frame small. */
const MAX_IN_LOCALS = 4;

/** Evaluates `name: value` arguments in order, into the bindings that they become. */
export function bindArguments(
  keywords: readonly KeywordArgument[],
  routine: Routine,
  into: Map<string, Binding>,
): void {
  const shared = keywords.length > MAX_IN_LOCALS ? routine.keep("bound", b.array([])) : undefined;
  keywords.forEach(({ name, value }, index) => {
    const bound = compileExpression(value, routine);
    const slot = shared && b.index(shared, b.literal(index));
    if (slot) routine.run(b.assign(slot, bound.code));
    // A constant is written out at each use, so a long one is kept like any other value.
    const isShort = bound.constant && value.end.offset - value.start.offset < 100;
    into.set(
      name,
      isShort ? bound : { ...bound, constant: undefined, code: slot ?? routine.keep("bound", bound.code) },
    );
  });
}
