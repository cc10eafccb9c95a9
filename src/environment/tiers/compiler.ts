import type { LoopPosition } from "../../analysis/execution/loops.js";
import type { CompilerOptions } from "../../analysis/language.js";
import type { Usage } from "../../analysis/usage.js";
import type { HookFunction } from "../../interpreter/host.js";
import type { CustomNode, ForNode, Node, TableRowNode } from "../../parser/ast.js";
import type { ParsedTemplate } from "../../parser/parser.js";
import type { Context, SharedFunction } from "../../runtime/render/context.js";
import type { ExpressionCompiler } from "../../runtime/render/invoke.js";
import type { FunctionByScopeMode, PartialFinder, ScopeMode } from "../../runtime/tags/partials.js";
import type { Source } from "../../source/source.js";
import type { Mode } from "./modes.js";

/** What the environment does for a template's functions, in either back end. */
export interface Services {
  findPartial: PartialFinder;
  /** `findPartial` for one name. */
  linkPartial(name: string, scopeMode: ScopeMode): (context: Context) => unknown;
  /** The partial that a name last led to, if it is still cached. Nothing is loaded or checked. */
  loadedPartial(this: void, name: string): { source: Source; body: readonly Node[]; usage: Usage } | undefined;
  /** `linkPartial` for code that has a partial inlined. Its function gives null while the name leads to that source. */
  linkInlined(name: string, source: Source): (context: Context) => unknown;
  compileExpression: ExpressionCompiler;
}

/** One template, to be run in one mode. */
export interface Job {
  parsed: ParsedTemplate;
  options: CompilerOptions;
  mode: Mode;
  services: Services;
  /** Is told of the bytes that a new function keeps alive. */
  retain(bytes: number): void;
}

/**
 * Generates code and runs it in this process. Only the main entry has one, so that `liquid-compiler/interpreter` can do
 * without the code generator. A method gives `undefined` for a template that is too large to compile, and throws a
 * `CodeGenerationBarred` where the host does not allow `new Function`.
 */
export interface Compiler {
  compileTemplate<Mode extends ScopeMode>(job: Job, scopeMode: Mode): FunctionByScopeMode[Mode] | undefined;
  compileLoopBody(job: Job, loop: ForNode | TableRowNode, position: LoopPosition): SharedFunction | undefined;
  compileHook(job: Job, node: CustomNode): HookFunction;
  /** Runs a tag's compile hook, for its errors alone. */
  checkHook(node: CustomNode, source: Source, options: CompilerOptions): void;
  /** The code of a synchronous render, to read. */
  print(parsed: ParsedTemplate, options: CompilerOptions): string;
}

export class CodeGenerationBarred extends Error {}
