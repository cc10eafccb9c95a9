import { isLiquidError, LimitError, LiquidError, messageOf, type TemplateLocation } from "./classes.js";

export interface ErrorLocation extends TemplateLocation {
  /** What a message calls the template. */
  label: string;
  path?: string | undefined;
  markup?: string;
  frame?: string;
}

/** Turns a location id, the small number that generated code keeps in a local, into a location in its template. */
export type Locator = (locationId: number) => ErrorLocation;

/** The locator of a precompiled template, in which a location id is `column * lineBound + line`. */
export function locator(templateName: string, lineBound: number): Locator {
  return (locationId) => ({
    label: templateName,
    templateName,
    line: locationId % lineBound,
    column: Math.floor(locationId / lineBound),
  });
}

/**
 * Turns a stack overflow or an overlong string into a `LimitError`. They occur when our limits are very high or unset. A
 * stack overflow is rethrown up to the page, because V8 ends the process if it compiles a regular expression on a full stack.
 */
export function explainOverflow(thrown: unknown, depth: number): unknown {
  if (!(thrown instanceof RangeError)) return thrown;
  const { message } = thrown;
  if (!message.includes("call stack")) {
    return message === "Invalid string length" ? new LimitError("outputSize", message) : thrown;
  }
  if (depth > 0) throw thrown;
  return new LimitError("contextDepth", message);
}

export function asLiquidError(cause: unknown): LiquidError {
  return isLiquidError(cause) ? cause : new LiquidError(messageOf(cause), { code: "host-error", cause });
}

/** Gives an error its location. If a partial has done so already, it adds the caller to the error's trace instead. */
export function locate(cause: unknown, { label, ...place }: ErrorLocation): LiquidError {
  const error = asLiquidError(cause);
  const { templateName, line, column } = place;
  if (error.line) {
    error.trace.push({ templateName, line, column });
  } else {
    Object.assign(error, place).message = error.message.replace(":", () => ` (${label}:${line}:${column}):`);
  }
  return error;
}
