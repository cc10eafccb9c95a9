import type * as es from "estree";
import * as b from "../codegen/builders.js";
import { print } from "../codegen/compile.js";
import type { Dependency, Unit } from "../codegen/unit.js";
import type { Source, SourceRange } from "../lexer/source.js";
import * as helpers from "../runtime/helpers.js";
import type { ExpressionCompiler } from "../runtime/invoke.js";
import type { Locator } from "../runtime/locate.js";
import type { PartialFinder } from "../runtime/tags/partials.js";

/** What the environment does for generated code. */
export interface Services {
  findPartial: PartialFinder;
  compileExpression: ExpressionCompiler;
}

/** A plain copy, because reading from a module namespace is slow. */
const HELPERS = { ...helpers };

/** The body of a function of `helpers` and `linked`, which returns the unit's function `entry`. */
export function printFunctionBody(unit: Unit, entry: es.Identifier): string {
  const take = (from: string, names: es.Identifier[]): es.Statement[] =>
    names.length > 0 ? [b.constant(b.fields(names), b.id(from))] : [];
  return print([
    b.statement(b.literal("use strict")),
    ...take("helpers", [...unit.helpers].map(b.id)),
    ...take(
      "linked",
      unit.dependencies.map(({ local }) => local),
    ),
    ...unit.declarations,
    b.returns(entry),
  ]);
}

/** Turns a unit into a function in this process. */
export function link<Routine>(unit: Unit, entry: es.Identifier, services: Services): Routine {
  const linked = Object.fromEntries(
    unit.dependencies.map(({ local, dependency }) => [local.name, provide(dependency, unit, services)]),
  );
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the compiler's back end
  const instantiate = new Function("helpers", "linked", printFunctionBody(unit, entry)) as (
    ...args: object[]
  ) => Routine;
  return instantiate(HELPERS, linked);
}

function provide(dependency: Dependency, { source, sites, options }: Unit, services: Services): unknown {
  switch (dependency.kind) {
    case "place":
      return locatorOf(source, sites);
    case "findPartial":
    case "compileExpression":
      return services[dependency.kind];
    case "tag":
      return options.customTags.get(dependency.name);
    case "filter": {
      const signature = options.filters.get(dependency.name);
      return signature?.kind === "custom" ? signature.filter : undefined;
    }
    case "partial":
      throw new Error("only precompiled code imports its partials");
  }
}

/** A function of its own, so that the closure does not keep the unit's syntax tree alive. */
function locatorOf(source: Source, sites: readonly SourceRange[]): Locator {
  return (site) => source.place(sites[site]!);
}
