import { printDensely } from "../../codegen/compile.js";
import type { Dependency, Unit } from "../../codegen/state/unit.js";
import { messageOf } from "../../runtime/errors/classes.js";
import type { Locator } from "../../runtime/errors/locate.js";
import * as generatedCodeHelpers from "../../runtime/generated-code-helpers.js";
import { CodeGenerationBarred, type Job, type Services } from "./compiler.js";

/** The source text, bytecode, type feedback and machine code that V8 keeps, for each character of code. */
const BYTES_PER_CHARACTER = 6;

let serial = 0;

/** Makes a unit's last declaration a function in this process. */
export function link<Linked>(unit: Unit, job: Job): Linked {
  const { declarations, dependencies, options } = unit;
  const parameters: string[] = [];
  const values: unknown[] = [];
  for (const name of unit.helpers) {
    parameters.push(name);
    values.push(Reflect.get(Object.hasOwn(options.helpers, name) ? options.helpers : generatedCodeHelpers, name));
  }
  for (const { local, dependency } of dependencies) {
    parameters.push(local.name);
    values.push(provide(dependency, unit, job.services));
  }

  // The parentheses tell V8 to compile the function at once, and not to skim it first.
  const body = `${printDensely(declarations.slice(0, -1))}return (${printDensely(declarations.slice(-1))});`;
  // V8 shares the code of equal sources, and then no longer treats what the closure holds as constant.
  const mark = unit.favorsSpeed ? `//${serial++}` : "";
  const linked = runCode(parameters, body + mark, values) as Linked;
  job.retain(body.length * BYTES_PER_CHARACTER);
  return linked;
}

/** The one use of `new Function`. */
export function runCode(parameters: readonly string[], body: string, values: readonly unknown[]): unknown {
  let run: (...values: unknown[]) => unknown;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- this is the compiler's back end
    run = new Function(parameters.join(), `"use strict";${body}`) as typeof run;
  } catch (cause) {
    // Wrong code is a fault of the compiler, and a stack that is used up is one of the render. Hosts differ in the rest.
    if (cause instanceof SyntaxError || cause instanceof RangeError) throw cause;
    const remedy = 'set the option "execution" to "auto" or "interpret"';
    throw new CodeGenerationBarred(`this host does not allow new Function (${messageOf(cause)}); ${remedy}`, { cause });
  }
  return run(...values);
}

function provide(dependency: Dependency, unit: Unit, services: Services): unknown {
  const { options } = unit;
  switch (dependency.kind) {
    case "place":
      return locatorOf(unit.locations);
    case "cycleGroups":
      return unit.cycleGroups;
    case "findPartial":
    case "compileExpression":
      return services[dependency.kind];
    case "partial":
      return services.linkPartial(dependency.name, dependency.scopeMode);
    case "inlinedPartial":
      return services.linkInlined(dependency.name, dependency.source);
    case "tag":
      return options.customTags.get(dependency.name);
    case "filter": {
      const signature = options.filters.get(dependency.name);
      return signature?.kind === "custom" ? signature.filter : undefined;
    }
  }
}

/** A function of its own, so that the closure does not keep the unit's ESTree alive. */
function locatorOf(locations: Unit["locations"]): Locator {
  return (id) => locations[id]![0].place(locations[id]![1]);
}
