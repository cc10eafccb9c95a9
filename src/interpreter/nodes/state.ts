import { implicitCycleGroup } from "../../analysis/execution/cycle.js";
import { stringValue } from "../../analysis/paths.js";
import type { CounterNode, CycleNode, IfChangedNode } from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import { evaluate } from "../expressions/expression.js";
import type { Run } from "../steps.js";
import { chain, type Result } from "../suspended.js";
import { captureText, print, printValue, write } from "./output.js";

// The tags that remember something from one use to the next.

export function runCounter({ target: { name }, step, opening }: CounterNode, call: Activation): void {
  if (call.options.counts.outputSize) call.location = opening;
  if (call.interpreter.mode.observes) call.helpers.observeLocal(call.context, name);
  printValue(call.helpers.count(call.frame, name, step), call);
}

export function runCycle(node: CycleNode, call: Activation): Result<void> {
  const { context, helpers } = call;
  call.location = node.opening;
  const group = node.group
    ? (stringValue(node.group) ??
      chain(evaluate(node.group, call), (name) => helpers.cycleGroup(context, call.charged(name))))
    : (call.interpreter.fact(node, implicitCycleGroup) ?? node);
  return chain(group, (key) => {
    // In a named group, another tag with more values can leave the position past the end of this one's.
    const value = node.values.at(helpers.cycle(call.frame, key, node.values.length));
    return value && print(evaluate(value, call, "output"), call);
  });
}

export function* runIfChanged(node: IfChangedNode, call: Activation): Run {
  const [text, completion] = yield* captureText(node.body, call);
  if (call.options.counts.outputSize) call.location = node.opening;
  write(call.helpers.ifChanged(call.frame, text), call);
  return completion;
}
