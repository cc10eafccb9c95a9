import type { CycleNode, Expression } from "../../parser/ast.js";

/**
 * The group of a `cycle` that has no name. Tags with the same literal values share a group. A tag with a variable is a
 * group by itself, and gets `undefined`.
 */
export function implicitCycleGroup({ values }: CycleNode): string | undefined {
  const spellings = values.map(spelling);
  return spellings.includes(undefined) ? undefined : `[${spellings.join(", ")}]`;
}

function spelling(value: Expression): string | undefined {
  if (value.type === "Literal") return JSON.stringify(value.value);
  if (value.type === "Emptiness") return '""';
  return value.type === "Number" ? `${value.value}${value.isFloat ? "f" : ""}` : undefined;
}
