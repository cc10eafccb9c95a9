import type * as es from "estree";
import type { Node } from "../parser/ast.js";
import * as b from "./estree/builders.js";
import { emitEntry } from "./limits.js";
import { CHOICE, DEPTH, ERROR, FRAME, SCOPE, LOCATION, TEMPORARY, VARIABLES } from "./estree/identifiers.js";
import { compileBody } from "./nodes/body.js";
import { FunctionBuilder, type Storage } from "./state/function-builder.js";
import type { Unit } from "./state/unit.js";

/** Declares a function that renders. `generate` emits its body. */
export function declareFunction(
  unit: Unit,
  name: es.Identifier,
  storage: Storage,
  generate: (fn: FunctionBuilder) => void,
): es.Identifier {
  const { target, options } = unit;
  const fn = new FunctionBuilder(unit, storage, true);
  const start = unit.locationId(unit.source.beginning());
  let body = fn.repeatedBody(() => {
    emitEntry(fn);
    generate(fn);
  });
  if (fn.exit.isUsed) body = [b.labelled(fn.exit.label, b.block(body))];
  if (options.counts.outputSize && !target.streams && storage !== "shared-scope") {
    const check = fn.callWithContext("checkOutputBytes", target.textOf(target.output));
    body.push(b.when(b.binary(DEPTH, "===", b.literal(0)), [b.statement(check)]));
  }

  const place = unit.currentLocation();
  const thrown = fn.caught();
  const located =
    options.tolerance === "strict"
      ? fn.callHelper("locate", thrown, place)
      : fn.callWithContext("ignore", thrown, place);
  const output: b.Declarator[] = target.suspends ? [] : [[target.output, target.emptyBuffer()]];
  const choice: b.Declarator[] = fn.usesChoice ? [[CHOICE, b.literal(0)]] : [];
  return declare(fn, name, [
    b.declare("let", [...output, [LOCATION, start], [TEMPORARY], ...choice, ...fn.locals]),
    b.tryCatch(body, ERROR, [b.throws(located)]),
    ...(target.suspends ? [] : [b.returns(target.output)]),
  ]);
}

/** Declares a function for nodes that run among their caller's variables: a block, a macro, a custom tag's body. */
export function declareFragment(unit: Unit, nodes: readonly Node[]): es.Identifier {
  return unit.once(nodes, () =>
    declareFunction(unit, unit.uniqueName("body"), "shared-scope", (fn) => compileBody(nodes, fn)),
  );
}

/** Declares a function that gives a value among its caller's variables. */
export function declareExpressionFunction(unit: Unit, generate: (fn: FunctionBuilder) => es.Expression): es.Identifier {
  const fn = new FunctionBuilder(unit, "shared-scope", false);
  return declare(fn, unit.uniqueName("expression"), [b.declare("let", [[TEMPORARY]]), b.returns(generate(fn))]);
}

function declare(fn: FunctionBuilder, name: es.Identifier, body: es.Statement[]): es.Identifier {
  const { unit, storage } = fn;
  const parameters = unit.target.parameters(storage === "shared-scope" ? SCOPE : VARIABLES);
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
