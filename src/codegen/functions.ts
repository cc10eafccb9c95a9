import type * as es from "estree";
import * as b from "./estree/builders.js";
import { emitEntry, emitWork } from "./limits.js";
import { ByteBuffer, StringBuffer, type FunctionOutput } from "./state/buffers.js";
import {
  CHOICE,
  CONTEXT,
  SINK,
  DEPTH,
  ERROR,
  FRAME,
  SCOPE,
  LOCATION,
  TEMPORARY,
  VARIABLES,
} from "./estree/identifiers.js";
import { FunctionBuilder, type Storage } from "./state/function-builder.js";
import type { TemplateFacts, Unit } from "./state/unit.js";

/** A stream that is built for size joins strings, and so does without the code that writes bytes. */
function outputFor(unit: Unit): FunctionOutput {
  const { encodes, streams } = unit.target;
  return encodes && (unit.favorsSpeed || !streams) ? new ByteBuffer(unit) : new StringBuffer(unit);
}

/** Declares a function that renders. `generate` emits its body. */
export function declareFunction(
  unit: Unit,
  name: es.Identifier,
  storage: Storage,
  generate: (fn: FunctionBuilder) => void,
  output = outputFor(unit),
): es.Identifier {
  const fn = new FunctionBuilder(unit, storage, true, output);
  const start = unit.locationId(unit.source.beginning());
  const body = withExit(
    fn,
    fn.repeatedBody(() => {
      emitEntry(fn);
      generate(fn);
    }),
  );
  if (unit.options.counts.outputSize && !unit.target.streams && storage !== "shared-scope") {
    const check = [b.assign(LOCATION, start), output.checkSize()];
    body.push(b.when(b.binary(DEPTH, "===", b.literal(0)), check.map(b.statement)));
  }
  const guarded = locatingErrors(fn, body);
  const result = output.result();
  const choice: b.Declarator[] = fn.usesChoice ? [[CHOICE, b.literal(0)]] : [];
  return declare(fn, name, [
    b.declare("let", [...output.declarators(), [LOCATION, start], [TEMPORARY], ...choice, ...fn.locals]),
    guarded,
    ...(result ? [b.returns(result)] : []),
  ]);
}

/** The body of a partial's function, for a block in its caller. It has its own variables and locations, but no buffer. */
export function inlinedBody(
  template: TemplateFacts,
  caller: FunctionBuilder,
  generate: (fn: FunctionBuilder) => void,
): es.Statement[] {
  const { unit } = caller;
  return unit.within(template, () => {
    const fn = new FunctionBuilder(unit, "locals", true, caller.buffer);
    fn.exit.label = unit.uniqueName("done");
    const start = unit.locationId(unit.source.beginning());
    const body = caller.continueIn(fn, () => {
      emitWork(fn, unit.source.text.length);
      generate(fn);
      // A jump to the exit holds no text back, so the way that reaches it without one must not either.
      if (fn.exit.isUsed) fn.flush();
    });
    const guarded = locatingErrors(fn, withExit(fn, body));
    return [...prologue(fn), b.declare("let", [[LOCATION, start], ...fn.locals]), guarded];
  });
}

function withExit({ exit }: FunctionBuilder, body: es.Statement[]): es.Statement[] {
  return exit.isUsed ? [b.labelled(exit.label, b.block(body))] : body;
}

function locatingErrors(fn: FunctionBuilder, body: es.Statement[]): es.Statement {
  const place = fn.unit.currentLocation();
  const located =
    fn.options.tolerance === "strict"
      ? fn.callHelper("locate", fn.caught(), place)
      : fn.callWithContext("ignore", fn.caught(), place);
  return b.tryCatch(body, ERROR, [b.throws(located)]);
}

/** Declares a function that gives a value among its caller's variables. */
export function declareExpressionFunction(unit: Unit, generate: (fn: FunctionBuilder) => es.Expression): es.Identifier {
  const fn = new FunctionBuilder(unit, "shared-scope", false);
  return declare(fn, unit.uniqueName("expression"), [b.declare("let", [[TEMPORARY]]), b.returns(generate(fn))]);
}

function declare(fn: FunctionBuilder, name: es.Identifier, body: es.Statement[]): es.Identifier {
  const { unit, storage } = fn;
  const parameters = [CONTEXT, storage === "shared-scope" ? SCOPE : VARIABLES, DEPTH];
  if (unit.target.suspends || !fn.buffer.text) parameters.push(SINK);
  unit.declarations.push(b.func(name, parameters, [...prologue(fn), ...body], unit.target.suspends));
  return name;
}

function prologue(fn: FunctionBuilder): es.Statement[] {
  if (fn.storage === "shared-scope") {
    return [b.constant(FRAME, b.member(SCOPE, "frame")), b.constant(VARIABLES, b.member(FRAME, "assigned"))];
  }
  if (fn.storage === "locals" && !fn.usesFrame) return [];
  const frame = b.constant(FRAME, fn.callHelper("createFrame", VARIABLES, b.binary(DEPTH, ">", b.literal(0))));
  return fn.storage === "locals" ? [frame] : [frame, b.constant(SCOPE, fn.callHelper("createScope", FRAME))];
}
