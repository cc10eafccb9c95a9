import type * as es from "estree";
import { renderLoopName, scopeModeOf, withoutVoidValue } from "../../analysis/execution/partials.js";
import { stringValue } from "../../analysis/paths.js";
import type { PartialNode } from "../../parser/ast.js";
import { isRelative, partialVariable } from "../../runtime/tags/partials.js";
import { readItem } from "../accessors.js";
import * as b from "../estree/builders.js";
import { CONTEXT, SCOPE, VARIABLES } from "../estree/identifiers.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import { emitInvocation } from "../invocation.js";
import { emitIteration } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { bindSideBySide, withKeywords } from "./arguments.js";
import { compileName, findPartial } from "./callee.js";
import { orNil } from "../state/value.js";
import { emitInlinedCall, findInlinedPartial, type InlinedPartial } from "./inline.js";

interface PartialCall {
  node: PartialNode;
  name: es.Expression;
  callee: es.Expression;
  inlined: InlinedPartial | undefined;
  /** The name to which `with` or `for` binds its value. */
  variable: es.Expression;
}

export function compilePartial(written: PartialNode, fn: FunctionBuilder): void {
  const { semantics } = fn.options;
  const isPlain = written.isolated ? semantics.renderSeesOnlyArguments : semantics.includeBindsOnlyArguments;
  const node = isPlain ? written : withoutVoidValue(written);
  fn.inBlock(() => {
    fn.setLocation(node.opening);
    if (!node.isolated && !isPlain) fn.emitExpression(fn.callHelper("checkIncludeAllowed", SCOPE));
    const name = compileName(node.name, fn);
    const inlined = isPlain ? undefined : findInlinedPartial(node, fn);
    const callee = inlined?.callee ?? findPartial(node.name, name, scopeModeOf(node, semantics), fn);
    const call = { node, name, callee, inlined, variable: compileVariable(node, name, fn) };
    if (node.isolated) {
      (isPlain ? compileRenderWithoutData : compileRender)(call, fn);
    } else if (isPlain) {
      compilePlainInclude(call, fn);
    } else {
      compileInclude(call, fn);
    }
  });
}

function compileVariable(node: PartialNode, name: es.Expression, fn: FunctionBuilder): es.Expression {
  if (node.alias !== null) return b.literal(node.alias);
  const known = stringValue(node.name);
  return known === undefined ? fn.callHelper("partialVariable", name) : b.literal(partialVariable(known));
}

function emitEach(items: es.Identifier, fn: FunctionBuilder, generate: (index: es.Identifier) => void): void {
  const index = fn.unit.uniqueName("i");
  const body = fn.symbols.maybe(() => fn.repeatedBody(() => generate(index)));
  fn.emit(b.countingLoop(index, b.binary(index, "<", b.member(items, "length")), b.increment(index), body));
}

function compileRender({ node, name, callee, inlined, variable }: PartialCall, fn: FunctionBuilder): void {
  function emitCall(value: es.Identifier | undefined, prepare?: (variables: es.Identifier) => void): void {
    const variables = fn.evaluateOnce("args", fn.callHelper("newVariables"));
    prepare?.(variables);
    for (const [key, code] of compileKeywords(node.keywords, fn)) {
      fn.emitExpression(b.assign(b.entry(variables, key), code));
    }
    // Nil binds nothing, which lets a keyword argument or the render's data show through.
    if (value) {
      const bind = b.statement(b.assign(b.index(variables, variable), value));
      fn.emit(b.when(b.binary(value, "!=", b.literal(null)), [bind]));
    }
    if (inlined) emitInlinedCall(inlined, variables, fn);
    else emitInvocation(fn, callee, variables, true);
  }

  const value = node.value ? fn.evaluateOnce("value", compileExpression(node.value, fn).code) : undefined;
  if (!value || !node.loops) return emitCall(value);

  const loops = fn.evaluateOnce("loops", fn.callHelper("isCollection", value));
  const allItems = fn.awaited(fn.callWithContext("loopItems", value));
  const items = fn.evaluateOnce("items", b.conditional(loops, allItems, b.array([value])));
  const forloop = fn.evaluateOnce(
    "loopObject",
    fn.callHelper("forLoop", b.member(items, "length"), name, b.literal(null)),
  );
  emitEach(items, fn, (index) => {
    const iteration = fn.repeatedBody(() => emitIteration(fn, 0));
    if (iteration.length > 0) fn.emit(b.when(loops, iteration));
    emitCall(fn.evaluateOnce("item", fn.awaited(readItem("itemAt", items, index, fn.unit))), (variables) => {
      fn.emitExpression(b.call(b.member(forloop, "moveTo"), index));
      fn.emit(b.when(loops, [b.statement(b.assign(b.entry(variables, "forloop"), forloop))]));
    });
  });
}

