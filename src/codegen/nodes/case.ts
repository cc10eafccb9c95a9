import type * as es from "estree";
import { collectUsage } from "../../analysis/usage.js";
import type { CaseNode, Expression } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileEquality } from "../expressions/condition.js";
import { compileExpression } from "../expressions/expression.js";
import { emitWork } from "../limits.js";
import { TEMPORARY } from "../estree/identifiers.js";
import type { FunctionBuilder } from "../state/function-builder.js";
import { unknown, type Value } from "../state/value.js";
import { bodyCompiler } from "./body.js";
import { emitChoice } from "./if.js";

const MAX_VALUES_IN_ONE_TEST = 16;
const MAX_REPEATED_LENGTH = 100;

export function compileCase(node: CaseNode, fn: FunctionBuilder): void {
  fn.inBlock(() => {
    if (fn.options.optimize && isExclusive(node, fn)) {
      compileAsChoice(node, fn);
    } else {
      compileEveryMatch(node, fn);
    }
  });
}

/** At most one body can run. */
function isExclusive(node: CaseNode, fn: FunctionBuilder): boolean {
  return hasDistinctValues(node) && keepsSubject(node, fn);
}

/** The values are literals of which no two are equal, and any `else` is last. */
function hasDistinctValues({ branches }: CaseNode): boolean {
  const seen = new Set<unknown>();
  for (const [index, { values }] of branches.entries()) {
    if (values ? values.length > MAX_VALUES_IN_ONE_TEST : index < branches.length - 1) return false;
    for (const value of values ?? []) {
      const isLiteral = value.type === "Literal" || (value.type === "Number" && typeof value.value === "number");
      if (!isLiteral || seen.has(value.value)) return false;
      seen.add(value.value);
    }
  }
  return seen.size > 0;
}

/** No body can change the subject, so it need be evaluated only once. */
function keepsSubject({ subject, branches }: CaseNode, fn: FunctionBuilder): boolean {
  if (subject.type !== "Path") return subject.type !== "Range";
  const { root, segments } = subject;
  if (typeof root !== "string" || root === "self") return false;
  if (segments.some((segment) => typeof segment !== "string")) return false;
  if (fn.symbols.binding(root)) return true;
  const bodies = branches.flatMap((branch) => branch.body);
  const { sharesVariables, writes } = collectUsage(bodies, fn.options.filters, () => false);
  return !sharesVariables && !writes.has(root);
}

function compileAsChoice(node: CaseNode, fn: FunctionBuilder): void {
  const compileBody = bodyCompiler(node, fn);
  fn.setLocation(node.subject);
  const value = compileExpression(node.subject, fn, "test");
  const subject = { ...value, code: fn.evaluateOnce("subject", value.code) };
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
  const subject = repeatable(node.subject, fn);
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
      // Nested, these repeats multiply like loops.
      emitWork(fn, node.end.offset - node.start.offset);
      fn.emitAll([test, b.when(TEMPORARY, onMatch)]);
    });
    fn.emit(b.countingLoop(index, b.binary(index, "<", b.literal(values.length)), b.increment(index), repeat));
  }
}

/** Gives code that evaluates an expression anew each time. A long one becomes a function, and is not written out again. */
function repeatable(expression: Expression, fn: FunctionBuilder): () => Value {
  const { unit } = fn;
  const compile = (): Value => {
    const value = compileExpression(expression, fn, "test");
    return { ...value, code: fn.withLocation(expression, value.code) };
  };
  if (expression.end.offset - expression.start.offset < MAX_REPEATED_LENGTH) return compile;
  const name = unit.uniqueName("subject");
  const { suspends } = unit.target;
  fn.emit(b.func(name, [], [b.returns(fn.symbols.maybe(compile).code)], suspends));
  return () => unknown(suspends ? b.yieldTo(b.call(name), true) : b.call(name));
}
