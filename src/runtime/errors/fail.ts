import type { ErrorCode } from "./codes.js";
import { FilterError, LiquidError, LiquidSyntaxError, UnknownFilterError } from "./classes.js";

// For generated code, which knows at compile time that reaching a place is an error.

export function fail(code: ErrorCode, detail: string): never {
  if (code === "undefined-filter") throw new UnknownFilterError(detail, { code });
  throw new (code === "filter-arguments" ? FilterError : LiquidError)(detail, { code });
}

/** Stands where a node failed to parse. */
export function failSyntax(code: ErrorCode, detail: string): never {
  throw new LiquidSyntaxError(detail, { code });
}