/** For `semantics.includeBindsOnlyArguments`. */
function compilePlainInclude({ node, callee, variable }: PartialCall, fn: FunctionBuilder): void {
  const bindings = node.keywords.map(({ name, value }) => [b.literal(name), value] as const);
  if (node.value) bindings.push([variable, node.value]);
  emitInvocation(fn, callee, bindSideBySide(bindings, fn.scope(), fn), false);
}

/** For `semantics.renderSeesOnlyArguments`. */
function compileRenderWithoutData({ node, callee, variable }: PartialCall, fn: FunctionBuilder): void {
  const variables = fn.evaluateOnce("args", fn.callHelper("newVariables"));
  const set = (name: es.Expression, value: es.Expression): void =>
    fn.emitExpression(b.assign(b.index(variables, name), value));
  function emitCall(input: es.Expression): void {
    const data = fn.evaluateOnce("data", fn.callWithContext("takeData"));
    const call = fn.repeatedBody(() => emitInvocation(fn, callee, input, true));
    fn.emit(b.tryFinally(call, [b.statement(b.assign(b.member(CONTEXT, "data"), data))]));
  }

  for (const [key, code] of compileKeywords(node.keywords, fn)) set(b.literal(key), code);
  const value = node.value && compileExpression(node.value, fn);
  if (!value || !node.loops) {
    if (value) set(variable, orNil(value));
    return emitCall(variables);
  }
  const items = fn.evaluateOnce("items", fn.awaited(fn.callWithContext("loopItems", value.code)));
  const name = b.literal(renderLoopName(node, fn.unit.source));
  const forloop = fn.evaluateOnce(
    "loopObject",
    fn.callHelper("forLoop", b.member(items, "length"), name, b.literal(null)),
  );
  const frame = fn.callHelper("createFrame", variables, b.literal(true));
  const scope = fn.evaluateOnce("scope", fn.callHelper("createScope", frame));
  emitEach(items, fn, (index) => {
    emitIteration(fn, 0);
    fn.emitExpression(b.call(b.member(forloop, "moveTo"), index));
    set(b.literal("forloop"), forloop);
    set(variable, fn.callHelper("storedItem", fn.awaited(readItem("itemAt", items, index, fn.unit))));
    emitCall(scope);
  });
}

function compileInclude({ node, name, callee, variable }: PartialCall, fn: FunctionBuilder): void {
  const known = stringValue(node.name);
  if (!node.value && known !== undefined && isRelative(known)) {
    return withKeywords(node.keywords, fn, () => emitInvocation(fn, callee, fn.scope(), false));
  }
  // Without `with` or `for`, Shopify binds the variable that has the partial's name.
  const variableOfSameName = (): es.Expression =>
    known === undefined
      ? fn.callWithContext("lookupComputed", fn.scope(), name)
      : fn.callWithContext("lookup", fn.scope(), name, b.entry(VARIABLES, known));
  const given = node.value ? compileExpression(node.value, fn).code : fn.awaited(variableOfSameName());
  const value = fn.evaluateOnce("value", given);
  withKeywords(node.keywords, fn, () => {
    const scopes = fn.evaluateOnce(
      "scopes",
      fn.awaited(fn.callWithContext("includeScopes", fn.scope(), variable, value)),
    );
    emitEach(scopes, fn, (index) => emitInvocation(fn, callee, b.index(scopes, index), false));
  });
}
