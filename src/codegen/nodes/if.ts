import type * as es from "estree";
import type { IfNode } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileCondition } from "../expressions/condition.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { bodyCompiler } from "./body.js";

/** A longer chain is laid out flat, because parsers recurse on each `else if`. */
const MAX_NESTED_BRANCHES = 8;

export function compileIf(node: IfNode, fn: FunctionBuilder): void {
  const compileBody = bodyCompiler(node, fn);
  const branches = node.branches.map(({ condition, body }, index): Branch => {
    const test = (): es.Expression => {
      if (index === 0) fn.setLocation(condition!);
      const code = compileCondition(condition!, fn);
      if (index > 0) return fn.withLocation(condition!, code);
      return node.negated ? b.not(code) : code;
    };
    return { test: condition && test, body: () => compileBody(body) };
  });
  emitChoice(branches, fn);
}

interface Branch {
  /** Null for an `else`. */
  test: (() => es.Expression) | null;
  body: () => void;
}

/** Runs the first branch whose test holds. Whatever follows an `else` is never reached. */
export function emitChoice(all: readonly Branch[], fn: FunctionBuilder): void {
  const elseIndex = all.findIndex((branch) => !branch.test);
  const branches = elseIndex < 0 ? [...all, { test: null, body: () => undefined }] : all.slice(0, elseIndex + 1);
  // Only the first test is certain to run.
  const first = branches[0]!.test?.();
  const tests: (es.Expression | undefined)[] = [];
  const bodies = fn.branchBodies(branches.length, (generate) =>
    fn.symbols.oneOf(branches, ({ test, body }, index) => {
      tests.push(index === 0 ? first : test?.());
      generate(body);
    }),
  );

  const otherwise = bodies.pop()!;
  if (bodies.length <= MAX_NESTED_BRANCHES) {
    return fn.emitAll(bodies.reduceRight((rest, body, index) => [b.when(tests[index]!, body, rest)], otherwise));
  }
  const label = fn.unit.uniqueName("choice");
  const tries = bodies.map((body, index) => b.when(tests[index]!, [...body, b.jump("break", label)]));
  fn.emit(b.labelled(label, b.block([...tries, ...otherwise])));
}
