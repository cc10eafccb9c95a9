import type { Context, SharedFunction } from "../render/context.js";
import { LiquidError, LiquidSyntaxError } from "../errors/classes.js";
import { evaluate, type ExpressionCompiler } from "../render/invoke.js";
import { lookupComputed, type Scope } from "../scope/scope.js";
import { readSegment } from "../values/members.js";
import { andThen, type MaybePromise } from "../values/resolve.js";
import { keywordsToHost, operandsToHost } from "./context.js";

// How a custom tag gets values: from its arguments, and from `evaluate`.

/** The expressions that were compiled with a tag, and the means to compile others. */
export interface TagExpressions {
  expressions: [source: string, fn: SharedFunction][];
  compileExpression: ExpressionCompiler | null;
}

type Arguments = [unknown[], Record<string, unknown>];

/**
 * Arguments are evaluated before the tag runs, because a getter cannot wait and the body may change the variables. Many
 * tags read only their markup, so a failure counts only when the arguments are read.
 */
export function argumentReader(
  context: Context,
  scope: Scope,
  depth: number,
  fn: SharedFunction | string,
): MaybePromise<() => Arguments> {
  if (typeof fn === "string") {
    return () => {
      throw new LiquidSyntaxError(fn);
    };
  }
  const failing = (error: unknown) => (): never => {
    throw error;
  };
  try {
    const reader = andThen(evaluate(context, fn, scope, depth) as MaybePromise<Arguments>, ([args, keywords]) =>
      andThen(operandsToHost(context, args), (plain) => {
        const values: Arguments = [plain, keywordsToHost(context, keywords)];
        return () => values;
      }),
    );
    return reader instanceof Promise ? reader.catch(failing) : reader;
  } catch (error) {
    return failing(error);
  }
}

export function evaluateSource(
  context: Context,
  scope: Scope,
  depth: number,
  tag: TagExpressions,
  written: string,
): unknown {
  if (typeof written !== "string") throw new TypeError("evaluate takes the text of an expression");
  const source = written.trim();
  const fn = tag.expressions.find(([known]) => known === source)?.[1] ?? tag.compileExpression?.(context, source);
  if (fn) return evaluate(context, fn, scope, depth);
  // Without a parser, a dotted path can still be followed.
  if (!/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(source) || /^(?:true|false|nil|null|empty|blank)$/.test(source)) {
    throw new LiquidError(`"${source}" was not compiled with the template; list it in the tag's "reads"`);
  }
  const [root, ...keys] = source.split(".");
  return keys.reduce(
    (object, key) => andThen(object, (resolved) => readSegment(context, resolved, key)),
    lookupComputed(context, scope, root),
  );
}
