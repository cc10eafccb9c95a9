import type * as es from "estree";
import type { CounterNode, CycleNode, Expression } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileExpression } from "../expressions/expression.js";
import { metered } from "../limits.js";
import type { Routine } from "../state/function-builder.js";
import { typed } from "../state/value.js";
import { emitChoice } from "./if.js";
import { print } from "./output.js";

export function compileCounter({ target: { name }, step }: CounterNode, routine: Routine): void {
  if (routine.unit.variant.observes) routine.run(routine.use("observeLocal", b.literal(name)));
  print(typed(routine.call("count", routine.frame(), b.literal(name), b.literal(step)), "integer"), routine);
}

export function compileCycle(node: CycleNode, routine: Routine): void {
  routine.enclose(() => {
    routine.at(node.opening);
    const position = advance(node, routine);
    // In a named group, another tag with more values can leave the position past the end of this one's.
    const branches = node.values.map((value, index) => ({
      test: node.group || index < node.values.length - 1 ? () => b.binary(position, "===", b.literal(index)) : null,
      body: () => print(compileExpression(value, routine, "output"), routine),
    }));
    emitChoice(branches, routine);
  });
}

/**
 * Gives the group's position and moves it on. Without a name, tags with the same literal values are one group, and a tag
 * with a variable is a group by itself.
 */
function advance(node: CycleNode, routine: Routine): es.Identifier {
  const { unit } = routine;
  const length = b.literal(node.values.length);
  const inFrame = (group: es.Expression): es.Identifier =>
    routine.keep("position", routine.call("cycle", routine.frame(), group, length));
  if (node.group) {
    const name = compileExpression(node.group, routine);
    return inFrame(
      name.constant && name.type === "string" ? name.code : routine.use("cycleGroup", metered(name, routine)),
    );
  }

  const spellings = node.values.map(spelling);
  const key = spellings.includes(undefined) ? undefined : `[${spellings.join(", ")}]`;
  const localKey = `cycle ${key ?? node.start.offset}`;
  if (routine.storage !== "locals" || !routine.hasRoomFor(localKey)) {
    return inFrame(key ? b.literal(key) : unit.once(node, () => unit.hoist("group", b.object([]))));
  }

  const next = routine.local(localKey, "cycle", b.literal(0));
  const position = routine.keep("position", next);
  routine.run(b.assign(next, b.binary(b.binary(position, "+", b.literal(1)), "%", length)));
  return position;
}

function spelling(value: Expression): string | undefined {
  if (value.type === "Literal") return JSON.stringify(value.value);
  if (value.type === "Emptiness") return '""';
  return value.type === "Number" ? `${value.value}${value.isFloat ? "f" : ""}` : undefined;
}
