import { kindOf } from "../brands.js";
import type { Context } from "../render/context.js";
import { toEscapedText } from "../text/escape.js";
import { descend } from "../limits/checks.js";
import { isList, withResolvedItems } from "../values/collections.js";
import { SafeString } from "../values/safe.js";
import { andThen, resolveValueSync } from "../values/resolve.js";

// Under autoescape, the string filters are called through these wrappers, and so need not know about safe strings.

type Filter = (context: Context, ...operands: unknown[]) => unknown;

/**
 * Runs a string filter under autoescape. When one operand is escaped text, the others are escaped to match it and the
 * result is marked safe, so that all text is escaped exactly once.
 */
export function withSafeOperands(context: Context, filter: Filter, ...operands: unknown[]): unknown {
  if (!operands.some(isSafe)) return filter(context, ...operands);
  const escaped = operands.map((operand) =>
    operand == null || typeof operand === "number" ? operand : toEscapedText(context, operand),
  );
  const result = filter(context, ...escaped);
  const mark = (text: unknown): unknown => (typeof text === "string" ? new SafeString(text) : text);
  return Array.isArray(result) ? result.map(mark) : mark(result);
}

/** `withSafeOperands` for the filters that only cut their input, whose arguments never reach the result unescaped. */
export function withSafeInput(context: Context, filter: Filter, input: unknown, ...args: unknown[]): unknown {
  return isSafe(input) ? withSafeOperands(context, filter, input, ...args) : filter(context, input, ...args);
}

/** `withSafeOperands` for the filters that join the items of a list. */
export function withSafeItems(context: Context, filter: Filter, input: unknown, ...args: unknown[]): unknown {
  if (!isList(input)) return withSafeOperands(context, filter, input, ...args);
  return withResolvedItems(context, input, (items) => {
    const holdsSafe = (value: unknown, depth: number): boolean =>
      Array.isArray(value) ? value.some((item) => holdsSafe(item, descend(context, depth))) : isSafe(value);
    if (!holdsSafe([items, args], 0)) return filter(context, items, ...args);
    const escape = (value: unknown): unknown =>
      Array.isArray(value)
        ? value.map((item) => escape(resolveValueSync(context, item)))
        : toEscapedText(context, value);
    const joined = filter(context, escape(items), ...args.map((arg) => toEscapedText(context, arg)));
    return andThen(joined, (text) => new SafeString(text as string));
  });
}

function isSafe(value: unknown): boolean {
  return kindOf(value) === "safe";
}
