import type * as es from "estree";
import { hasPrivateVariables } from "../../analysis/execution/variables.js";
import { stringValue } from "../../analysis/paths.js";
import { someNode } from "../../analysis/walk.js";
import type { PartialNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { CONTEXT, DEPTH, VARIABLES } from "../estree/identifiers.js";
import { inlinedBody } from "../functions.js";
import { emitCallerNote, emitInvocation } from "../invocation.js";
import { checkedDepth } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import type { TemplateFacts } from "../state/unit.js";
import { compileBody } from "./body.js";
import { emitChoice } from "./if.js";

// In process, the code of a small partial that `render` names can take the place of the call. That spares a generator in
// the targets that wait, and lets the text at the partial's edges merge with the caller's. Each render still asks whether
// the partial's source is current, and calls the partial as usual if it is not.

/** In the parts that `Usage` counts. V8 optimises a large function late and less well, and a very large one not at all. */
const MAX_PARTIAL_PARTS = 120;
const MAX_CALLER_PARTS = 300;

export interface InlinedPartial {
  template: TemplateFacts;
  /** Null if the inlined code is current, and otherwise the function to call. */
  callee: es.Identifier;
}

/** Emits the look-up of a partial if it is worth inlining. Only one that the template has used before can be. */
export function findInlinedPartial(node: PartialNode, fn: FunctionBuilder): InlinedPartial | undefined {
  const { unit } = fn;
  const name = node.isolated && unit.favorsSpeed ? stringValue(node.name) : undefined;
  const template = name === undefined ? undefined : unit.loadedPartial?.(name);
  if (!template) return undefined;
  const { source, body, usage } = template;
  if (usage.parts > MAX_PARTIAL_PARTS || unit.usage.parts + unit.inlinedParts + usage.parts > MAX_CALLER_PARTS) {
    return undefined;
  }
  // A partial's own partials and tags are linked by its name and its place, which the caller's code does not have.
  if (
    !hasPrivateVariables(usage, fn.options) ||
    someNode(body, ({ type }) => type === "Partial" || type === "Custom")
  ) {
    return undefined;
  }
  unit.inlinedParts += usage.parts;
  const find = unit.require({ kind: "inlinedPartial", name: name!, source });
  return { template, callee: fn.evaluateOnce("callee", fn.awaited(b.call(find, CONTEXT))) };
}

/** Does what `emitInvocation` does, with the same limits and the same errors. */
export function emitInlinedCall(
  { template, callee }: InlinedPartial,
  variables: es.Identifier,
  fn: FunctionBuilder,
): void {
  function emitInlined(): void {
    emitCallerNote(fn);
    const depth = fn.evaluateOnce("depth", checkedDepth(fn, 1));
    // These hide the caller's own, as the parameters of a function would.
    const parameters = b.declare("const", [
      [VARIABLES, variables],
      [DEPTH, depth],
    ]);
    fn.emit(b.block([parameters, ...inlinedBody(template, fn, (inner) => compileBody(template.body, inner))]));
  }
  const isCurrent = (): es.Expression => b.binary(callee, "===", b.literal(null));
  emitChoice(
    [
      { test: isCurrent, body: emitInlined },
      { test: null, body: () => emitInvocation(fn, callee, variables, true) },
    ],
    fn,
  );
}
