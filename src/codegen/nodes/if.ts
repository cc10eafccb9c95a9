import type * as es from "estree";
import type { IfNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileCondition } from "../expressions/condition.js";
import type { Routine } from "../state/function-builder.js";
import { bodyCompiler } from "./body.js";

/** A longer chain is laid out flat, because parsers recurse on each `else if`. */
const MAX_NESTED_BRANCHES = 8;

export function compileIf(node: IfNode, routine: Routine): void {
  const compileBody = bodyCompiler(node, routine);
  const branches = node.branches.map(({ condition, body }, index): Branch => {
    const test = (): es.Expression => {
      if (index === 0) routine.at(condition!);
      const code = compileCondition(condition!, routine);
      if (index > 0) return routine.located(condition!, code);
      return node.negated ? b.not(code) : code;
    };
    return { test: condition && test, body: () => compileBody(body) };
  });
  emitChoice(branches, routine);
}

interface Branch {
  /** Null for an `else`. */
  test: (() => es.Expression) | null;
  body: () => void;
}

/** Runs the first branch whose test holds. Whatever follows an `else` is never reached. */
export function emitChoice(all: readonly Branch[], routine: Routine): void {
  const elseIndex = all.findIndex((branch) => !branch.test);
  const branches = elseIndex < 0 ? [...all, { test: null, body: () => undefined }] : all.slice(0, elseIndex + 1);
  // Only the first test is certain to run.
  const first = branches[0]!.test?.();
  const tests: (es.Expression | undefined)[] = [];
  const bodies = routine.collectBranches(branches.length, (generate) =>
    routine.symbols.oneOf(branches, ({ test, body }, index) => {
      tests.push(index === 0 ? first : test?.());
      generate(body);
    }),
  );

  const otherwise = bodies.pop()!;
  if (bodies.length <= MAX_NESTED_BRANCHES) {
    return routine.emitAll(bodies.reduceRight((rest, body, index) => [b.when(tests[index]!, body, rest)], otherwise));
  }
  const label = routine.unit.fresh("choice");
  const tries = bodies.map((body, index) => b.when(tests[index]!, [...body, b.jump("break", label)]));
  routine.emit(b.labelled(label, b.block([...tries, ...otherwise])));
}
