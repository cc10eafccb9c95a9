import { eachNode } from "../../analysis/walk.js";
import type { Arguments, CustomNode, CustomSection } from "../../parser/ast.js";
import type { CompiledSection, CompiledTag } from "../../runtime/extensions/tag.js";
import type { SharedFunction } from "../../runtime/render/context.js";
import type { Activation } from "../activation.js";
import { evaluate, evaluateAll, evaluateKeywords } from "../expressions/expression.js";
import { expressionFunction, fragmentFunction } from "../functions.js";
import type { HookFunction } from "../host.js";
import { needsCodeGeneration } from "../host.js";
import type { Interpreter } from "../interpreter.js";
import type { Completion, Run, Step } from "../steps.js";
import { awaited, chain, complete } from "../suspended.js";
import { noteCaller } from "./invocation.js";
import { captureText, print } from "./output.js";

/** A compile hook that fails does so before the template begins, as it does when the whole template is compiled. */
export function prepareHooks(interpreter: Interpreter): void {
  if (interpreter.options.customTags.size === 0) return;
  eachNode(interpreter.body, (node) => {
    if (node.type === "Custom") hookOf(node, interpreter);
  });
}

function hookOf(node: CustomNode, interpreter: Interpreter): HookFunction | undefined {
  if (!interpreter.options.customTags.get(node.tag)!.compile) return undefined;
  return interpreter.fact(node.sections, () => interpreter.host.compileHook(node));
}

export function runCustom(node: CustomNode, call: Activation): Step {
  const { interpreter, context, helpers } = call;
  const hook = hookOf(node, interpreter);
  if (hook) return runHook(node, hook, call);

  const definition = call.options.customTags.get(node.tag)!;
  call.location = node.opening;
  if (!definition.render) throw needsCodeGeneration(node.tag);
  noteCaller(call);
  const compiled = interpreter.fact(node, describeTag);
  return print(awaited(helpers.callTag(context, call.scope, call.depth, definition, compiled)), call);
}

function describeTag(node: CustomNode, interpreter: Interpreter): CompiledTag {
  const { line, column } = interpreter.source.position(node.start);
  return {
    sections: node.sections.map((section) => describeSection(section, interpreter)),
    expressions: node.expressions.map(({ source, expression }) => [
      source,
      expressionFunction(interpreter, (call) => evaluate(expression, call)),
    ]),
    location: { templateName: interpreter.source.name, line, column },
    findPartial: interpreter.host.findPartial,
    compileExpression: interpreter.host.compileExpression,
  };
}

function describeSection(section: CustomSection, interpreter: Interpreter): CompiledSection {
  const { name, markup, parsed, arguments: list, body } = section;
  return {
    name,
    markup,
    parsed,
    args: typeof list === "string" ? list : argumentsFunction(list, interpreter),
    body: typeof body === "string" ? body : fragmentFunction(body, interpreter),
  };
}

function argumentsFunction({ args, keywords }: Arguments, interpreter: Interpreter): SharedFunction {
  return expressionFunction(interpreter, (call) =>
    chain(evaluateAll(args, call), (values) => chain(evaluateKeywords(keywords, call), (named) => [values, named])),
  );
}

function* runHook(node: CustomNode, hook: HookFunction, call: Activation): Run {
  const { context, helpers } = call;
  const { arguments: list, body } = node.sections[0]!;
  const [text, completion]: [string, Completion] =
    typeof body === "string" ? [body, undefined] : yield* captureText(body, call);

  call.location = node.opening;
  const operands: unknown[] = [helpers.safe, text];
  for (const operand of typeof list === "string" ? [] : [...list.args, ...list.keywords.map(({ value }) => value)]) {
    operands.push(helpers.toHost(context, yield* complete(evaluate(operand, call))));
  }
  const result = yield* complete(awaited(helpers.resolveValue(context, hook(operands))));
  yield* complete(print(helpers.markBodySafe(context, result, text), call));
  return completion;
}
