import type { PartialNode } from "../../parser/ast.js";
import type { ScopeMode } from "../../runtime/tags/partials.js";
import type { Source } from "../../source/source.js";
import type { Semantics } from "../semantics.js";

/** Shopify takes `with nil` and `with false` for no `with` at all. */
export function withoutVoidValue(node: PartialNode): PartialNode {
  const { value } = node;
  if (value?.type !== "Literal" || (value.value !== null && value.value !== false)) return node;
  return { ...node, value: node.isolated ? { ...value, value: null } : null };
}

/** How the partial of a tag is entered. Runs that share their variables share a scope. */
export function scopeModeOf({ isolated, loops }: PartialNode, { renderSeesOnlyArguments }: Semantics): ScopeMode {
  return isolated && !(loops && renderSeesOnlyArguments) ? "isolated" : "shared";
}

/** `forloop.name` in a `render … for` under `renderSeesOnlyArguments`, which is named as a `for` would be. */
export function renderLoopName({ alias, value }: PartialNode, source: Source): string {
  return `${alias ?? ""}-${source.slice(value!)}`;
}
