import { FilterError } from "../../../runtime/errors/classes.js";
import type { ItemEvaluator } from "../../../runtime/filters/extra/item-evaluator.js";
import { checkDepth, spend } from "../../../runtime/limits/checks.js";
import { toNumeric } from "../../../runtime/numbers/convert.js";
import type { Context } from "../../../runtime/render/context.js";
import { bind, lookupComputed, type Scope } from "../../../runtime/scope/scope.js";
import { compare, contains, equalsWaiting, isTruthy } from "../../../runtime/values/compare.js";
import { readIndex, readSegment, unlessText } from "../../../runtime/values/members.js";
import { andThen, type MaybePromise } from "../../../runtime/values/resolve.js";
import { findItem } from "../../../runtime/values/collections.js";
import { toText } from "../../../runtime/values/to-text.js";

// Sites often build the condition of `where_exp` as text. Precompiled output has no parser, so it is read here.

type Evaluator = (scope: Scope) => unknown;

const TOKEN = /[=!<>]=|<>|"[^"]*"|'[^']*'|-?\d+(?:\.\d+)?|[a-z_][\w-]*\??|\S/gi;
const NAME = /^[a-z_]/i;
const OPERATOR = /^(?:[=!<>]=|<>|[<>]|contains)$/;
const KEYWORDS: Readonly<Record<string, unknown>> = {
  true: true,
  false: false,
  nil: null,
  null: null,
  empty: "",
  blank: "",
};

/** The test of `where_exp` or `find_exp`, for a condition that is known only in a render. */
export function conditionEvaluator(context: Context, scope: Scope, name: unknown, condition: unknown): ItemEvaluator {
  const variable = toText(context, name);
  const test = new ConditionReader(context, toText(context, condition)).read();
  return (item) => {
    context.budget?.spendIteration(8);
    return test(bind(scope, variable, item));
  };
}

class ConditionReader {
  readonly #tokens: readonly string[];
  #index = 0;

  constructor(
    private readonly context: Context,
    private readonly text: string,
  ) {
    this.#tokens = text.match(TOKEN) ?? [];
  }

  read(): Evaluator {
    const clauses: { test: Evaluator; next: string | undefined }[] = [];
    do {
      clauses.push({ test: this.#comparison(), next: this.#accept(/^(?:and|or)$/) });
    } while (clauses.at(-1)!.next);
    if (this.#index < this.#tokens.length) throw this.#unexpected();

    // Operands group from the right, so the first that is false before `and`, or true before `or`, decides.
    return (scope) => {
      let holds = false;
      const decider = findItem(this.context, clauses, ({ test, next }) =>
        andThen(test(scope), (value) => (holds = isTruthy(value)) === (next === "or")),
      );
      return andThen(decider, () => holds);
    };
  }

  #comparison(): Evaluator {
    const left = this.#value(0);
    const operator = this.#accept(OPERATOR);
    if (!operator) return left;
    const right = this.#value(0);
    return (scope) =>
      andThen(left(scope), (a) => andThen(right(scope), (b) => applyOperator(this.context, operator, a, b)));
  }

  #value(depth: number): Evaluator {
    const { context } = this;
    const token = this.#accept(/^(?:["'].|-?\d|[a-z_])/is);
    if (!token) throw this.#unexpected();
    if (!NAME.test(token)) {
      const constant = /^["']/.test(token) ? token.slice(1, -1) : toNumeric(context, token);
      return () => constant;
    }
    const keys: (string | Evaluator)[] = [];
    for (let mark; (mark = this.#accept(/^[.[]$/));) {
      keys.push(mark === "." ? this.#expect(NAME) : this.#value(checkDepth(context, depth + 1)));
      if (mark === "[") this.#expect(/^]$/);
    }
    if (keys.length === 0 && Object.hasOwn(KEYWORDS, token)) return () => KEYWORDS[token];
    return (scope) => {
      spend(context, keys.length);
      return keys.reduce<unknown>(
        (pending, key) => andThen(pending, (object) => readStep(context, object, key, scope)),
        lookupComputed(context, scope, token),
      );
    };
  }

  #accept(pattern: RegExp): string | undefined {
    return pattern.test(this.#tokens.at(this.#index) ?? "") ? this.#tokens[this.#index++] : undefined;
  }

  #expect(pattern: RegExp): string {
    const token = this.#accept(pattern);
    if (!token) throw this.#unexpected();
    return token;
  }

  #unexpected(): FilterError {
    const token = this.#tokens.at(this.#index);
    const found = token === undefined ? "end" : JSON.stringify(token.slice(0, 100));
    return new FilterError(`unexpected ${found} in the condition ${JSON.stringify(this.text.slice(0, 100))}`);
  }
}

function readStep(context: Context, object: unknown, key: string | Evaluator, scope: Scope): unknown {
  if (typeof key !== "string") return andThen(key(scope), (index) => readIndex(context, object, index));
  return readSegment(context, key === "size" ? object : unlessText(object), key);
}

function applyOperator(context: Context, operator: string, left: unknown, right: unknown): MaybePromise<boolean> {
  if (operator === "contains") return contains(context, left, right);
  if (operator === "==" || operator === "!=" || operator === "<>") {
    return andThen(equalsWaiting(context, left, right), (isEqual) => isEqual === (operator === "=="));
  }
  const order = compare(context, left, right);
  return operator === "<" ? order < 0 : operator === "<=" ? order <= 0 : operator === ">" ? order > 0 : order >= 0;
}
