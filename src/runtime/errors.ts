import { ERROR } from "./brands.js";
import type { ErrorCode } from "./codes.js";

/** A place in a template. Lines and columns count from 1, columns in code points. */
export interface TemplateLocation {
  templateName: string | undefined;
  line: number;
  column: number;
}

/** What an error can be given besides its message. */
export interface LiquidErrorOptions {
  code?: ErrorCode;
  cause?: unknown;
}

/** The name of a limit in the `limits` option. */
export type LimitName =
  | "sourceSize"
  | "nestingDepth"
  | "contextDepth"
  | "loopIterations"
  | "outputSize"
  | "localNamespace"
  | "valueSize"
  | "time";

/** Any fault in parsing, loading or rendering a template. */
export class LiquidError extends Error {
  protected static errorName = "LiquidError";
  protected static defaultCode: ErrorCode = "invalid-value";

  /** What kind of fault this is. */
  declare code: ErrorCode;
  /** The message without its prefix and place. */
  declare detail: string;
  /** The name of the template or partial that holds the fault. */
  templateName: string | undefined;
  /** Where that template was loaded from. */
  path: string | undefined;
  /** From 1. */
  line: number | undefined;
  /** From 1, in code points. */
  column: number | undefined;
  /** The source text at fault. Precompiled output does not carry it. */
  markup: string | undefined;
  /** The source line with the fault underlined. Precompiled output does not carry it. */
  frame: string | undefined;
  /** The tags through which the template was reached, innermost first. */
  trace: TemplateLocation[] = [];

  constructor(detail: string, options?: LiquidErrorOptions) {
    super(`Liquid error: ${detail}`, options);
    Object.assign(this, { [ERROR]: true, name: new.target.errorName, detail });
    this.code = options && Object.hasOwn(options, "code") && options.code ? options.code : new.target.defaultCode;
  }

  /** Also recognises errors from another copy of the runtime, such as the one in precompiled output. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    const error = value as (Error & { [ERROR]?: true }) | undefined;
    return (
      super[Symbol.hasInstance](value) ||
      (!!error?.[ERROR] &&
        (this === LiquidError || (Object.hasOwn(this, "errorName") && error.name === this.errorName)))
    );
  }
}

/** A template that does not parse. */
export class LiquidSyntaxError extends LiquidError {
  protected static override errorName = "LiquidSyntaxError";
  protected static override defaultCode: ErrorCode = "syntax-error";
}

/** A missing variable or property, where the `undefined` option forbids it. */
export class UndefinedError extends LiquidError {
  protected static override errorName = "UndefinedError";
  protected static override defaultCode: ErrorCode = "undefined-variable";
}

/** A filter that is not registered. */
export class UnknownFilterError extends LiquidError {
  protected static override errorName = "UnknownFilterError";
  protected static override defaultCode: ErrorCode = "undefined-filter";
}

/** A filter that was given what it cannot work with, or that threw. */
export class FilterError extends LiquidError {
  protected static override errorName = "FilterError";
  protected static override defaultCode: ErrorCode = "filter-error";
}

/** A template or partial that the loader does not have. */
export class TemplateNotFoundError extends LiquidError {
  protected static override errorName = "TemplateNotFoundError";
  protected static override defaultCode: ErrorCode = "missing-partial";
}

/** A limit was reached. It is thrown whatever the `tolerance`. */
export class LimitError extends LiquidError {
  protected static override errorName = "LimitError";
  protected static override defaultCode: ErrorCode = "limit-exceeded";

  /** The limit that was reached. */
  declare limit: LimitName;

  constructor(limit: LimitName, detail: string, options?: LiquidErrorOptions) {
    super(`${limit} limit exceeded: ${detail}`, options);
    this.limit = limit;
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** For generated code, which knows at compile time that reaching a place is an error. */
export function fail(code: ErrorCode, detail: string): never {
  const Fault =
    code === "undefined-filter" ? UnknownFilterError : code === "filter-arguments" ? FilterError : LiquidError;
  throw new Fault(detail, { code });
}
