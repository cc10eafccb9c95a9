import { memo, type Context } from "../render/context.js";
import { LiquidError } from "./classes.js";
import { spend } from "../limits/checks.js";
import { locate, type Locator, type ErrorLocation } from "./locate.js";
import { textOf } from "../values/primitive.js";

type Caller = (() => ErrorLocation) | undefined;

interface Recovery {
  /** The tags that led to the current partial, by depth. A handled error never reaches them, so they are noted beforehand. */
  callers: Caller[];
  /** What `onError` threw. It ends the render, and must not be handled again by each enclosing tag. */
  fatal: Set<unknown>;
}

function recoveryOf(context: Context): Recovery {
  return memo(context, recoveryOf, () => ({ callers: [], fatal: new Set() }));
}

export function noteCaller(context: Context, depth: number, locator: Locator, locationId: number): void {
  const { callers } = recoveryOf(context);
  callers.length = depth;
  callers[depth] = () => locator(locationId);
}

/** `tolerance: "lax"`: the failed node prints nothing. */
export function ignore(context: Context, thrown: unknown, place: ErrorLocation): LiquidError {
  const { callers, fatal } = recoveryOf(context);
  if (fatal.has(thrown)) throw thrown;
  const error = locate(thrown, place);
  if (error.code === "limit-exceeded") {
    addCallers(error, callers);
    fatal.add(error);
    throw error;
  }
  // Creating an error takes as long as hundreds of iterations.
  spend(context, 256);
  return error;
}

/** `tolerance: "warn"`: gives the text to print in place of the failed node. */
export function warn(context: Context, thrown: unknown, place: ErrorLocation, depth: number): unknown {
  const { callers, fatal } = recoveryOf(context);
  callers.length = depth;
  const error = ignore(context, thrown, place);
  addCallers(error, callers);
  try {
    const replacement = (context.options.onError ?? context.settings.onError ?? warnOnConsole)(error);
    return textOf(replacement) === undefined ? "" : replacement;
  } catch (rethrown) {
    fatal.add(rethrown);
    throw rethrown;
  }
}

function warnOnConsole(error: LiquidError): void {
  console.warn(error.message);
}

function addCallers(error: LiquidError, callers: Caller[]): void {
  for (const caller of callers.filter(Boolean).reverse()) locate(error, caller!());
}
