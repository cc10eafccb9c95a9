import { generate, type Options as PrintOptions } from "astring";
import type * as es from "estree";
import { survey } from "../analysis/usage.js";
import type { Source } from "../source/source.js";
import type { Expression, Node } from "../parser/ast.js";
import type { ParsedTemplate } from "../parser/parser.js";
import type { Entry } from "../runtime/tags/partials.js";
import * as b from "./estree/builders.js";
import { compileExpression } from "./expressions/expression.js";
import { declareExpressionRoutine, declareRoutine } from "./functions.js";
import { compileTemplateBody } from "./nodes/inheritance.js";
import type { CompilerOptions, Variant } from "./options.js";
import { MAX_LOCALS, type Storage } from "./state/function-builder.js";
import { Unit } from "./state/unit.js";

/** The functions that a unit declares for the ways into a template. */
export const ENTRY_NAMES: Record<Entry, es.Identifier> = { isolated: b.id("template"), shared: b.id("included") };

/** Lowers a template to the declarations of its functions. A preamble turns the unit into a function or a module. */
export function compile(
  { source, ast }: ParsedTemplate,
  entries: readonly Entry[],
  options: CompilerOptions,
  variant: Variant,
): Unit {
  const unit = createUnit(source, ast.body, options, variant);
  for (const entry of entries) {
    declareRoutine(unit, ENTRY_NAMES[entry], chooseStorage(unit, entry), (routine) => {
      routine.mayBeInterrupted = entry === "shared";
      compileTemplateBody(ast.body, routine);
      if (entry === "isolated") routine.flushLast();
    });
  }
  unit.declarations.unshift(...unit.accessors);
  return unit;
}

/** For an expression that is only known at render time. */
export function compileLoneExpression(
  source: Source,
  expression: Expression,
  options: CompilerOptions,
  variant: Variant,
): Unit {
  const unit = createUnit(source, [], options, variant);
  declareExpressionRoutine(unit, (routine) => compileExpression(expression, routine).code);
  return unit;
}

export function print(body: es.Program["body"], sourceMap?: PrintOptions["sourceMap"]): string {
  return printWith(body, { sourceMap });
}

/** For code that only the engine reads. */
export function printDensely(body: es.Program["body"]): string {
  return printWith(body, { indent: "", lineEnd: "" });
}

function printWith(body: es.Program["body"], options: PrintOptions): string {
  if (body.length === 0) return "";
  const program: es.Program = { type: "Program", sourceType: "module", body };
  // astring reads its options through the prototype chain.
  return generate(program, Object.assign(Object.create(null) as PrintOptions, options));
}

function createUnit(source: Source, body: readonly Node[], options: CompilerOptions, variant: Variant): Unit {
  const isInlined = (tag: string): boolean => options.customTags.get(tag)?.compile !== undefined;
  return new Unit(source, body, survey(body, options.filters, isInlined), options, variant);
}

function chooseStorage({ survey, options, variant }: Unit, entry: Entry): Storage {
  if (entry === "shared") return "shared-scope";
  const fitsInLocals = !survey.sharesVariables && survey.reads.size + survey.writes.size <= MAX_LOCALS;
  return fitsInLocals && options.optimize && !variant.observes ? "locals" : "own-scope";
}
