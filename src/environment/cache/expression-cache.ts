import type { CompilerOptions } from "../../analysis/language.js";
import { collectUsage } from "../../analysis/usage.js";
import { evaluate } from "../../interpreter/expressions/expression.js";
import { expressionFunction, valueFunction } from "../../interpreter/functions.js";
import type { InterpreterHost } from "../../interpreter/host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import type { Expression } from "../../parser/ast.js";
import { Markup } from "../../parser/grammar.js";
import { openSource, parseExpression } from "../../parser/parser.js";
import { LiquidSyntaxError } from "../../runtime/errors/classes.js";
import { locate } from "../../runtime/errors/locate.js";
import type { Context, IsolatedFunction, SharedFunction } from "../../runtime/render/context.js";
import type { ExpressionCompiler } from "../../runtime/render/invoke.js";
import { copyString } from "../../runtime/text/code-points.js";
import { MarkupError, quoted } from "../../source/diagnostics.js";
import { originOf, type Source } from "../../source/source.js";
import type { Mode } from "../tiers/modes.js";
import { LruCache } from "./lru.js";

/** Data can supply an expression, so a long one is not kept beyond its render. */
const MAX_CACHED_LENGTH = 1000;
const MAX_CACHED_COUNT = 100;

const NO_USAGE = /* @__PURE__ */ collectUsage([], new Map(), () => false);

interface ParsedExpression {
  expression: Expression;
  interpreter: Interpreter;
}

/** Expressions that stand in no template: those that tags and filters get as text, and those given to `evaluate`. */
export class ExpressionCache {
  readonly #parsed = new LruCache<ParsedExpression>(MAX_CACHED_COUNT);

  constructor(private readonly configuration: { compiler: CompilerOptions }) {}

  /** For a running template. The function takes its caller's scope, and its errors the caller's location. */
  compilerFor(mode: Mode): ExpressionCompiler {
    return (context: Context, text: string): SharedFunction => {
      const { expression, interpreter } = this.#parse(text, mode, context, (error) => {
        return new LiquidSyntaxError(`in the expression ${quoted(text)}: ${error.message}`);
      });
      return expressionFunction(interpreter, (call) => evaluate(expression, call));
    };
  }

  /** A function that is run as a page is, and hands the value to `receive`. Its errors point into the expression. */
  pageFunction(text: string, mode: Mode, receive: (value: unknown) => void): IsolatedFunction {
    if (typeof text !== "string") throw new TypeError(`an expression must be a string, not ${typeof text}`);
    const { expression, interpreter } = this.#parse(text, mode, undefined, (error, source) =>
      locate(new LiquidSyntaxError(error.message), source.place(error.range)),
    );
    return valueFunction(interpreter, expression, receive);
  }

  #parse(
    text: string,
    mode: Mode,
    context: Context | undefined,
    toError: (error: MarkupError, source: Source) => Error,
  ): ParsedExpression {
    const options = this.configuration.compiler;
    const key = `${mode.slot} ${text}`;
    const cached = this.#parsed.get(key);
    if (cached?.interpreter.options === options) return cached;

    context?.budget?.checkClock();
    const source = openSource(copyString(text), originOf("<expression>"), options);
    try {
      const token = { markup: source.text, markupOffset: 0, closed: true, start: 0, end: text.length };
      const expression = parseExpression(new Markup(source, options, token));
      const parsed = {
        expression,
        interpreter: new Interpreter(source, [], NO_USAGE, options, mode, this.#host(mode)),
      };
      if (text.length < MAX_CACHED_LENGTH) this.#parsed.set(copyString(key), parsed);
      return parsed;
    } catch (error) {
      throw error instanceof MarkupError ? toError(error, source) : error;
    }
  }

  /** An expression has no tags, so all that it can ask for is another expression. */
  #host(mode: Mode): InterpreterHost {
    return { compileExpression: this.compilerFor(mode) } as InterpreterHost;
  }
}
