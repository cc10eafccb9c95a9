import { isLiquidError, LimitError, LiquidError, messageOf, type TemplateLocation } from "./classes.js";

export interface ErrorLocation extends TemplateLocation {
  /** What a message calls the template. */
  label: string;
  path?: string | undefined;
  markup?: string;
  frame?: string;
}

/** Turns a site, the small number that generated code keeps in a local, into a place in its template. */
export type Locator = (site: number) => ErrorLocation;

/** The locator of a precompiled template, whose sites are their positions: `column * lineBound + line`. */
export function locator(templateName: string, lineBound: number): Locator {
  return (site) => ({
    label: templateName,
    templateName,
    line: site % lineBound,
    column: Math.floor(site / lineBound),
  });
}

/**
 * The engine's own limits come first when ours are set very high, or not at all. With the stack used up, the error is
 * passed on untouched as far as the page: V8 ends the process if it has to compile a regular expression there.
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

/** Gives an error its place or, when a partial has done so already, adds the caller to its trace. */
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
