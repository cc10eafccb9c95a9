import type * as es from "estree";
import { survey } from "../../analysis/usage.js";
import type { CaseNode, Expression } from "../../parser/ast.js";
import * as b from "../estree/builders.js";
import { compileEquality } from "../expressions/condition.js";
import { compileExpression } from "../expressions/expression.js";
import { emitWork } from "../limits.js";
import { TEMPORARY } from "../estree/identifiers.js";
import type { Routine } from "../state/function-builder.js";
import { unknown, type Value } from "../state/value.js";
import { bodyCompiler } from "./body.js";
import { emitChoice } from "./if.js";

const MAX_VALUES_IN_ONE_TEST = 16;
const MAX_REPEATED_LENGTH = 100;

export function compileCase(node: CaseNode, routine: Routine): void {
  routine.enclose(() => {
    if (routine.options.optimize && isExclusive(node, routine)) {
      compileAsChoice(node, routine);
    } else {
      compileEveryMatch(node, routine);
    }
  });
}

/** At most one body can run. */
function isExclusive(node: CaseNode, routine: Routine): boolean {
  return hasDistinctValues(node) && keepsSubject(node, routine);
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
function keepsSubject({ subject, branches }: CaseNode, routine: Routine): boolean {
  if (subject.type !== "Path") return subject.type !== "Range";
  const { root, segments } = subject;
  if (typeof root !== "string" || root === "self") return false;
  if (segments.some((segment) => typeof segment !== "string")) return false;
  if (routine.symbols.binding(root)) return true;
  const bodies = branches.flatMap((branch) => branch.body);
  const { sharesVariables, writes } = survey(bodies, routine.options.filters, () => false);
  return !sharesVariables && !writes.has(root);
}

function compileAsChoice(node: CaseNode, routine: Routine): void {
  const compileBody = bodyCompiler(node, routine);
  routine.at(node.subject);
  const value = compileExpression(node.subject, routine, "test");
  const subject = { ...value, code: routine.keep("subject", value.code) };
  const branches = node.branches.map(({ values, body }) => ({
    test: values && (() => b.logical("||", ...values.map((candidate) => compileEquality(subject, candidate, routine)))),
    body: () => compileBody(body),
  }));
  emitChoice(branches, routine);
}

/**
 * Shopify's rule in full: a body runs once for each of its values that matches, the subject is evaluated anew for each,
 * and an `else` runs if nothing before it has matched.
 */
function compileEveryMatch(node: CaseNode, routine: Routine): void {
  const { unit, symbols } = routine;
  const compileBody = bodyCompiler(node, routine);
  const matched = unit.fresh("matched");
  routine.emit(b.declare("let", [[matched, b.literal(false)]]));
  const subject = repeatable(node.subject, routine);
  const matches = (value: Expression): es.Expression => symbols.maybe(() => compileEquality(subject(), value, routine));

  for (const branch of node.branches) {
    const { values } = branch;
    const body = symbols.maybe(() => routine.collect(() => compileBody(branch.body)));
    if (!values) {
      routine.emit(b.when(b.not(matched), body));
      continue;
    }
    const onMatch = [b.statement(b.assign(matched, b.literal(true))), ...body];
    if (values.length === 1) {
      routine.emit(b.when(matches(values[0]!), onMatch));
      continue;
    }
    const index = unit.fresh("i");
    const test = b.select(
      index,
      values.map((value) => [b.statement(b.assign(TEMPORARY, matches(value)))]),
    );
    const repeat = routine.collect(() => {
      // Nested, these repeats multiply like loops.
      emitWork(routine, node.end.offset - node.start.offset);
      routine.emitAll([test, b.when(TEMPORARY, onMatch)]);
    });
    routine.emit(b.countingLoop(index, b.binary(index, "<", b.literal(values.length)), b.increment(index), repeat));
  }
}

/** Gives code that evaluates an expression anew each time. A long one becomes a function, and is not written out again. */
function repeatable(expression: Expression, routine: Routine): () => Value {
  const { unit } = routine;
  const compile = (): Value => {
    const value = compileExpression(expression, routine, "test");
    return { ...value, code: routine.located(expression, value.code) };
  };
  if (expression.end.offset - expression.start.offset < MAX_REPEATED_LENGTH) return compile;
  const name = unit.fresh("subject");
  const { suspends } = unit.target;
  routine.emit(b.func(name, [], [b.returns(routine.symbols.maybe(compile).code)], suspends));
  return () => unknown(suspends ? b.yieldTo(b.call(name), true) : b.call(name));
}
