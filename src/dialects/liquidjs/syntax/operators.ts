import type { Expression, LogicalExpression } from "../../../parser/ast.js";
import { literal } from "../../../parser/builders.js";
import type { Markup } from "../../../parser/grammar.js";
import { span, type Span } from "../../../source/source.js";
import type { CheckedOptions } from "../options.js";
import { call } from "../references.js";

const COMPARISONS = new Map([
  ["==", "isEqual"],
  ["!=", "isUnequal"],
  ["<=", "isAtMost"],
  [">=", "isAtLeast"],
  ["<", "isLess"],
  [">", "isGreater"],
  ["contains", "contains"],
] as const);

type Comparison = typeof COMPARISONS extends Map<infer Spelling, unknown> ? Spelling : never;

const BUILT_IN = [...COMPARISONS.keys(), "not", "and", "or"];

/** The spellings of the operators, each before any that it begins with. */
export function operatorsOf({ operators }: CheckedOptions): readonly string[] {
  return operators ? Object.keys(operators).sort((a, b) => b.length - a.length) : BUILT_IN;
}

/** An operator of the application's binds as tightly as `not`. */
function precedenceOf(operator: string): number {
  if (operator === "and" || operator === "or") return 0;
  return COMPARISONS.has(operator as Comparison) ? 2 : 1;
}

/** Makes a condition of a value. The core's test of truth has no way to ask for the `jsTruthy` option. */
export function asCondition(value: Expression, { jsTruthy }: CheckedOptions): Expression {
  const isBoolean = value.type === "Logical" || value.type === "Not" || (value.type === "HelperCall" && value.returns);
  return jsTruthy && !isBoolean ? call("passes", [value], value, { returns: "boolean" }) : value;
}

interface Operator extends Span {
  type: "Operator";
  spelling: string;
}

export type Term = Expression | Operator;

/**
 * Builds an expression from its operands and operators. Operators of one precedence group from the right. As in LiquidJS,
 * an operand that is lacking is a missing value, and one too many is ignored.
 */
export function buildExpression(terms: readonly Term[], markup: Markup, options: CheckedOptions): Expression {
  const first = terms[0]!;
  if (terms.length === 1) return first.type === "Operator" ? call("markMissing", [], first) : first;
  const builder = new ExpressionBuilder(markup, options);
  for (const term of terms) builder.add(term);
  return builder.finish();
}

interface Operand {
  expression: Expression;
  depth: number;
}

/** The shunting-yard algorithm. */
class ExpressionBuilder {
  readonly #operands: Operand[] = [];
  readonly #operators: Operator[] = [];
  /** A chain of `and` and `or` grows at its start, so it is kept backwards until the end. */
  readonly #chains = new Set<Expression>();

  constructor(
    private readonly markup: Markup,
    private readonly options: CheckedOptions,
  ) {}

  add(term: Term): void {
    if (term.type !== "Operator") return void this.#operands.push({ expression: term, depth: 0 });
    const pending = this.#operators;
    while (pending.length > 0 && precedenceOf(pending.at(-1)!.spelling) > precedenceOf(term.spelling)) this.#reduce();
    pending.push(term);
  }

  finish(): Expression {
    while (this.#operators.length > 0) this.#reduce();
    for (const { operands, operators } of this.#chains as Set<LogicalExpression>) {
      operands.reverse();
      operators.reverse();
    }
    return this.#operands[0]!.expression;
  }

  #reduce(): void {
    const at = this.#operators.pop()!;
    const { spelling } = at;
    const take = (): Operand => this.#operands.pop() ?? { expression: call("markMissing", [], at), depth: 0 };
    const right = take();
    const taken = spelling === "not" ? [right] : [take(), right];
    const operands = taken.map(({ expression }) => expression);
    const range = span(Math.min(at.start, operands[0]!.start), Math.max(at.end, right.expression.end));
    const expression = this.#apply(spelling, operands, range);

    const depth = Math.max(taken[0]!.depth + 1, right.depth + Number(expression !== right.expression));
    const { markupOffset } = this.markup.token;
    this.markup.checkNesting(depth, at.start - markupOffset, at.end - markupOffset);
    this.#operands.push({ expression, depth });
  }

  #apply(spelling: string, operands: Expression[], range: Span): Expression {
    const { options } = this;
    if (options.operators)
      return call("applyOperator", [literal(spelling, range), ...operands], range, { waits: true });
    if (spelling === "not") return { type: "Not", operand: asCondition(operands[0]!, options), ...range };
    if (spelling !== "and" && spelling !== "or") {
      return call(COMPARISONS.get(spelling as Comparison)!, operands, range, { returns: "boolean", waits: true });
    }
    if (options.strictVariables)
      return call(spelling === "and" ? "both" : "either", operands, range, { returns: "boolean" });

    const [left, right] = operands as [Expression, Expression];
    const chain: LogicalExpression = this.#chains.has(right)
      ? (right as LogicalExpression)
      : { type: "Logical", operands: [asCondition(right, options)], operators: [], ...range };
    chain.operands.push(asCondition(left, options));
    chain.operators.push(spelling);
    chain.start = range.start;
    this.#chains.add(chain);
    return chain;
  }
}
