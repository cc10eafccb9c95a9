import type { AssignNode, CaptureNode, Expression, KeywordArgument, WithNode } from "../../parser/ast.js";
import type { Scope } from "../../runtime/scope/scope.js";
import type { Activation } from "../activation.js";
import { evaluate, evaluateKeywordValues } from "../expressions/expression.js";
import type { Run } from "../steps.js";
import { finish } from "../steps.js";
import { chain, complete, Suspended, type Result } from "../suspended.js";
import { runBlockBody } from "./body.js";
import { checkScopeDepth } from "./invocation.js";
import { captureText } from "./output.js";

export function runAssign({ target, expression }: AssignNode, call: Activation): Result<void> {
  call.location = expression;
  return assign(evaluate(expression, call), target.name, call);
}

export function* runCapture(node: CaptureNode, call: Activation): Run {
  const { context, helpers } = call;
  const [text, completion] = yield* captureText(node.body, call);
  call.location = node.opening;
  assign(helpers.markRendered(context, helpers.checked(context, text)), node.target.name, call);
  return completion;
}

/** A variable that is nil hides the data's value of that name, while a missing one would not. */
function assign(value: Result, name: string, call: Activation): Result<void> {
  if (value instanceof Suspended) return value.chain(assign, name, call);
  const { context, helpers } = call;
  if (call.interpreter.mode.observes) helpers.observeLocal(context, name);
  call.frame.assigned[name] = call.options.counts.localNamespace
    ? helpers.stored(context, value ?? null)
    : (value ?? null);
}

export function* runWith(node: WithNode, call: Activation): Run {
  const { scope, helpers } = call;
  call.location = node.opening;
  checkScopeDepth(call);
  const values = yield* complete(evaluateKeywordValues(node.keywords, call));
  call.scope = node.keywords.reduce((outer, { name }, index) => helpers.bind(outer, name, values[index]), scope);
  call.nesting++;
  const completion = yield* finish(runBlockBody(node, node.body, call));
  call.nesting--;
  call.scope = scope;
  return completion;
}

/** The scope with the arguments of `include` or `layout`. Each argument can see those before it. */
export function scopeWithKeywords(keywords: readonly KeywordArgument[], call: Activation): Result<Scope> {
  return bindKeywords(keywords, 0, call.scope, call);
}

function bindKeywords(
  keywords: readonly KeywordArgument[],
  from: number,
  outer: Scope,
  call: Activation,
): Result<Scope> {
  for (let index = from; index < keywords.length; index++) {
    const { name, value } = keywords[index]!;
    const result = evaluate(value, call);
    if (result instanceof Suspended) {
      return result.chain((found) => {
        call.scope = call.helpers.bind(call.scope, name, found);
        return bindKeywords(keywords, index + 1, outer, call);
      });
    }
    call.scope = call.helpers.bind(call.scope, name, result);
  }
  const { scope } = call;
  call.scope = outer;
  return scope;
}

/** Gives a scope with more bindings. Their values are all evaluated in the present scope, so none sees another. */
export function bindSideBySide(
  bindings: readonly { name: string; value: Expression }[],
  outer: Scope,
  call: Activation,
): Result<Scope> {
  return chain(evaluateKeywordValues(bindings, call), (values) =>
    bindings.reduce((scope, { name }, index) => call.helpers.bind(scope, name, values[index]), outer),
  );
}
