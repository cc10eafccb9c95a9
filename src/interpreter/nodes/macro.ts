import type { CallNode, MacroNode } from "../../parser/ast.js";
import type { Macro } from "../../runtime/render/context.js";
import type { Activation } from "../activation.js";
import { evaluate, evaluateAll, evaluateKeywords } from "../expressions/expression.js";
import { expressionFunction, fragmentFunction } from "../functions.js";
import type { Interpreter } from "../interpreter.js";
import type { Steps } from "../steps.js";
import { awaited, complete } from "../suspended.js";
import { callFunction, noteCaller } from "./invocation.js";

export function runMacro(node: MacroNode, call: Activation): void {
  const { parameters, body } = call.interpreter.fact(node, macroOf);
  call.helpers.defineMacro(call.scope, node.name, parameters, body);
}

function macroOf({ parameters, body }: MacroNode, interpreter: Interpreter): Macro {
  return {
    parameters: parameters.map(({ name, fallback }) =>
      fallback ? [name, expressionFunction(interpreter, (call) => evaluate(fallback, call))] : [name],
    ),
    body: fragmentFunction(body, interpreter),
  };
}

export function* runCall(node: CallNode, call: Activation): Steps {
  const { context, helpers } = call;
  call.location = node.opening;
  const macro = helpers.findMacro(call.scope, node.name);
  noteCaller(call);
  const args = (yield* complete(evaluateAll(node.args, call))).map((value) => value ?? null);
  const keywords = yield* complete(evaluateKeywords(node.keywords, call));
  const scope = yield* complete(awaited(helpers.macroScope(context, call.scope, macro, args, keywords)));
  return callFunction(macro.body, scope, helpers.checkDepth(context, call.depth + 1), call);
}
