import type * as es from "estree";
import { stringValue } from "../../analysis/paths.js";
import type { Expression } from "../../parser/ast.js";
import type { ScopeMode } from "../../runtime/tags/partials.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { CONTEXT } from "../estree/identifiers.js";
import type { FunctionBuilder } from "../state/function-builder.js";

// How `render`, `include`, `extends` and `layout` find the template that they name.

/** In process each linked partial is a parameter of the generated code, so their number is bounded. */
const MAX_LINKS = 500;

/** Gives the partial's name as a constant or a local, which is safe to evaluate twice. */
export function compileName(name: Expression, fn: FunctionBuilder): es.Expression {
  const value = compileExpression(name, fn);
  if (value.constant && value.type === "string") return value.code;
  return fn.evaluateOnce("name", fn.callWithContext("partialName", value.code));
}

/** A build imports a partial that has a literal name. Any other is found on each render, so that an edit is seen. */
export function findPartial(
  written: Expression,
  name: es.Expression,
  scopeMode: ScopeMode,
  fn: FunctionBuilder,
): es.Expression {
  const { unit } = fn;
  const known = stringValue(written);
  const hasRoom = unit.favorsSpeed && unit.dependencies.length < MAX_LINKS;
  const isLinked = known !== undefined && (unit.variant.precompiled || hasRoom);
  const linked = isLinked && unit.require({ kind: "partial", name: known, scopeMode, range: written });
  if (linked && unit.variant.precompiled) return linked;
  const found = linked
    ? b.call(linked, CONTEXT)
    : b.call(unit.require({ kind: "findPartial" }), CONTEXT, name, b.literal(scopeMode));
  return fn.evaluateOnce("callee", fn.awaited(found));
}
