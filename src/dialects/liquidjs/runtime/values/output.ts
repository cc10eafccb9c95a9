import { kindOf } from "../../../../runtime/brands.js";
import { checked, descend } from "../../../../runtime/limits/checks.js";
import type { Context } from "../../../../runtime/render/context.js";
import type { Scope } from "../../../../runtime/scope/scope.js";
import { dropContext } from "../../../../runtime/values/drop-context.js";
import { andThen } from "../../../../runtime/values/resolve.js";
import { settingsOf } from "../settings.js";
import { stringify } from "./convert.js";
import { awaitResult, awaitValue, toValue } from "./drops.js";
import { unmarkMissing } from "./keywords.js";

/** How a value prints under the environment's `autoescape`. */
export function toEscapedOutput(context: Context, value: unknown, depth = 0): string {
  if (kindOf(value) === "safe") return String(value);
  if (!Array.isArray(value)) return context.settings.escape!(stringify(context, value));
  let text = "";
  for (const item of value) text = checked(context, text + toEscapedOutput(context, item, descend(context, depth)));
  return text;
}

/** Waits for a value that is about to be printed. LiquidJS does not look for promises inside it. */
export function resolveDeeply(context: Context, value: unknown): unknown {
  if (typeof value !== "object") return value;
  return andThen(value, (resolved) => (kindOf(resolved) ? resolved : awaitValue(context, resolved)));
}

/** For a function as the `outputEscape` option. */
export function escapeOutput(context: Context, value: unknown): unknown {
  const { outputEscape } = settingsOf(context);
  return awaitResult(context, outputEscape!(unmarkMissing(value)));
}

/** The name of a partial that has outputs in it. */
export function interpolate(context: Context, ...parts: unknown[]): string {
  return stringify(context, parts);
}

/** In a render's `registers` under `keepOutputType`: the value that was printed last, and its text. */
const LAST_OUTPUT: unique symbol = /* @__PURE__ */ Symbol.for("liquid-compiler.last-output");

interface Registers {
  [LAST_OUTPUT]?: { value: unknown; text: string };
}

function registersOf(context: Context): Registers {
  return dropContext(context).registers;
}

export function noteOutput(context: Context, printed: unknown): unknown {
  registersOf(context)[LAST_OUTPUT] = { value: toValue(printed), text: stringify(context, printed) };
  return printed;
}

/** The result of a render under `keepOutputType`: the value that it printed, if it printed nothing else. */
export function withOutputType(output: string, registers: object | undefined): unknown {
  const last = (registers as Registers | undefined)?.[LAST_OUTPUT];
  return last?.text === output ? last.value : output;
}

/** What a `capture` has just stored, with the type that `keepOutputType` keeps. */
export function capturedValue(context: Context, { frame }: Scope, name: string): unknown {
  const text = frame.assigned[name];
  return typeof text === "string" ? withOutputType(text, registersOf(context)) : text;
}
