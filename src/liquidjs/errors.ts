import { isObject } from "../runtime/brands.js";
import { isInstanceInAnyCopy } from "../runtime/copies.js";
import type { Token } from "./tokens/token.js";

/** The property by which LiquidJS recognises its errors. A plugin that imports LiquidJS then passes ours on as they are. */
const ERROR_CLASS = "__liquidClass__";

const LINES_BEFORE = 2;
const LINES_AFTER = 3;

/** A fault at a place in a template. Its message ends with the file, the line and the column. */
export abstract class LiquidError extends Error {
  /** @internal */
  static readonly liquidClassId: string = "liquidjs.LiquidError";
  /** @internal */
  static override [Symbol.hasInstance] = isInstanceInAnyCopy;

  /** Where the fault is. */
  declare token: Token;
  /** The lines around the fault, numbered, with a mark under it. */
  declare context: string;
  /** What was thrown at that place. */
  declare originalError?: Error;

  constructor(cause: Error | string, token: Token) {
    const [line, column] = token.getPosition();
    const file = token.file ? `, file:${token.file}` : "";
    super(`${typeof cause === "string" ? cause : cause.message}${file}, line:${line}, col:${column}`);
    const originalError = typeof cause === "string" ? undefined : cause;
    // A logger that lists an error's fields must not print the whole source.
    for (const [key, value] of Object.entries({ token, originalError, context: excerpt(token.input, line, column) })) {
      Object.defineProperty(this, key, { value, writable: true, configurable: true });
    }
  }

  /** Also true of an error from another copy of this package, or from LiquidJS itself. */
  static is(value: unknown): value is LiquidError {
    return isObject(value) && Reflect.get(value, ERROR_CLASS) === "LiquidError";
  }

  /** Sets the name, and puts the excerpt and the original error into the stack, which is what most loggers print. */
  protected describe(name: string): void {
    this.name = name;
    const frames = this.stack?.slice(this.stack.indexOf(this.message) + this.message.length) ?? "";
    const original = this.originalError ? `\nFrom ${this.originalError.stack}` : "";
    this.stack = `${this.message}\n${this.context}\n${name}: ${this.message}${frames}${original}`;
  }

  /** @internal */
  get [ERROR_CLASS](): string {
    return "LiquidError";
  }
}

function excerpt(source: string, line: number, column: number): string {
  const first = Math.max(line - LINES_BEFORE, 1);
  const lines = source.split("\n", line + LINES_AFTER).slice(first - 1);
  const width = String(first + lines.length - 1).length;
  return lines
    .map((text, index) => {
      const gutter = `${first + index === line ? ">>" : "  "} ${String(first + index).padStart(width)}| `;
      return gutter + text + (first + index === line ? `\n${"^".padStart(gutter.length + column)}` : "");
    })
    .join("\n");
}

/** Markup that cannot be read. */
export class TokenizationError extends LiquidError {
  /** @internal */
  static override readonly liquidClassId: string = "liquidjs.TokenizationError";

  constructor(message: string, token: Token) {
    super(message, token);
    this.describe("TokenizationError");
  }
}

/** A tag or a filter that is unknown, a block that is not closed, or what a custom tag threw while it was parsed. */
export class ParseError extends LiquidError {
  /** @internal */
  static override readonly liquidClassId: string = "liquidjs.ParseError";

  constructor(cause: Error, token: Token) {
    super(cause, token);
    this.describe("ParseError");
  }
}

/** A fault in a render. `originalError` is what a filter, a tag or the data threw. */
export class RenderError extends LiquidError {
  /** @internal */
  static override readonly liquidClassId: string = "liquidjs.RenderError";

  constructor(cause: Error, template: { token: Token }) {
    super(cause, template.token);
    this.describe("RenderError");
  }

  /** Also true of one from another copy of this package, or from LiquidJS itself. */
  static override is(value: unknown): value is RenderError {
    return LiquidError.is(value) && value.name === "RenderError";
  }
}

/** A missing variable under `strictVariables`. `originalError.variableName` is its path. */
export class UndefinedVariableError extends LiquidError {
  /** @internal */
  static override readonly liquidClassId: string = "liquidjs.UndefinedVariableError";

  constructor(cause: Error, token: Token) {
    super(cause, token);
    this.describe("UndefinedVariableError");
  }
}

/** All the faults of a parse or a render, under `catchAllErrors`. */
export class LiquidErrors extends LiquidError {
  constructor(
    /** In the order in which they were met. */
    public errors: LiquidError[],
  ) {
    super(errors[0]!, errors[0]!.token);
    const place = this.message.slice(errors[0]!.message.length);
    this.message = `${errors.length} error${errors.length > 1 ? "s" : ""} found${place}`;
    this.describe("LiquidErrors");
  }
}

/** A missing variable whose place in the template is not known yet. */
export class MissingVariableError extends Error {
  constructor(public variableName: string) {
    super(`undefined variable: ${variableName}`);
    this.name = "InternalUndefinedVariableError";
  }
}

/** What `assert` throws. */
export class AssertionError extends Error {
  /** @internal */
  static readonly liquidClassId: string = "liquidjs.AssertionError";
  /** @internal */
  static override [Symbol.hasInstance] = isInstanceInAnyCopy;

  constructor(message: string) {
    super(message);
    this.name = "AssertionError";
  }
}

/** Throws an `AssertionError` unless the condition is truthy. */
export function assert(condition: unknown, message?: string | (() => string)): asserts condition {
  if (condition) return;
  throw new AssertionError(
    typeof message === "function" ? message() : message || `expect ${String(condition)} to be true`,
  );
}

export function asError(thrown: unknown): Error {
  return isObject(thrown) && "message" in thrown ? (thrown as Error) : new Error(String(thrown), { cause: thrown });
}
