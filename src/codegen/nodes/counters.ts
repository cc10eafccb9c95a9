import type * as es from "estree";
import { implicitCycleGroup } from "../../analysis/execution/cycle.js";
import { stringValue } from "../../analysis/paths.js";
import type { CounterNode, CycleNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { chargedOperand } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import type { Unit } from "../state/unit.js";
import { typed } from "../state/value.js";
import { emitChoice } from "./if.js";
import { emitOutput } from "./output.js";

export function compileCounter({ target: { name }, step, opening }: CounterNode, fn: FunctionBuilder): void {
  // Nothing else about a counter can fail.
  if (fn.options.counts.outputSize) fn.setLocation(opening);
  emitOutput(typed(fn.callHelper("count", fn.frame(), b.literal(name), b.literal(step)), "integer"), fn);
}

export function compileCycle(node: CycleNode, fn: FunctionBuilder): void {
  fn.inBlock(() => {
    fn.setLocation(node.opening);
    const position = advance(node, fn);
    // In a named group, another tag with more values can leave the position past the end of this one's.
    const branches = node.values.map((value, index) => ({
      test: node.group || index < node.values.length - 1 ? () => b.binary(position, "===", b.literal(index)) : null,
      body: () => emitOutput(compileExpression(value, fn, "output"), fn, node.opening),
    }));
    emitChoice(branches, fn);
  });
}

/** Gives the group's position and moves it on. */
function advance(node: CycleNode, fn: FunctionBuilder): es.Identifier {
  const { unit } = fn;
  const length = b.literal(node.values.length);
  const inFrame = (group: es.Expression): es.Identifier =>
    fn.evaluateOnce("position", fn.callHelper("cycle", fn.frame(), group, length));
  if (node.group) {
    const name = compileExpression(node.group, fn);
    return inFrame(
      stringValue(node.group) !== undefined ? name.code : fn.callWithContext("cycleGroup", chargedOperand(name, fn)),
    );
  }

  const key = implicitCycleGroup(node);
  const localKey = `cycle ${key ?? node.start}`;
  if (fn.storage !== "locals" || !fn.canAllocateLocal(localKey)) {
    return inFrame(key ? b.literal(key) : ownGroup(node, unit));
  }

  const next = fn.local(localKey, "cycle", b.literal(0));
  const position = fn.evaluateOnce("position", next);
  fn.emitExpression(b.assign(next, b.binary(b.binary(position, "+", b.literal(1)), "%", length)));
  return position;
}

function ownGroup(node: CycleNode, unit: Unit): es.Expression {
  if (unit.variant.precompiled) return unit.once(node, () => unit.hoist("group", b.object([])));
  return b.index(unit.require({ kind: "cycleGroups" }), b.literal(unit.cycleGroups.push(node) - 1));
}
