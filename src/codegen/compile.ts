import { generate, type Options as PrintOptions } from "#estree";
import type * as es from "estree";
import type { LoopPosition } from "../analysis/execution/loops.js";
import { hasPrivateVariables } from "../analysis/execution/variables.js";
import type { CompilerOptions } from "../analysis/language.js";
import { collectUsage } from "../analysis/usage.js";
import type { ForNode, Node, TableRowNode } from "../parser/ast.js";
import type { ParsedTemplate } from "../parser/parser.js";
import type { ScopeMode } from "../runtime/tags/partials.js";
import type { Source } from "../source/source.js";
import * as b from "./estree/builders.js";
import { SCOPE } from "./estree/identifiers.js";
import { declareFunction } from "./functions.js";
import { bodyCompiler, compileBody } from "./nodes/body.js";
import { compileTemplateBody } from "./nodes/inheritance.js";
import { emitOuterIteration } from "./nodes/interrupt.js";
import type { Variant } from "./options.js";
import type { Storage } from "./state/function-builder.js";
import { Unit, type LoadedPartialFinder, type TemplateFacts } from "./state/unit.js";
import { unknown, type Value } from "./state/value.js";

/** The name of a template's function for each scope mode. */
export const FUNCTION_NAMES: Record<ScopeMode, es.Identifier> = {
  isolated: b.id("template"),
  shared: b.id("included"),
};

/** Lowers a template to the declarations of its functions. A preamble turns the unit into a function or a module. */
export function compile(
  { source, ast }: ParsedTemplate,
  entries: readonly ScopeMode[],
  options: CompilerOptions,
  variant: Variant,
  loadedPartial?: LoadedPartialFinder,
): Unit {
  const unit = new Unit(factsOf(source, ast.body, options), options, variant, loadedPartial);
  for (const scopeMode of entries) {
    declareFunction(unit, FUNCTION_NAMES[scopeMode], chooseStorage(unit, scopeMode), (fn) => {
      fn.mayBeInterrupted = scopeMode === "shared";
      compileTemplateBody(ast.body, fn);
      if (scopeMode === "isolated") fn.flushLast();
    });
  }
  unit.declarations.unshift(...unit.accessors);
  return unit;
}

/** Lowers one pass through the body of a loop, for the interpreter to call. */
export function compileLoopBody(
  { source, ast }: ParsedTemplate,
  loop: ForNode | TableRowNode,
  { boundNames, nesting, keepsVariables }: LoopPosition,
  options: CompilerOptions,
  variant: Variant,
): Unit {
  const unit = new Unit(factsOf(source, ast.body, options), options, variant);
  declareFunction(unit, unit.uniqueName("body"), "shared-scope", (fn) => {
    const bindings = new Map<string, Value>();
    for (const name of boundNames) {
      const value = b.member(fn.callHelper("findBinding", SCOPE, b.literal(name)), "value");
      bindings.set(name, unknown(fn.evaluateOnce("bound", value)));
    }
    fn.nesting = nesting;
    fn.keepsVariables = keepsVariables;
    const compileNodes = loop.type === "For" ? bodyCompiler(loop, fn) : (nodes: Node[]) => compileBody(nodes, fn);
    const item = bindings.get(loop.variable.name)!.code;
    emitOuterIteration(item, fn, () => fn.symbols.withBindings(bindings, () => compileNodes(loop.body)));
  });
  unit.declarations.unshift(...unit.accessors);
  return unit;
}

export function printCode(body: es.Program["body"], sourceMap?: PrintOptions["sourceMap"]): string {
  return printWith(body, { sourceMap });
}

/** Prints without indentation or line breaks, for code that no person reads. */
export function printDensely(body: es.Program["body"]): string {
  return printWith(body, { indent: "", lineEnd: "" });
}

function printWith(body: es.Program["body"], options: PrintOptions): string {
  if (body.length === 0) return "";
  const program: es.Program = { type: "Program", sourceType: "module", body };
  // astring reads its options through the prototype chain.
  return generate(program, Object.assign(Object.create(null) as PrintOptions, options));
}

function factsOf(source: Source, body: readonly Node[], options: CompilerOptions): TemplateFacts {
  const isInlined = (tag: string): boolean => options.customTags.get(tag)?.compile !== undefined;
  return { source, body, usage: collectUsage(body, options.filters, isInlined) };
}

function chooseStorage({ usage, options }: Unit, scopeMode: ScopeMode): Storage {
  if (scopeMode === "shared") return "shared-scope";
  return hasPrivateVariables(usage, options) ? "locals" : "own-scope";
}
