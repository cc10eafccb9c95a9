import { declareAccessors } from "../codegen/accessors.js";
import { print } from "../codegen/compile.js";
import type { Dependency, Unit } from "../codegen/unit.js";
import type { Source, SourceRange } from "../lexer/source.js";
import type { Context } from "../runtime/context.js";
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

/**
 * A unit as a function in this process.
 *
 * Its accessors take the engine as long to compile as all the rest, and pay only once the engine optimises. So the same
 * code first runs with closures in their place, and is instantiated again with the real ones when it has proved busy.
 */
export class LinkedUnit<Routine> {
  routine: Routine;
  /** Dropped when there is nothing left to improve. */
  #recipe: { parameters: string[]; values: unknown[]; body: string; accessors: Unit["accessors"] } | undefined;
  #heat = 0;

  /** The unit's last declaration is the function to give. */
  constructor(unit: Unit, services: Services) {
    const { declarations, dependencies, accessors } = unit;
    const parameters: string[] = [...unit.helpers, ...dependencies.map(({ local }) => local.name)];
    const values = [
      ...[...unit.helpers].map((name) => HELPERS[name]),
      ...dependencies.map(({ dependency }) => provide(dependency, unit, services)),
    ];
    // The parentheses tell the engine to compile the function at once, and not to skim it first.
    const body = `${print(declarations.slice(0, -1))}return (${print(declarations.slice(-1))});`;
    this.#recipe = { parameters, values, body, accessors };
    const readerNames = [...accessors.values()].map(({ name }) => name);
    const readers = [...accessors.keys()].map(readerOf);
    this.routine = instantiate([...parameters, ...readerNames], body, [...values, ...readers]);
  }

  /** Gives the function for a use that counts as `heat` calls. */
  use(heat: number): Routine {
    if (this.#recipe && (this.#heat += heat) > BUSY) {
      const { parameters, values, body, accessors } = this.#recipe;
      this.#recipe = undefined;
      // V8 shares the code of equal sources, and then no longer treats what the closure holds as constant.
      this.routine = instantiate(parameters, `${print(declareAccessors(accessors))}${body}//${serial++}`, values);
    }
    return this.routine;
  }
}

/** In calls of a partial. A render of a page counts for many, so that the second instance comes with its ninth. */
const BUSY = 256;
export const PAGE_HEAT = 32;

let serial = 0;

function instantiate<Routine>(parameters: string[], body: string, values: unknown[]): Routine {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the compiler's back end
  const create = new Function(parameters.join(), `"use strict";${body}`) as (...values: unknown[]) => Routine;
  return create(...values);
}

function readerOf(key: string): (context: Context, object: unknown) => unknown {
  return (context, object) => helpers.readKey(context, object, key);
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
