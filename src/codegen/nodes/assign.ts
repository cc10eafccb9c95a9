import type * as es from "estree";
import type { AssignNode, CaptureNode, IfChangedNode, WithNode } from "../../parser/ast.js";
import * as b from "../builders.js";
import { compileExpression } from "../expressions/expression.js";
import { emitScopeCheck } from "../limits.js";
import type { Binding, Routine } from "../routine.js";
import { typed, unknown, type Value } from "../value.js";
import { bindArguments } from "./arguments.js";
import { bodyCompiler, compileBody } from "./body.js";

export function compileAssign({ target, expression }: AssignNode, routine: Routine): void {
  const value = compileExpression(expression, routine);
  if (!value.constant || routine.options.counts.localNamespace) routine.at(expression);
  routine.assignVariable(target.name, value);
}

export function compileCapture(node: CaptureNode, routine: Routine): void {
  capturing(
    routine,
    () => compileBody(node.body, routine),
    (text) => {
      routine.at(node.opening);
      routine.assignVariable(node.target.name, asMarkup(routine.use("checked", text), routine));
    },
  );
}

export function compileIfChanged(node: IfChangedNode, routine: Routine): void {
  capturing(
    routine,
    () => compileBody(node.body, routine),
    (text) => routine.write(routine.call("ifChanged", routine.frame(), text)),
  );
}

export function compileWith(node: WithNode, routine: Routine): void {
  routine.enclose(() => {
    routine.at(node.opening);
    emitScopeCheck(routine);
    const bindings = new Map<string, Binding>();
    bindArguments(node.keywords, routine, bindings);
    routine.withBindings(bindings, () => bodyCompiler(node, routine)(node.body));
  });
}

/** Rendered text, which autoescape must not escape again. */
export function asMarkup(text: es.Expression, routine: Routine): Value {
  return routine.options.autoescape
    ? { ...unknown(routine.use("markup", text)), mayBeMissing: false }
    : typed(text, "string");
}

/** Renders into a buffer of its own. `finish` gets the text even when a `break` or `continue` cuts the body short. */
export function capturing(routine: Routine, generate: () => void, finish: (text: es.Expression) => void): void {
  const { unit } = routine;
  routine.enclose(() => {
    const buffer = unit.fresh("captured");
    routine.emit(b.declare("let", [[buffer, unit.target.emptyBuffer()]]));
    routine.flush();
    const room = routine.options.counts.outputSize && routine.keep("room", routine.use("outputRoom"));
    finishing(routine, routine.collect.bind(routine, generate, buffer), () => {
      if (room) routine.run(routine.use("restoreOutputRoom", room));
      finish(unit.target.textOf(buffer));
    });
  });
}

/** Emits a body, and then code that has to run even if the body jumps away. */
export function finishing(routine: Routine, collectBody: () => es.Statement[], finish: () => void): void {
  const { jumps } = routine;
  const body = routine.symbols.maybe(collectBody);
  if (routine.jumps > jumps) return routine.emit(b.tryFinally(body, routine.collect(finish)));
  routine.emitAll(body);
  finish();
}
