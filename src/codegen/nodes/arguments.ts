import type * as es from "estree";
import type { Expression, KeywordArgument } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import type { Binding, FunctionBuilder } from "../state/function-builder.js";

/** More arguments than this share an array, which keeps the function's frame small. */
const MAX_IN_LOCALS = 4;
const MAX_REPEATED_LENGTH = 100;

/** Evaluates `name: value` arguments in order, into the bindings that they become. */
export function bindArguments(
  keywords: readonly KeywordArgument[],
  fn: FunctionBuilder,
  into: Map<string, Binding>,
): void {
  const shared = keywords.length > MAX_IN_LOCALS ? fn.evaluateOnce("bound", b.array([])) : undefined;
  keywords.forEach(({ name, value }, index) => {
    const bound = compileExpression(value, fn);
    const slot = shared && b.index(shared, b.literal(index));
    if (slot) fn.emitExpression(b.assign(slot, bound.code));
    // A constant is written out at each use, so a long one is kept like any other value.
    const isShort = bound.constant && value.end - value.start < MAX_REPEATED_LENGTH;
    if (isShort) {
      into.set(name, bound);
    } else {
      into.set(name, { ...bound, constant: undefined, code: slot ?? fn.evaluateOnce("bound", bound.code) });
    }
  });
}

/** Binds the arguments of `include` or `layout`. Each can see those before it. */
export function withKeywords(keywords: readonly KeywordArgument[], fn: FunctionBuilder, generate: () => void): void {
  if (keywords.length === 0) return generate();
  const bindings = new Map<string, Binding>();
  fn.symbols.withBindings(bindings, () => bindArguments(keywords, fn, bindings));
  // The arguments and the partial together count as one level against `contextDepth`.
  fn.nesting--;
  fn.withBindings(bindings, generate);
  fn.nesting++;
}

/** Gives a scope with more bindings. Their values are all evaluated in the present scope, so none sees another. */
export function bindSideBySide(
  bindings: readonly (readonly [name: es.Expression, value: Expression])[],
  outer: es.Expression,
  fn: FunctionBuilder,
): es.Identifier {
  const scope = fn.unit.uniqueName("scope");
  fn.emit(b.declare("let", [[scope, outer]]));
  for (const [name, value] of bindings) {
    fn.emitExpression(b.assign(scope, fn.callHelper("bind", scope, name, compileExpression(value, fn).code)));
  }
  return scope;
}
