import { range, rangeItems } from "../../dialects/liquidjs/runtime/helpers.js";
import { andThen, type MaybePromise } from "../../runtime/values/resolve.js";
import { assert, MissingVariableError, UndefinedVariableError } from "../errors.js";
import { run } from "../generators.js";
import { LITERALS, renderOf, toApplication, toValue } from "../rules.js";
import type { Context, FilterHost } from "../types.js";
import { TokenKind, type Token } from "./token.js";
import type {
  FilterArg,
  FilteredValueToken,
  FilterToken,
  LiteralToken,
  OperatorToken,
  PropertyAccessToken,
  QuotedToken,
  RangeToken,
} from "./value-tokens.js";

// A custom tag holds its arguments as tokens. These functions walk them, and give a promise only if they have to wait.

/** Maps in order, and waits for each result before it asks for the next. */
export function mapInTurn<Item>(items: readonly Item[], map: (item: Item) => unknown): MaybePromise<unknown[]> {
  const results: unknown[] = [];
  function proceed(): MaybePromise<unknown[]> {
    while (results.length < items.length) {
      const result = map(items[results.length]!);
      if (result instanceof Promise) return result.then((value) => results.push(value)).then(proceed);
      results.push(result);
    }
    return results;
  }
  return proceed();
}

/** The value of a token from `Tokenizer.readValue`. With `lenient`, a missing variable is no error. */
export function evalToken(token: Token | undefined, context: Context, lenient = false): unknown {
  if (!token) return undefined;
  switch (token.kind) {
    case TokenKind.PropertyAccess:
      return evalPath(token as PropertyAccessToken, context, lenient);
    case TokenKind.Range: {
      const { lhs, rhs } = token as RangeToken;
      const ends = mapInTurn([lhs, rhs], (end) => evalTokenValue(end, context));
      return andThen(ends, ([first, last]) => rangeItems(renderOf(context), range(renderOf(context), first, last)));
    }
    case TokenKind.FilteredValue: {
      const { initial, filters } = token as FilteredValueToken;
      const { liquid } = context;
      assert(liquid, "a group with filters needs a Context that was given the engine");
      const bound = filters.map((filter) => bindFilter(filter, liquid));
      return applyFilters(evalPostfix(initial.postfix, context, lenient), bound, context);
    }
    default:
      return (token as LiteralToken).content;
  }
}

/** `evalToken`, with a drop replaced by its `valueOf()`. */
export function evalTokenValue(token: Token | undefined, context: Context, lenient = false): unknown {
  return andThen(evalToken(token, context, lenient), (value) => run(toValue(value), !context.sync));
}

/** The value of a string. */
export function evalQuotedToken(token: QuotedToken): string {
  return token.content;
}

function evalPath(token: PropertyAccessToken, context: Context, lenient: boolean): unknown {
  const { variable, props } = token;
  function recover(error: unknown): null {
    if (!(error instanceof MissingVariableError)) throw error;
    if (lenient) return null;
    throw new UndefinedVariableError(error, token);
  }
  const read = (keys: unknown[]): unknown =>
    variable
      ? andThen(evalToken(variable, context, lenient), (object) => context._getFromScope(object, keys))
      : context._get(keys);
  try {
    const value = andThen(
      mapInTurn(props, (prop) => evalToken(prop, context)),
      read,
    );
    return value instanceof Promise ? value.catch(recover) : value;
  } catch (error) {
    return recover(error);
  }
}

/** Values with operators between them. Operators of one precedence group from the right. */
export class Expression {
  /** Its tokens, each operator after its operands. */
  readonly postfix: Token[] = [];

  constructor(tokens: Iterable<Token>) {
    const waiting: OperatorToken[] = [];
    for (const token of tokens) {
      if (!isOperator(token)) {
        this.postfix.push(token);
        continue;
      }
      while ((waiting.at(-1)?.getPrecedence() ?? -1) > token.getPrecedence()) this.postfix.push(waiting.pop()!);
      waiting.push(token);
    }
    this.postfix = this.postfix.concat(waiting.reverse());
  }

  /** Yield the result, or pass it to `toPromise`. With `lenient`, a missing variable is no error. */
  evaluate(context: Context, lenient = false): unknown {
    return evalPostfix(this.postfix, context, lenient);
  }

  /** Whether it has any token. */
  valid(): boolean {
    return this.postfix.length > 0;
  }
}

function isOperator(token: Token): token is OperatorToken {
  return token.kind === TokenKind.Operator;
}

function evalPostfix(postfix: readonly Token[], context: Context, lenient: boolean): unknown {
  assert(context, "unable to evaluate: context not defined");
  if (postfix.length === 1 && !isOperator(postfix[0]!)) return evalToken(postfix[0], context, lenient);
  const stack: unknown[] = [];
  function evalNext(token: Token): unknown {
    if (!isOperator(token)) return LITERALS.get(token.getText())?.keyword ?? evalToken(token, context, lenient);
    const right = stack.pop();
    const operands = token.operator === "not" ? [right, context] : [stack.pop(), right, context];
    return run(Reflect.apply(context.opts.operators[token.operator]!, undefined, operands), !context.sync);
  }
  const done = mapInTurn(postfix, (token) => andThen(evalNext(token), (value) => stack.push(value)));
  return andThen(done, () => toApplication(renderOf(context), stack[0]));
}

type Handler = (this: object, ...operands: unknown[]) => unknown;

/** One use of a filter. */
export class Filter {
  /** As it was written. */
  name: string;
  /** The tokens of its arguments. */
  args: FilterArg[];
  /** `outputEscape` leaves its result alone. */
  readonly raw: boolean;
  readonly #handler: Handler | undefined;

  /** Without a definition, the filter leaves its input as it is. */
  constructor(
    private readonly token: FilterToken,
    definition: unknown,
    private readonly liquid: FilterHost,
  ) {
    const { handler, raw = false } = (
      typeof definition === "function" ? { handler: definition } : (definition ?? {})
    ) as {
      handler?: Handler;
      raw?: boolean;
    };
    this.name = token.name;
    this.args = token.args;
    this.raw = raw;
    this.#handler = handler;
  }

  /** Applies it. Yield the result, or pass it to `toPromise`. */
  render(input: unknown, context: Context): unknown {
    const args = mapInTurn(this.args, (argument) =>
      Array.isArray(argument)
        ? andThen(evalToken(argument[1], context), (value) => [argument[0], value])
        : evalToken(argument, context),
    );
    const self = { context, token: this.token, liquid: this.liquid };
    return andThen(args, (values) =>
      this.#handler ? run(this.#handler.call(self, input, ...values), !context.sync) : input,
    );
  }
}

export function bindFilter(token: FilterToken, liquid: FilterHost): Filter {
  const definition = liquid.filters[token.name];
  assert(definition ?? !liquid.options.strictFilters, () => `undefined filter: ${token.name}`);
  return new Filter(token, definition, liquid);
}

export function applyFilters(input: unknown, filters: readonly Filter[], context: Context): unknown {
  return filters.reduce((value, filter) => andThen(value, (ready) => filter.render(ready, context)), input);
}
