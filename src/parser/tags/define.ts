import type { Node } from "../ast.js";
import type { TagSyntax } from "../state.js";

export function inlineTag(build: TagSyntax["build"], freeform = false): TagSyntax {
  return { body: undefined, clauses: [], freeform, build };
}

export function blockTag(clauses: readonly string[], build: TagSyntax["build"]): TagSyntax {
  return { body: "liquid", clauses, freeform: false, build };
}

export function verbatimTag(body: "raw" | "comment", build: TagSyntax["build"]): TagSyntax {
  return { body, clauses: [], freeform: true, build };
}

/** The body of a verbatim tag, which is one text node or none. */
export function verbatimText([node]: readonly Node[]): string {
  return node?.type === "Text" ? node.value : "";
}
