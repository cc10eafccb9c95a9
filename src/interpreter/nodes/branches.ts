import { isExclusiveCase } from "../../analysis/execution/case.js";
import type { CaseNode, Expression, IfNode } from "../../parser/ast.js";
import type { Activation } from "../activation.js";
import { equalsExpression, evaluateCondition, negated } from "../expressions/condition.js";
import { evaluate } from "../expressions/expression.js";
import type { Run, Step } from "../steps.js";
import { finish } from "../steps.js";
import { chain, complete, Suspended, type Result } from "../suspended.js";
import { runBlockBody } from "./body.js";

export function runIf(node: IfNode, call: Activation): Step {
  return chooseBranch(testBranch(node, 0, call), node, 0, call);
}

function chooseBranch(first: Result<boolean>, node: IfNode, from: number, call: Activation): Step {
  const { branches } = node;
  for (let index = from, holds = first; ; holds = testBranch(node, index, call)) {
    if (holds instanceof Suspended) return holds.chain(chooseBranch, node, index, call);
    if (holds) return runBlockBody(node, branches[index]!.body, call);
    if (++index === branches.length) return;
  }
}

function testBranch(node: IfNode, index: number, call: Activation): Result<boolean> {
  const { condition } = node.branches[index]!;
  if (!condition) return true;
  call.location = condition;
  const holds = evaluateCondition(condition, call);
  return index === 0 && node.negated ? negated(holds) : holds;
}

export function runCase(node: CaseNode, call: Activation): Step {
  const isExclusive = call.interpreter.fact(node.branches, () =>
    isExclusiveCase(node, call.options, (name) => call.ownBinding(name) !== undefined),
  );
  if (!isExclusive) return runEveryMatch(node, call);
  return chain(evaluateSubject(node, call), (subject) => runFirstMatch(false, subject, node, 0, -1, call));
}

/** Goes on from the comparison of the subject with one value of one branch. `first` is its result. */
function runFirstMatch(
  first: Result<boolean>,
  subject: unknown,
  node: CaseNode,
  fromBranch: number,
  fromValue: number,
  call: Activation,
): Step {
  let matches = first;
  for (let branch = fromBranch, index = fromValue; branch < node.branches.length; branch++, index = -1) {
    const { values, body } = node.branches[branch]!;
    while (values && matches === false && ++index < values.length) {
      matches = equalsExpression(subject, values[index]!, call);
    }
    if (matches instanceof Suspended) return matches.chain(runFirstMatch, subject, node, branch, index, call);
    if (matches || !values) return runBlockBody(node, body, call);
  }
}

/**
 * Shopify's rule in full: a body runs once for each of its values that matches, the subject is evaluated anew for each,
 * and an `else` runs if nothing before it has matched.
 */
function* runEveryMatch(node: CaseNode, call: Activation): Run {
  const { caseMatchesOnce } = call.options.semantics;
  const fixed = caseMatchesOnce && (yield* complete(evaluateSubject(node, call)));
  const subject = (): Result => (caseMatchesOnce ? fixed : evaluateSubject(node, call));
  let hasMatched = false;
  for (const { values, body } of node.branches) {
    const candidates: readonly (Expression | null)[] = values ?? (hasMatched ? [] : [null]);
    for (const value of candidates) {
      if (value && !(yield* complete(equalsExpression(subject(), value, call)))) continue;
      hasMatched ||= value !== null;
      const completion = yield* finish(runBlockBody(node, body, call));
      if (completion) return completion;
      if (caseMatchesOnce) break;
    }
  }
}

function evaluateSubject({ subject }: CaseNode, call: Activation): Result {
  call.location = subject;
  return evaluate(subject, call, "test");
}
