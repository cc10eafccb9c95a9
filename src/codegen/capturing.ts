import type * as es from "estree";
import * as b from "./estree/builders.js";
import { StringBuffer } from "./state/buffers.js";
import type { FunctionBuilder } from "./state/function-builder.js";
import { ERROR } from "./estree/identifiers.js";

/** Renders into a buffer of its own. `finish` gets the text even when a `break` or `continue` cuts the body short. */
export function capturing(fn: FunctionBuilder, generate: () => void, finish: (text: es.Expression) => void): void {
  const { unit } = fn;
  fn.inBlock(() => {
    const buffer = new StringBuffer(unit, unit.uniqueName("captured"));
    fn.emit(b.declare("let", buffer.declarators()));
    fn.flush();
    const room = fn.options.counts.outputSize && fn.evaluateOnce("room", fn.callWithContext("outputRoom"));
    const buildBody = (): es.Statement[] => fn.repeatedBody(generate, buffer);
    withFinalizer(fn, buildBody, () => {
      if (room) fn.emitExpression(fn.callWithContext("restoreOutputRoom", room));
      finish(buffer.text);
    });
  });
}

/** Emits a body, and then code that has to run even if the body jumps away. */
export function withFinalizer(fn: FunctionBuilder, buildBody: () => es.Statement[], finish: () => void): void {
  const { jumps } = fn;
  const body = fn.symbols.maybe(buildBody);
  if (fn.jumps === jumps) {
    fn.emitAll(body);
    return finish();
  }
  // `finally` catches the jumps. It must not run after an error, whose location it would move.
  const failed = fn.unit.uniqueName("failed");
  const rethrow = [b.statement(b.assign(failed, b.literal(true))), b.throws(ERROR)];
  const finalizer = [b.when(b.not(failed), fn.repeatedBody(finish))];
  fn.emit(b.block([b.declare("let", [[failed]]), b.tryFinally([b.tryCatch(body, ERROR, rethrow)], finalizer)]));
}
