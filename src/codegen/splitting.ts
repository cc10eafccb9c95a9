import type * as es from "estree";
import { someNode } from "../analysis/walk.js";
import type { Node } from "../parser/ast.js";
import * as b from "./estree/builders.js";
import { TEMPORARY } from "./estree/identifiers.js";
import { freeReferences } from "./estree/references.js";
import type { FunctionBuilder } from "./state/function-builder.js";

// The time that V8 takes to optimise a generator grows with the square of its length, to seconds for one page, and it
// never optimises a very long function of any kind. So stretches of a long function move into functions of their own.

/** A stretch is moved once it has this many calls of helpers. The tests lower these, to split short templates. */
export const STRETCH_CALLS = { generator: 160, plain: 800 };

/** Calls `generate` for each node of a body in turn, and splits the code up where that pays. */
export function emitInStretches(nodes: readonly Node[], fn: FunctionBuilder, generate: (node: Node) => void): void {
  const { unit } = fn;
  if (!unit.favorsSpeed) return nodes.forEach((node) => generate(node));
  // Inside loops a generator is created more often, so it has to hold more.
  const minCalls = unit.target.suspends ? STRETCH_CALLS.generator * (1 + fn.loops.length) : STRETCH_CALLS.plain;
  const unmovedCalls = (): number => unit.calls - unit.movedCalls;
  let start = unmovedCalls();
  let stretch: es.Statement[] = [];
  for (const node of nodes) {
    const { jumps } = fn;
    const statements = fn.onceBody(() => generate(node));
    // No jump can leave a function. That of `extends` passes through loops, which `jumps` does not show.
    if (fn.jumps > jumps || (fn.exit.isUsed && someNode([node], ({ type }) => type === "Extends"))) {
      fn.emitAll([...stretch, ...statements]);
    } else {
      for (const statement of statements) stretch.push(statement);
      if (unmovedCalls() - start < minCalls) continue;
      unit.movedCalls += unmovedCalls() - start;
      emitAsCall(stretch, fn);
    }
    stretch = [];
    start = unmovedCalls();
  }
  fn.emitAll(stretch);
}

/**
 * The new function takes the locals that it reads as parameters. Those that it assigns go there and back in an array,
 * after an error too. A closure would need none of this, but V8 takes microseconds to create one that is a generator.
 */
function emitAsCall(statements: es.Statement[], fn: FunctionBuilder): void {
  const { unit } = fn;
  const { suspends } = unit.target;
  const { used, assigned } = freeReferences(statements);
  const locals = [...used].filter((name) => name !== TEMPORARY.name && !unit.topLevelNames.has(name));
  const parameters = locals.filter((name) => !assigned.has(name)).map(b.id);
  const shared = locals.filter((name) => assigned.has(name)).map(b.id);
  const state = unit.uniqueName("state");
  const slots = shared.map((local, index) => [local, b.index(state, b.literal(index))] as const);

  const name = unit.topLevelName("stretch");
  const save = slots.map(([local, slot]) => b.statement(b.assign(slot, local)));
  const body = [b.declare("let", [[TEMPORARY], ...slots]), b.tryFinally(statements, save)];
  unit.declarations.push(b.func(name, [state, ...parameters], body, suspends));

  const call = b.call(name, state, ...parameters);
  const restore = slots.map(([local, slot]) => b.statement(b.assign(local, slot)));
  const run = b.statement(suspends ? b.yieldTo(call, true) : call);
  fn.emit(b.block([b.constant(state, b.array(shared)), b.tryFinally([run], restore)]));
}
