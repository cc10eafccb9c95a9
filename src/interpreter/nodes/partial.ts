import { renderLoopName, scopeModeOf, withoutVoidValue } from "../../analysis/execution/partials.js";
import { stringValue } from "../../analysis/paths.js";
import type { Expression, PartialNode } from "../../parser/ast.js";
import type { IsolatedFunction, RenderFunction, SharedFunction } from "../../runtime/render/context.js";
import type { Scope } from "../../runtime/scope/scope.js";
import type { Variables } from "../../runtime/scope/variables.js";
import { isRelative, type FunctionByScopeMode, type ScopeMode } from "../../runtime/tags/partials.js";
import type { Activation } from "../activation.js";
import { evaluate, evaluateKeywordValues } from "../expressions/expression.js";
import type { Run, Step } from "../steps.js";
import { finish } from "../steps.js";
import { awaited, chain, complete, type Result } from "../suspended.js";
import { invoke } from "./invocation.js";
import { shouldFlush } from "./output.js";
import { bindSideBySide, scopeWithKeywords } from "./variables.js";

/** The template that a tag names. */
export interface Callee<Mode extends ScopeMode> {
  name: string;
  body: FunctionByScopeMode[Mode];
}

export function findCallee<Mode extends ScopeMode>(
  written: Expression,
  scopeMode: Mode,
  call: Activation,
): Result<Callee<Mode>> {
  const { context, helpers } = call;
  return chain(evaluate(written, call), (value) => {
    const name = helpers.partialName(context, value);
    return chain(awaited(call.interpreter.host.findPartial(context, name, scopeMode)), (body) => ({ name, body }));
  });
}

export function runPartial(written: PartialNode, call: Activation): Step {
  call.location = written.opening;
  if (!written.isolated && call.options.semantics.includeBindsOnlyArguments) {
    return chain(findCallee(written.name, "shared", call), ({ name, body }) =>
      runPlainInclude(written, name, body, call),
    );
  }
  if (written.isolated && call.options.semantics.renderSeesOnlyArguments) return runRenderWithoutData(written, call);
  const node = withoutVoidValue(written);
  if (node.isolated) {
    return chain(findCallee(node.name, "isolated", call), ({ name, body }) => runRender(node, name, body, call));
  }
  call.helpers.checkIncludeAllowed(call.rootScope);
  return chain(findCallee(node.name, "shared", call), ({ name, body }) => runInclude(node, name, body, call));
}

function runRender(node: PartialNode, name: string, callee: IsolatedFunction, call: Activation): Step {
  const { helpers } = call;
  if (!node.value) return renderOnce(node, name, callee, undefined, undefined, call);
  return chain(evaluate(node.value, call), (value) =>
    node.loops && helpers.isCollection(value)
      ? renderEach(node, name, callee, value, call)
      : renderOnce(node, name, callee, value, undefined, call),
  );
}

function* renderEach(node: PartialNode, name: string, callee: IsolatedFunction, list: unknown, call: Activation): Run {
  const { context, helpers } = call;
  const { loopIterations, time } = call.options.counts;
  const items = yield* complete(awaited(helpers.loopItems(context, list)));
  const forloop = helpers.forLoop(items.length, name, null);
  for (let index = 0; index < items.length; index++) {
    if (loopIterations || time) helpers.spendIteration(context, 1);
    if (shouldFlush(call)) yield;
    const pending = helpers.itemAt(context, items, index);
    const item = pending instanceof Promise ? yield pending : pending;
    forloop.moveTo(index);
    const rest = renderOnce(node, name, callee, item, forloop, call);
    if (rest) yield* finish(rest);
  }
}

