import { LimitError, LiquidError, messageOf, type TemplateLocation } from "./errors.js";

export interface Place extends TemplateLocation {
  /** What a message calls the template. */
  label: string;
  path?: string | undefined;
  markup?: string;
  frame?: string;
}

/** Turns a site, the small number that generated code keeps in a local, into a place in its template. */
export type Locator = (site: number) => Place;

/** The locator of a precompiled template. `positions` holds a line and a column for each site. */
export function locator(templateName: string, positions: readonly number[]): Locator {
  return (site) => ({
    label: templateName,
    templateName,
    line: positions[site * 2]!,
    column: positions[site * 2 + 1]!,
  });
}

export function asLiquidError(cause: unknown): LiquidError {
  if (cause instanceof LiquidError) return cause;
  const message = messageOf(cause);
  // The engine's own limits come first when ours are set very high, or not at all.
  const exhausted = cause instanceof RangeError && /(call stack)|Invalid string length/.exec(message);
  return exhausted
    ? new LimitError(exhausted[1] ? "contextDepth" : "outputSize", message)
    : new LiquidError(message, { code: "host-error", cause });
}

/** Gives an error its place or, when a partial has done so already, adds the caller to its trace. */
export function locate(thrown: unknown, { label, ...place }: Place): LiquidError {
  const error = asLiquidError(thrown);
  const { templateName, line, column } = place;
  if (error.line) {
    error.trace.push({ templateName, line, column });
  } else {
    Object.assign(error, place);
    const kind = error.name === "LiquidSyntaxError" ? "syntax error" : "error";
    error.message = `Liquid ${kind} (${label}:${line}:${column}): ${error.detail}`;
  }
  return error;
}
