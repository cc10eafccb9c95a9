import type { PartialNode } from "../../parser/ast.js";

/** Shopify takes `with nil` and `with false` for no `with` at all. */
export function withoutVoidValue(node: PartialNode): PartialNode {
  const { value } = node;
  if (value?.type !== "Literal" || (value.value !== null && value.value !== false)) return node;
  return { ...node, value: node.isolated ? { ...value, value: null } : null };
}
