import { isExclusiveCase } from "../../analysis/execution/case.js";
import type { CaseNode, IfNode } from "../../parser/ast.js";
import type { Activation, Run, Step } from "../activation.js";
import { equalsExpression, evaluateCondition, negated } from "../expressions/condition.js";
import { evaluate } from "../expressions/expression.js";
import { Suspended, type Result } from "../suspended.js";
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

/**
 * Shopify's rule: a body runs once for each of its values that matches, the subject is evaluated anew for each, and an
 * `else` runs if nothing before it has matched.
 */
export function* runCase(node: CaseNode, call: Activation): Run {
  const isExclusive = call.interpreter.fact(node.branches, () =>
    isExclusiveCase(node, call.options, (name) => call.ownBinding(name) !== undefined),
  );
  let subject: Result;
  let isEvaluated = false;
  let hasMatched = false;

  for (const { values, body } of node.branches) {
    for (let index = 0; index < (values?.length ?? Number(!hasMatched)); index++) {
      if (values) {
        if (!isExclusive || !isEvaluated) {
          call.location = node.subject;
          subject = evaluate(node.subject, call, "test");
          if (subject instanceof Suspended) subject = yield* subject;
          isEvaluated = true;
        }
        const matches = equalsExpression(subject, values[index]!, call);
        if (!(matches instanceof Suspended ? yield* matches : matches)) continue;
        hasMatched = true;
      }
      const completion = yield* runBlockBody(node, body, call);
      if (completion || isExclusive) return completion;
    }
  }
}
