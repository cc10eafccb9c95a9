import type { ErrorCode } from "./codes.js";
import { FilterError, LiquidError, LiquidSyntaxError, UnknownFilterError } from "./classes.js";

// These throw the errors that are known at compile time, when a render reaches the faulty node.

export function fail(code: ErrorCode, detail: string): never {
  if (code === "undefined-filter") throw new UnknownFilterError(detail, { code });
  throw new (code === "filter-arguments" ? FilterError : LiquidError)(detail, { code });
}

/** Throws the syntax error of a node that failed to parse. */
export function failSyntax(code: ErrorCode, detail: string): never {
  throw new LiquidSyntaxError(detail, { code });
}
