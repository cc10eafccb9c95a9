import { ERROR, isObject } from "../brands.js";
import type { ErrorCode } from "./codes.js";
import { IS_PACKAGE } from "../features.js";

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

/** A message can quote a value of any length, so only this much of each of its ends is kept. */
const KEPT_LENGTH = 300;

/** Any fault in parsing, loading or rendering a template. */
export class LiquidError extends Error {
  protected static errorName = "LiquidError";
  protected static defaultCode: ErrorCode = "invalid-value";

  /** What kind of fault this is. */
  declare code: ErrorCode;
  /** The message without its prefix and place. */
  declare detail: string;
  /** The name of the template or partial that holds the fault. */
  declare templateName: string | undefined;
  /** Where that template was loaded from. */
  declare path: string | undefined;
  /** From 1. */
  line: number | undefined;
  /** From 1, in code points. */
  declare column: number | undefined;
  /** The source text at fault. Precompiled output does not carry it. */
  declare markup: string | undefined;
  /** The source line with the fault underlined. Precompiled output does not carry it. */
  declare frame: string | undefined;
  /** The tags through which the template was reached, innermost first. */
  trace: TemplateLocation[] = [];

  constructor(text: string, options?: LiquidErrorOptions) {
    const detail = text.length > 2 * KEPT_LENGTH ? `${text.slice(0, KEPT_LENGTH)}…${text.slice(-KEPT_LENGTH)}` : text;
    super(`Liquid error: ${detail}`, options);
    Object.assign(this, { [ERROR]: true, name: new.target.errorName, code: new.target.defaultCode, detail });
    if (options?.code && Object.hasOwn(options, "code")) this.code = options.code;
  }
}

// Precompiled output has its own copy of these classes, and an application has to be able to recognise its errors.
if (IS_PACKAGE) {
  Object.defineProperty(LiquidError, Symbol.hasInstance, {
    value(this: typeof LiquidError, value: unknown): boolean {
      if (Object.prototype.isPrototypeOf.call(this.prototype, value as object)) return true;
      return (
        isLiquidError(value) &&
        (this === LiquidError || (Object.hasOwn(this, "errorName") && value.name === Reflect.get(this, "errorName")))
      );
    },
  });
}

/** True of an error from any copy of the runtime. */
export function isLiquidError(value: unknown): value is LiquidError {
  return !!(value as { [ERROR]?: true } | undefined)?.[ERROR];
}

/** A template that does not parse. */
export class LiquidSyntaxError extends LiquidError {
  protected static override errorName = "LiquidSyntaxError";
  protected static override defaultCode: ErrorCode = "syntax-error";

  constructor(detail: string, options?: LiquidErrorOptions) {
    super(detail, options);
    this.message = `Liquid syntax error: ${this.detail}`;
  }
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
  return String(isObject(thrown) ? (thrown as Error).message : thrown);
}
