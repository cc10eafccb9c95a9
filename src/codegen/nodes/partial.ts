import type * as es from "estree";
import { stringValue } from "../../analysis/paths.js";
import type { Expression, KeywordArgument, PartialNode } from "../../parser/ast.js";
import { isRelative, partialVariable, type Entry } from "../../runtime/tags/partials.js";
import * as b from "../builders.js";
import { compileExpression, compileKeywords } from "../expressions/expression.js";
import { emitInvocation, emitIteration } from "../limits.js";
import { CONTEXT, SCOPE } from "../names.js";
import type { Binding, Routine } from "../routine.js";
import { bindArguments } from "./arguments.js";

export function compilePartial(written: PartialNode, routine: Routine): void {
  // Shopify takes `with nil` and `with false` for no `with` at all.
  const isVoid = written.value?.type === "Literal" && (written.value.value ?? false) === false;
  const node = isVoid
    ? { ...written, value: written.isolated ? ({ ...written.value, value: null } as Expression) : null }
    : written;
  routine.enclose(() => {
    routine.at(node.opening);
    if (!node.isolated) routine.run(routine.call("checkIncludeAllowed", SCOPE));
    const name = compileName(node.name, routine);
    const callee = findPartial(node.name, name, node.isolated ? "isolated" : "shared", routine);
    const known = stringValue(node.name);
    const variable = node.alias ?? (known === undefined ? undefined : partialVariable(known));
    const call = {
      node,
      name,
      callee,
      variable: variable === undefined ? routine.call("partialVariable", name) : b.literal(variable),
    };
    (node.isolated ? compileRender : compileInclude)(call, routine);
  });
}

interface PartialCall {
  node: PartialNode;
  name: es.Expression;
  callee: es.Expression;
  /** The name to which `with` or `for` binds its value. */
  variable: es.Expression;
}

/** Gives code that can be evaluated twice. */
export function compileName(name: Expression, routine: Routine): es.Expression {
  const value = compileExpression(name, routine);
  return value.constant && value.type === "string"
    ? value.code
    : routine.keep("name", routine.use("partialName", value.code));
}

export function findPartial(
  written: Expression | null,
  name: es.Expression,
  entry: Entry,
  routine: Routine,
): es.Expression {
  const { unit } = routine;
  const known = stringValue(written);
  if (unit.variant.precompiled && known !== undefined)
    return unit.require({ kind: "partial", name: known, entry, range: written! });
  return routine.keep(
    "callee",
    routine.wait(b.call(unit.require({ kind: "findPartial" }), CONTEXT, name, b.literal(entry))),
  );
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
    const given =
      routine.unit.variant.observes && value ? [variable, ...(node.loops ? [b.literal("forloop")] : [])] : [];
    for (const key of given) routine.run(b.assign(b.index(variables, key), b.UNDEFINED));
    prepare?.(variables);
    for (const [key, code] of compileKeywords(node.keywords, routine))
      routine.run(b.assign(b.entry(variables, key), code));
    // Nil binds nothing, which lets a keyword argument or the render's data show through.
    if (value)
      routine.emit(
        b.when(b.binary(value, "!=", b.literal(null)), [b.statement(b.assign(b.index(variables, variable), value))]),
      );
    emitInvocation(routine, callee, variables, true);
  }

  const value = node.value ? routine.keep("value", compileExpression(node.value, routine).code) : undefined;
  if (!value || !node.loops) return emitCall(value);

  const loops = routine.keep("loops", routine.call("isCollection", value));
  const items = routine.keep(
    "items",
    b.conditional(loops, routine.wait(routine.use("loopItems", value)), b.array([value])),
  );
  const forloop = routine.keep("loopObject", routine.call("forLoop", b.member(items, "length"), name, b.literal(null)));
  emitEach(items, routine, (index) => {
    const iteration = routine.collect(() => emitIteration(routine, 0));
    if (iteration.length > 0) routine.emit(b.when(loops, iteration));
    emitCall(routine.keep("item", routine.wait(routine.use("itemAt", items, index))), (variables) => {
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
  const given = node.value
    ? compileExpression(node.value, routine).code
    : routine.wait(routine.use("lookupComputed", routine.scope(), name));
  const value = routine.keep("value", given);
  withKeywords(node.keywords, routine, () => {
    const scopes = routine.keep("scopes", routine.wait(routine.use("includeScopes", routine.scope(), variable, value)));
    emitEach(scopes, routine, (index) => emitInvocation(routine, callee, b.index(scopes, index), false));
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
