import type * as es from "estree";
import * as b from "./estree/builders.js";
import type { Routine } from "./state/function-builder.js";

/** Renders into a buffer of its own. `finish` gets the text even when a `break` or `continue` cuts the body short. */
export function capturing(routine: Routine, generate: () => void, finish: (text: es.Expression) => void): void {
  const { unit } = routine;
  routine.enclose(() => {
    const buffer = unit.fresh("captured");
    routine.emit(b.declare("let", [[buffer, unit.target.emptyBuffer()]]));
    routine.flush();
    const room = routine.options.counts.outputSize && routine.keep("room", routine.use("outputRoom"));
    const collectBody = (): es.Statement[] => routine.collect(generate, buffer);
    finishing(routine, collectBody, () => {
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
