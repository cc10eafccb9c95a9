import type { Context, Macro, SharedFunction } from "../render/context.js";
import { LiquidError } from "../errors/classes.js";
import { evaluate } from "../render/invoke.js";
import { createFrame, createScope, type Scope } from "../scope/scope.js";
import { andThen, type MaybePromise } from "../values/resolve.js";
import { newVariables } from "../scope/variables.js";

export function defineMacro(scope: Scope, name: string, parameters: Macro["parameters"], body: SharedFunction): void {
  (scope.frame.macros ??= new Map()).set(name, { parameters, body });
}

export function findMacro(scope: Scope, name: string): Macro {
  const macro = scope.frame.macros?.get(name);
  if (!macro) throw new LiquidError(`there is no macro "${name}"`, { code: "undefined-macro" });
  return macro;
}

/** The isolated scope of one call. A default is evaluated only when it is needed, among the caller's variables. */
export function macroScope(
  context: Context,
  caller: Scope,
  { parameters }: Macro,
  args: readonly unknown[],
  keywords: Readonly<Record<string, unknown>>,
): MaybePromise<Scope> {
  const variables = newVariables();
  const surplus = new Map(Object.entries(keywords));
  variables.args = args.slice(parameters.length);
  variables.kwargs = surplus;

  const frame = createFrame(variables, caller.frame.isolated);
  frame.macros = caller.frame.macros;

  let bound: MaybePromise<unknown>;
  parameters.forEach(([name, fallback], index) => {
    const given = surplus.has(name) ? surplus.get(name) : args.at(index);
    const isGiven = surplus.delete(name) || index < args.length;
    bound = andThen(bound, () =>
      andThen(isGiven || !fallback ? given : evaluate(context, fallback, caller, 0), (value) => {
        variables[name] = value ?? null;
      }),
    );
  });
  return andThen(bound, () => createScope(frame));
}
