import type { KeywordArgument } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import type { Binding, Routine } from "../state/function-builder.js";

/** More arguments than this share an array, which keeps the function's frame small. */
const MAX_IN_LOCALS = 4;
const MAX_REPEATED_LENGTH = 100;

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
    const isShort = bound.constant && value.end.offset - value.start.offset < MAX_REPEATED_LENGTH;
    if (isShort) {
      into.set(name, bound);
    } else {
      into.set(name, { ...bound, constant: undefined, code: slot ?? routine.keep("bound", bound.code) });
    }
  });
}

/** Binds the arguments of `include` or `layout`. Each can see those before it. */
export function withKeywords(keywords: readonly KeywordArgument[], routine: Routine, generate: () => void): void {
  if (keywords.length === 0) return generate();
  const bindings = new Map<string, Binding>();
  routine.symbols.withBindings(bindings, () => bindArguments(keywords, routine, bindings));
  // They share a level of depth with the partial.
  routine.nesting--;
  routine.withBindings(bindings, generate);
  routine.nesting++;
}