function renderOnce(
  node: PartialNode,
  name: string,
  callee: IsolatedFunction,
  value: unknown,
  forloop: unknown,
  call: Activation,
): Step {
  const { helpers } = call;
  const variables: Variables = helpers.newVariables();
  const variable = node.alias ?? helpers.partialVariable(name);
  // A name that the tag gives is the partial's own, even when it has no value, and so is not missing from the data.
  if (call.interpreter.mode.observes && node.value) {
    variables[variable] = undefined;
    if (node.loops) variables.forloop = undefined;
  }
  if (forloop) variables.forloop = forloop;

  return chain(evaluateKeywordValues(node.keywords, call), (values) => {
    node.keywords.forEach((keyword, index) => (variables[keyword.name] = values[index] ?? null));
    // Nil binds nothing, which lets a keyword argument or the render's data show through.
    if (value != null) variables[variable] = value;
    return invoke(callee, variables, true, call);
  });
}

/** For `semantics.includeBindsOnlyArguments`. */
function runPlainInclude(node: PartialNode, name: string, callee: SharedFunction, call: Activation): Step {
  const { helpers } = call;
  const bindings: { name: string; value: Expression }[] = [...node.keywords];
  if (node.value) bindings.push({ name: node.alias ?? helpers.partialVariable(name), value: node.value });
  return chain(bindSideBySide(bindings, call.scope, call), (scope) => invoke(callee, scope, false, call));
}

/** For `semantics.renderSeesOnlyArguments`. */
function* runRenderWithoutData(node: PartialNode, call: Activation): Run {
  const { context, helpers, options } = call;
  const { name, body } = yield* complete(findCallee(node.name, scopeModeOf(node, options.semantics), call));
  const variable = node.alias ?? helpers.partialVariable(name);
  const variables: Variables = helpers.newVariables();
  const values = yield* complete(evaluateKeywordValues(node.keywords, call));
  node.keywords.forEach((keyword, index) => (variables[keyword.name] = values[index] ?? null));
  const value = node.value && (yield* complete(evaluate(node.value, call)));
  if (!node.loops) {
    if (node.value) variables[variable] = value ?? null;
    return yield* invokeWithoutData(body as IsolatedFunction, variables, call);
  }

  const items = yield* complete(awaited(helpers.loopItems(context, value)));
  const forloop = helpers.forLoop(items.length, renderLoopName(node, call.interpreter.source), null);
  const scope = helpers.createScope(helpers.createFrame(variables, true));
  for (let index = 0; index < items.length; index++) {
    if (options.counts.loopIterations || options.counts.time) helpers.spendIteration(context, 1);
    if (shouldFlush(call) || call.isTurnDue()) yield call.turnIfDue();
    forloop.moveTo(index);
    variables.forloop = forloop;
    variables[variable] = helpers.storedItem(yield* complete(awaited(helpers.itemAt(context, items, index))));
    yield* invokeWithoutData(body as SharedFunction, scope, call);
  }
}

function* invokeWithoutData<Input>(callee: RenderFunction<Input>, input: Input, call: Activation): Run {
  const { context } = call;
  const data = call.helpers.takeData(context);
  try {
    yield* finish(invoke(callee, input, true, call));
  } finally {
    context.data = data;
  }
}

function runInclude(node: PartialNode, name: string, callee: SharedFunction, call: Activation): Step {
  const { context, helpers } = call;
  if (!node.value && stringValue(node.name) !== undefined && isRelative(name)) {
    return chain(scopeWithKeywords(node.keywords, call), (scope) => invoke(callee, scope, false, call));
  }
  // Without `with` or `for`, Shopify binds the variable that has the partial's name.
  const given = node.value ? evaluate(node.value, call) : awaited(helpers.lookupComputed(context, call.scope, name));
  const variable = node.alias ?? helpers.partialVariable(name);
  const scopes = chain(given, (value) =>
    chain(scopeWithKeywords(node.keywords, call), (outer) =>
      awaited(helpers.includeScopes(context, outer, variable, value)),
    ),
  );
  return chain(scopes, (each) =>
    each.length === 1 ? invoke(callee, each[0]!, false, call) : includeEach(callee, each, call),
  );
}

function* includeEach(callee: SharedFunction, scopes: readonly Scope[], call: Activation): Run {
  for (const scope of scopes) yield* finish(invoke(callee, scope, false, call));
}
