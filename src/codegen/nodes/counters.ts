import type * as es from "estree";
import type { CounterNode, CycleNode, Expression } from "../../parser/ast.js";
import * as b from "../builders.js";
import { compileExpression } from "../expressions/expression.js";
import type { Routine } from "../routine.js";
import { typed } from "../value.js";
import { print } from "./output.js";

export function compileCounter({ target: { name }, step }: CounterNode, routine: Routine): void {
  if (routine.unit.variant.observes) routine.run(routine.use("observeLocal", b.literal(name)));
  print(typed(routine.call("count", routine.frame(), b.literal(name), b.literal(step)), "integer"), routine);
}

export function compileCycle(node: CycleNode, routine: Routine): void {
  routine.at(node.opening);
  const position = routine.call("cycle", routine.frame(), compileGroup(node, routine), b.literal(node.values.length));
  const choices = node.values.map((value) =>
    routine.symbols.maybe(() => routine.collect(() => print(compileExpression(value, routine, "output"), routine))),
  );
  routine.emit(b.select(position, choices));
}

/** Without a name, tags with the same literal values are one group, and a tag with a variable is a group by itself. */
function compileGroup(node: CycleNode, routine: Routine): es.Expression {
  if (node.group) return compileExpression(node.group, routine).code;
  const spellings = node.values.map(spelling);
  if (!spellings.includes(undefined)) return b.literal(`[${spellings.join(", ")}]`);
  return routine.unit.once(node, () => routine.unit.hoist("group", b.object([])));
}

function spelling(value: Expression): string | undefined {
  if (value.type === "Literal") return JSON.stringify(value.value);
  if (value.type === "Emptiness") return '""';
  return value.type === "Number" ? `${value.value}${value.isFloat ? "f" : ""}` : undefined;
}
