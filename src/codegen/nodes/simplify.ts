import { isBlank } from "../../analysis/blank.js";
import type { CommentNode, IfNode, LiquidNode, Node, RawNode, TextNode } from "../../parser/ast.js";

/** A node that generates code of its own. */
export type Statement = Exclude<Node, TextNode | RawNode | CommentNode | LiquidNode>;

/** Drops comments, opens `liquid` tags and joins neighbouring text. */
export function flatten(nodes: readonly Node[], into: (Statement | TextNode)[] = []): (Statement | TextNode)[] {
  for (const node of nodes) {
    if (node.type === "Liquid") {
      flatten(node.body, into);
    } else if (node.type === "Text" || node.type === "Raw") {
      const before = into.at(-1)?.type === "Text" ? (into.pop() as TextNode) : undefined;
      into.push({
        type: "Text",
        value: (before?.value ?? "") + node.value,
        start: (before ?? node).start,
        end: node.end,
      });
    } else if (node.type !== "Comment") {
      into.push(node);
    }
  }
  return into;
}

/** These bound how much text is copied for one `if`. */
const MAX_SUNK_LENGTH = 200;
const MAX_BRANCHES = 4;

/**
 * Moves the text on either side of an `if` into its branches, where it joins theirs. Flattening the output takes time
 * for each piece, and `a{% if x %}b{% endif %}c` is then one piece in place of three.
 */
export function sinkText(nodes: readonly (Statement | TextNode)[]): (Statement | TextNode)[] {
  const isShortText = (node: Node | undefined): node is TextNode =>
    node?.type === "Text" && node.value.length <= MAX_SUNK_LENGTH;
  const result: (Statement | TextNode)[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]!;
    if (node.type !== "If" || node.branches.length > MAX_BRANCHES || isBlank(node)) {
      result.push(node);
      continue;
    }
    const before = isShortText(result.at(-1)) ? [result.pop()!] : [];
    const after = isShortText(nodes[index + 1]) ? [nodes[++index]!] : [];
    result.push(surround(node, before, after));
  }
  return result;
}

function surround(node: IfNode, before: Node[], after: Node[]): IfNode {
  const hasElse = node.branches.some((branch) => !branch.condition);
  const branches = hasElse
    ? node.branches
    : [...node.branches, { condition: null, body: [], start: node.end, end: node.end }];
  return { ...node, branches: branches.map((branch) => ({ ...branch, body: [...before, ...branch.body, ...after] })) };
}
