import type * as es from "estree";
import { stringValue } from "../../analysis/paths.js";
import type { PartialNode } from "../../parser/ast.js";
import { isRelative, partialVariable } from "../../runtime/tags/partials.js";
import { takeItem } from "../accessors.js";
import * as b from "../estree/builders.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import { emitInvocation } from "../invocation.js";
import { emitIteration } from "../limits.js";
import { SCOPE, VARIABLES } from "../estree/identifiers.js";
import type { Routine } from "../state/function-builder.js";
import { withKeywords } from "./arguments.js";
import { compileName, findPartial } from "./callee.js";

interface PartialCall {
  node: PartialNode;
  name: es.Expression;
  callee: es.Expression;
  /** The name to which `with` or `for` binds its value. */
  variable: es.Expression;
}

export function compilePartial(written: PartialNode, routine: Routine): void {
  const node = withoutVoidValue(written);
  routine.enclose(() => {
    routine.at(node.opening);
    if (!node.isolated) routine.run(routine.call("checkIncludeAllowed", SCOPE));
    const name = compileName(node.name, routine);
    const callee = findPartial(node.name, name, node.isolated ? "isolated" : "shared", routine);
    const call = { node, name, callee, variable: compileVariable(node, name, routine) };
    if (node.isolated) {
      compileRender(call, routine);
    } else {
      compileInclude(call, routine);
    }
  });
}

/** Shopify takes `with nil` and `with false` for no `with` at all. */
function withoutVoidValue(node: PartialNode): PartialNode {
  const { value } = node;
  if (value?.type !== "Literal" || (value.value !== null && value.value !== false)) return node;
  return { ...node, value: node.isolated ? { ...value, value: null } : null };
}

function compileVariable(node: PartialNode, name: es.Expression, routine: Routine): es.Expression {
  if (node.alias !== null) return b.literal(node.alias);
  const known = stringValue(node.name);
  return known === undefined ? routine.call("partialVariable", name) : b.literal(partialVariable(known));
}

function emitEach(items: es.Identifier, routine: Routine, generate: (index: es.Identifier) => void): void {
  const index = routine.unit.fresh("i");
  const body = routine.symbols.maybe(() => routine.collect(() => generate(index)));
  routine.emit(b.countingLoop(index, b.binary(index, "<", b.member(items, "length")), b.increment(index), body));
}

function compileRender({ node, name, callee, variable }: PartialCall, routine: Routine): void {
  function emitCall(value: es.Identifier | undefined, prepare?: (variables: es.Identifier) => void): void {
    const variables = routine.keep("args", routine.call("newVariables"));
    // A name that the tag gives is the partial's own, even when it has no value, and so is not missing from the data.
    if (routine.unit.variant.observes && value) {
      routine.run(b.assign(b.index(variables, variable), b.UNDEFINED));
      if (node.loops) routine.run(b.assign(b.entry(variables, "forloop"), b.UNDEFINED));
    }
    prepare?.(variables);
    for (const [key, code] of compileKeywords(node.keywords, routine)) {
      routine.run(b.assign(b.entry(variables, key), code));
    }
    // Nil binds nothing, which lets a keyword argument or the render's data show through.
    if (value) {
      const bind = b.statement(b.assign(b.index(variables, variable), value));
      routine.emit(b.when(b.binary(value, "!=", b.literal(null)), [bind]));
    }
    emitInvocation(routine, callee, variables, true);
  }

  const value = node.value ? routine.keep("value", compileExpression(node.value, routine).code) : undefined;
  if (!value || !node.loops) return emitCall(value);

  const loops = routine.keep("loops", routine.call("isCollection", value));
  const allItems = routine.wait(routine.use("loopItems", value));
  const items = routine.keep("items", b.conditional(loops, allItems, b.array([value])));
  const forloop = routine.keep("loopObject", routine.call("forLoop", b.member(items, "length"), name, b.literal(null)));
  emitEach(items, routine, (index) => {
    const iteration = routine.collect(() => emitIteration(routine, 0));
    if (iteration.length > 0) routine.emit(b.when(loops, iteration));
    emitCall(routine.keep("item", routine.wait(takeItem("itemAt", items, index, routine))), (variables) => {
      routine.run(b.call(b.member(forloop, "moveTo"), index));
      routine.emit(b.when(loops, [b.statement(b.assign(b.entry(variables, "forloop"), forloop))]));
    });
  });
}

function compileInclude({ node, name, callee, variable }: PartialCall, routine: Routine): void {
  const known = stringValue(node.name);
  if (!node.value && known !== undefined && isRelative(known)) {
    return withKeywords(node.keywords, routine, () => emitInvocation(routine, callee, routine.scope(), false));
  }
  // Without `with` or `for`, Shopify binds the variable that has the partial's name.
  const namesake = (): es.Expression =>
    known === undefined
      ? routine.use("lookupComputed", routine.scope(), name)
      : routine.use("lookup", routine.scope(), name, b.entry(VARIABLES, known));
  const given = node.value ? compileExpression(node.value, routine).code : routine.wait(namesake());
  const value = routine.keep("value", given);
  withKeywords(node.keywords, routine, () => {
    const scopes = routine.keep("scopes", routine.wait(routine.use("includeScopes", routine.scope(), variable, value)));
    emitEach(scopes, routine, (index) => emitInvocation(routine, callee, b.index(scopes, index), false));
  });
}
