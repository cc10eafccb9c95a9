import { printDensely } from "../../codegen/compile.js";
import type { Dependency, Unit } from "../../codegen/state/unit.js";
import type { Locator } from "../../runtime/errors/locate.js";
import type { Context } from "../../runtime/render/context.js";
import type { ExpressionCompiler } from "../../runtime/render/invoke.js";
import type { PartialFinder, ScopeMode } from "../../runtime/tags/partials.js";
import type { KeyReader } from "../../runtime/values/read.js";
import type { Source, Span } from "../../source/source.js";

/** What the environment does for generated code. */
export interface Services {
  findPartial: PartialFinder;
  /** `findPartial` for one name. */
  linkPartial(name: string, scopeMode: ScopeMode): (context: Context) => unknown;
  compileExpression: ExpressionCompiler;
}

let serial = 0;

/** Makes a unit's last declaration a function in this process. It reads keys through `readKey`. */
export function link<RenderFunction>(
  unit: Unit,
  services: Services,
  readKey: KeyReader = unit.options.helpers.readKey,
): RenderFunction {
  const { declarations, dependencies } = unit;
  const parameters: string[] = [];
  const values: unknown[] = [];
  for (const name of unit.helpers) {
    parameters.push(name);
    values.push(name === "readKey" ? readKey : unit.options.helpers[name]);
  }
  for (const { local, dependency } of dependencies) {
    parameters.push(local.name);
    values.push(provide(dependency, unit, services));
  }
  // The parentheses tell the engine to compile the function at once, and not to skim it first.
  const body = `${printDensely(declarations.slice(0, -1))}return (${printDensely(declarations.slice(-1))});`;
  // V8 shares the code of equal sources, and then no longer treats what the closure holds as constant.
  const mark = unit.favorsSpeed ? `//${serial++}` : "";
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the compiler's back end
  const create = new Function(parameters.join(), `"use strict";${body}${mark}`) as (
    ...values: unknown[]
  ) => RenderFunction;
  return create(...values);
}

function provide(dependency: Dependency, { source, locations, texts, options }: Unit, services: Services): unknown {
  switch (dependency.kind) {
    case "place":
      return locatorOf(source, locations);
    case "texts":
      return texts;
    case "findPartial":
    case "compileExpression":
      return services[dependency.kind];
    case "partial":
      return services.linkPartial(dependency.name, dependency.scopeMode);
    case "tag":
      return options.customTags.get(dependency.name);
    case "filter": {
      const signature = options.filters.get(dependency.name);
      return signature?.kind === "custom" ? signature.filter : undefined;
    }
  }
}

/** A function of its own, so that the closure does not keep the unit's syntax tree alive. */
function locatorOf(source: Source, locations: readonly Span[]): Locator {
  return (site) => source.place(locations[site]!);
}
