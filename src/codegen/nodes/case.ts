import type * as es from "estree";
import { isExclusiveCase } from "../../analysis/execution/case.js";
import type { CaseNode, Expression } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { TEMPORARY } from "../estree/identifiers.js";
import { compileEquality } from "../expressions/condition.js";
import { compileExpression } from "../expressions/expression.js";
import { emitWork } from "../limits.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { unknown, type Value } from "../state/value.js";
import { bodyCompiler } from "./body.js";
import { emitChoice } from "./if.js";

const MAX_REPEATED_LENGTH = 100;

export function compileCase(node: CaseNode, fn: FunctionBuilder): void {
  fn.inBlock(() => {
    if (isExclusiveCase(node, fn.options, (name) => fn.symbols.binding(name) !== undefined)) {
      compileAsChoice(node, fn);
    } else {
      compileEveryMatch(node, fn);
    }
  });
}

function compileAsChoice(node: CaseNode, fn: FunctionBuilder): void {
  const compileBody = bodyCompiler(node, fn);
  const subject = evaluatedOnce(node.subject, fn)();
  const branches = node.branches.map(({ values, body }) => ({
    test: values && (() => b.logical("||", ...values.map((candidate) => compileEquality(subject, candidate, fn)))),
    body: () => compileBody(body),
  }));
  emitChoice(branches, fn);
}

/**
 * Shopify's rule in full: a body runs once for each of its values that matches, the subject is evaluated anew for each,
 * and an `else` runs if nothing before it has matched.
 */
function compileEveryMatch(node: CaseNode, fn: FunctionBuilder): void {
  const { unit, symbols } = fn;
  const compileBody = bodyCompiler(node, fn);
  const matched = unit.uniqueName("matched");
  fn.emit(b.declare("let", [[matched, b.literal(false)]]));
  const { caseMatchesOnce } = fn.options.semantics;
  const subject = caseMatchesOnce ? evaluatedOnce(node.subject, fn) : repeatable(node.subject, fn);
  const matches = (value: Expression): es.Expression => symbols.maybe(() => compileEquality(subject(), value, fn));

  for (const branch of node.branches) {
    const { values } = branch;
    const body = symbols.maybe(() => fn.repeatedBody(() => compileBody(branch.body)));
    if (!values) {
      fn.emit(b.when(b.not(matched), body));
      continue;
    }
    const onMatch = [b.statement(b.assign(matched, b.literal(true))), ...body];
    if (values.length === 1) {
      fn.emit(b.when(matches(values[0]!), onMatch));
      continue;
    }
    const index = unit.uniqueName("i");
    const test = b.select(
      index,
      values.map((value) => [b.statement(b.assign(TEMPORARY, matches(value)))]),
    );
    const repeat = fn.repeatedBody(() => {
      // Nested `case` tags multiply these repeats as loops do, so each is charged.
      emitWork(fn, node.end - node.start);
      // Without a label, this `break` leaves only the loop over the values.
      fn.emitAll([test, b.when(TEMPORARY, caseMatchesOnce ? [...onMatch, b.jump("break", null)] : onMatch)]);
    });
    fn.emit(b.countingLoop(index, b.binary(index, "<", b.literal(values.length)), b.increment(index), repeat));
  }
}

function evaluatedOnce(expression: Expression, fn: FunctionBuilder): () => Value {
  fn.setLocation(expression);
  const value = compileExpression(expression, fn, "test");
  const subject = { ...value, code: fn.evaluateOnce("subject", value.code) };
  return () => subject;
}

/** Gives code that evaluates an expression anew each time. A long one becomes a function, and is not written out again. */
function repeatable(expression: Expression, fn: FunctionBuilder): () => Value {
  const { unit } = fn;
  const compile = (): Value => {
    const value = compileExpression(expression, fn, "test");
    return { ...value, code: fn.withLocation(expression, value.code) };
  };
  if (expression.end - expression.start < MAX_REPEATED_LENGTH) return compile;
  const name = unit.uniqueName("subject");
  const { suspends } = unit.target;
  fn.emit(b.func(name, [], [b.returns(fn.symbols.maybe(compile).code)], suspends));
  return () => unknown(suspends ? b.yieldTo(b.call(name), true) : b.call(name));
}
