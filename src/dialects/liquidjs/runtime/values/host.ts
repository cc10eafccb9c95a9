import { callFilter as callHostFilter, type FilterFunction } from "../../../../runtime/extensions/filter.js";
import type { RenderContext } from "../../../../runtime/extensions/context.js";
import type { Context } from "../../../../runtime/render/context.js";
import { toHost as unwrap } from "../../../../runtime/values/host.js";
import { Keyword } from "./keywords.js";

// The application's code gets the plain value of a keyword.

function withoutKeyword(value: unknown): unknown {
  return value instanceof Keyword ? value.toLiquidValue() : value;
}

export function toHost(context: Context, value: unknown): unknown {
  return unwrap(context, withoutKeyword(value));
}

export function callFilter(
  context: Context,
  name: string,
  filter: FilterFunction,
  self: RenderContext | undefined,
  operands: unknown[],
): unknown {
  return callHostFilter(context, name, filter, self, operands.map(withoutKeyword));
}

/** A filter's `name: value` argument, which LiquidJS passes in its place among the others. */
export function namedArgument(_: Context, name: string, value?: unknown): [string, unknown] {
  return [name, withoutKeyword(value)];
}
