import type { LoopPosition } from "../analysis/execution/loops.js";
import type { CustomNode, ForNode, TableRowNode } from "../parser/ast.js";
import { LiquidError } from "../runtime/errors/classes.js";
import type { Context, SharedFunction } from "../runtime/render/context.js";
import type { ExpressionCompiler } from "../runtime/render/invoke.js";
import type { PartialFinder } from "../runtime/tags/partials.js";
import { quoted } from "../source/diagnostics.js";

/** The JavaScript of a tag's compile hook, as a function of `safe`, the body, the arguments and the keywords' values. */
export type HookFunction = (operands: unknown[]) => unknown;

/** What the environment does for the interpreter. */
export interface InterpreterHost {
  findPartial: PartialFinder;
  compileExpression: ExpressionCompiler;
  /** Gives nothing where code cannot be generated. */
  compileHook(node: CustomNode): HookFunction | undefined;
  /** Gives a function that runs the body of a loop once, or nothing where code cannot be generated. */
  compileLoopBody(loop: ForNode | TableRowNode, position: LoopPosition, context: Context): SharedFunction | undefined;
}

export function needsCodeGeneration(tag: string): LiquidError {
  const problem = `the tag ${quoted(tag)} has only a compile hook, and no code can be generated here`;
  return new LiquidError(`${problem}; give it a render function, or precompile the template`, { code: "host-error" });
}
