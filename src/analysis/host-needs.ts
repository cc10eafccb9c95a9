import type { Node } from "../parser/ast.js";
import type { Span } from "../source/source.js";
import { callFault } from "./filters/calls.js";
import type { Language } from "./language.js";
import { eachExpression, eachNode, expressionsOf } from "./walk.js";

/** Where a template first uses each tag and filter that needs a dialect's host, by the message of its error. */
export function findHostNeeds(template: readonly Node[], { filters }: Language): Map<string, Span> {
  const needs = new Map<string, Span>();
  const note = (message: string, at: Span): void => void (needs.has(message) || needs.set(message, at));

  function visit(node: Node): void {
    if (node.type === "HostTag") note(node.message, node.opening);
    eachExpression(expressionsOf(node), (expression) => {
      for (const call of expression.type === "Pipeline" ? expression.filters : []) {
        const fault = callFault(call, filters);
        if (fault?.code === "needs-host") note(fault.message, call);
      }
    });
  }
  eachNode(template, visit);
  return needs;
}
