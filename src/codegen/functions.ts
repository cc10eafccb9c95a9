import type * as es from "estree";
import type { Node } from "../parser/ast.js";
import * as b from "./estree/builders.js";
import { emitEntry } from "./limits.js";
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
import { compileBody } from "./nodes/body.js";
import { FunctionBuilder, type Storage } from "./state/function-builder.js";
import type { Unit } from "./state/unit.js";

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
  const { target, options } = unit;
  const fn = new FunctionBuilder(unit, storage, true, output);
  const start = unit.locationId(unit.source.beginning());
  let body = fn.repeatedBody(() => {
    emitEntry(fn);
    generate(fn);
  });
  if (fn.exit.isUsed) body = [b.labelled(fn.exit.label, b.block(body))];
  if (options.counts.outputSize && !target.streams && storage !== "shared-scope") {
    const check = [b.assign(LOCATION, start), output.checkSize()];
    body.push(b.when(b.binary(DEPTH, "===", b.literal(0)), check.map(b.statement)));
  }

  const place = unit.currentLocation();
  const thrown = fn.caught();
  const located =
    options.tolerance === "strict"
      ? fn.callHelper("locate", thrown, place)
      : fn.callWithContext("ignore", thrown, place);
  const result = output.result();
  const choice: b.Declarator[] = fn.usesChoice ? [[CHOICE, b.literal(0)]] : [];
  return declare(fn, name, [
    b.declare("let", [...output.declarators(), [LOCATION, start], [TEMPORARY], ...choice, ...fn.locals]),
    b.tryCatch(body, ERROR, [b.throws(located)]),
    ...(result ? [b.returns(result)] : []),
  ]);
}

/** Declares a function for nodes that run among their caller's variables: a block, a macro, a custom tag's body. */
export function declareFragment(unit: Unit, nodes: readonly Node[], output?: FunctionOutput): es.Identifier {
  return unit.once(nodes, () =>
    declareFunction(unit, unit.uniqueName("body"), "shared-scope", (fn) => compileBody(nodes, fn), output),
  );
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
