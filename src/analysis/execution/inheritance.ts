import type { BlockNode, ExtendsNode, Node } from "../../parser/ast.js";
import { eachNode, someNode } from "../walk.js";
import type { Semantics } from "../semantics.js";

export function usesInheritance(nodes: readonly Node[]): boolean {
  return someNode(nodes, ({ type }) => type === "Extends" || type === "Block");
}

/** The index of the first node that is, or holds, a `layout` tag with a name. It is -1 if there is none. */
export function firstLayoutIndex(nodes: readonly Node[]): number {
  return nodes.findIndex((node) => someNode([node], isLayout));
}

function isLayout(node: Node): node is ExtendsNode {
  return node.type === "Extends" && node.keepsContent && node.name !== null;
}

/** Nothing after `extends` runs, but the blocks there may call the macros beside them. */
export function withMacrosFirst(nodes: readonly Node[]): readonly Node[] {
  const index = nodes.findIndex((node) => node.type === "Extends" && !node.keepsContent);
  if (index < 0) return nodes;
  const rest = nodes.slice(index);
  const isMacro = (node: Node): boolean => node.type === "Macro";
  return [...nodes.slice(0, index), ...rest.filter(isMacro), ...rest.filter((node) => !isMacro(node))];
}

/** A block and the named blocks inside it, which are all passed to a layout when the template reaches the block. */
export function withInnerBlocks(block: BlockNode, { passesInnerBlocks }: Semantics): BlockNode[] {
  const blocks = [block];
  if (!passesInnerBlocks) return blocks;
  eachNode(block.body, (inner) => {
    if (inner.type === "Block" && inner.name) blocks.push(inner);
  });
  return blocks;
}

/** The `layout` tag whose arguments wait until the rest of the template has run, if there is one. */
export function deferredLayout(body: readonly Node[], { layoutArgumentsLast }: Semantics): ExtendsNode | undefined {
  const first = layoutArgumentsLast ? body[firstLayoutIndex(body)] : undefined;
  return first?.type === "Extends" ? first : undefined;
}
