import type * as es from "estree";
import type { Node } from "../parser/ast.js";
import * as b from "./estree/builders.js";
import { emitEntry } from "./limits.js";
import { CHOICE, DEPTH, ERROR, FRAME, SCOPE, SITE, TEMPORARY, VARIABLES } from "./estree/identifiers.js";
import { compileBody } from "./nodes/body.js";
import { Routine, type Storage } from "./state/function-builder.js";
import type { Unit } from "./state/unit.js";

/** Declares a function that renders. `generate` emits its body. */
export function declareRoutine(
  unit: Unit,
  name: es.Identifier,
  storage: Storage,
  generate: (routine: Routine) => void,
): es.Identifier {
  const { target, options } = unit;
  const routine = new Routine(unit, storage, true);
  const start = unit.site(unit.source.beginning());
  let body = routine.collect(() => {
    emitEntry(routine);
    generate(routine);
  });
  if (routine.exit.isUsed) body = [b.labelled(routine.exit.label, b.block(body))];
  if (options.counts.outputSize && !target.streams && storage !== "shared-scope") {
    const check = routine.use("checkOutputBytes", target.textOf(target.output));
    body.push(b.when(b.binary(DEPTH, "===", b.literal(0)), [b.statement(check)]));
  }

  const place = unit.currentPlace();
  const thrown = routine.caught();
  const located =
    options.tolerance === "strict" ? routine.call("locate", thrown, place) : routine.use("ignore", thrown, place);
  const output: b.Declarator[] = target.suspends ? [] : [[target.output, target.emptyBuffer()]];
  const choice: b.Declarator[] = routine.usesChoice ? [[CHOICE, b.literal(0)]] : [];
  return declare(routine, name, [
    b.declare("let", [...output, [SITE, start], [TEMPORARY], ...choice, ...routine.locals]),
    b.tryCatch(body, ERROR, [b.throws(located)]),
    ...(target.suspends ? [] : [b.returns(target.output)]),
  ]);
}

/** Declares a function for nodes that run among their caller's variables: a block, a macro, a custom tag's body. */
export function declareFragment(unit: Unit, nodes: readonly Node[]): es.Identifier {
  return unit.once(nodes, () =>
    declareRoutine(unit, unit.fresh("body"), "shared-scope", (routine) => compileBody(nodes, routine)),
  );
}

/** Declares a function that gives a value among its caller's variables. */
export function declareExpressionRoutine(unit: Unit, generate: (routine: Routine) => es.Expression): es.Identifier {
  const routine = new Routine(unit, "shared-scope", false);
  return declare(routine, unit.fresh("expression"), [b.declare("let", [[TEMPORARY]]), b.returns(generate(routine))]);
}

function declare(routine: Routine, name: es.Identifier, body: es.Statement[]): es.Identifier {
  const { unit, storage } = routine;
  const parameters = unit.target.parameters(storage === "shared-scope" ? SCOPE : VARIABLES);
  unit.declarations.push(b.func(name, parameters, [...prologue(routine), ...body], unit.target.suspends));
  return name;
}

function prologue(routine: Routine): es.Statement[] {
  if (routine.storage === "shared-scope") {
    return [b.constant(FRAME, b.member(SCOPE, "frame")), b.constant(VARIABLES, b.member(FRAME, "assigned"))];
  }
  if (routine.storage === "locals" && !routine.usesFrame) return [];
  const frame = b.constant(FRAME, routine.call("createFrame", VARIABLES, b.binary(DEPTH, ">", b.literal(0))));
  return routine.storage === "locals" ? [frame] : [frame, b.constant(SCOPE, routine.call("createScope", FRAME))];
}
