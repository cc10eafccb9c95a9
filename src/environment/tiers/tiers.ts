import { COMPILE_COST, isWorthCompiling, nodeCount } from "../../analysis/execution/cost.js";
import type { Usage } from "../../analysis/usage.js";
import { isolatedFunction, sharedFunction } from "../../interpreter/functions.js";
import type { InterpreterHost } from "../../interpreter/host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { locate } from "../../runtime/errors/locate.js";
import type { Context, RenderFunction } from "../../runtime/render/context.js";
import type { ScopeMode } from "../../runtime/tags/partials.js";
import { CodeGenerationBarred, type Compiler, type Job } from "./compiler.js";

// Chooses between the two back ends. Under `execution: "auto"` a template is interpreted until it has done enough work to
// pay for compiling it.

export type Execution = "auto" | "interpret" | "compile";

/** The function of a template in either scope mode. */
export type TemplateFunction = RenderFunction<never>;

export interface TierJob extends Job {
  usage: Usage;
  scopeMode: ScopeMode;
  execution: Execution;
  compiler: Compiler | undefined;
  /** Whether compiled code calls the template by name. */
  hasCompiledCaller(): boolean;
  /** Is given the compiled function, for later calls to use directly. */
  promote(compiled: TemplateFunction): void;
}

/** A host that has refused `new Function` once is not asked again, since each attempt may be reported as a violation. */
let isBarred = false;

/** The function with which a template begins. */
export function firstTier(job: TierJob): TemplateFunction {
  // The interpreter alone counts what a render uses.
  const compiled = job.execution === "compile" && !job.mode.observes ? compileNow(job) : undefined;
  if (compiled) return compiled;

  const { source, ast } = job.parsed;
  const interpreter = new Interpreter(source, ast.body, job.usage, job.options, job.mode, hostFor(job));
  const interpreted = job.scopeMode === "isolated" ? isolatedFunction(interpreter) : sharedFunction(interpreter);
  const mayCompile = job.execution === "auto" && !job.mode.observes && canCompile(job);
  return mayCompile ? promoting(interpreted, interpreter, job) : interpreted;
}

function canCompile({ compiler, execution }: TierJob): boolean {
  return compiler !== undefined && (execution === "compile" || (execution === "auto" && !isBarred));
}

function compileNow(job: TierJob): TemplateFunction | undefined {
  try {
    return job.compiler!.compileTemplate(job, job.scopeMode);
  } catch (error) {
    if (!(error instanceof CodeGenerationBarred)) throw error;
    const { source } = job.parsed;
    throw locate(error, source.place(source.beginning()));
  }
}

/** Wraps an interpreted function so that it gives way to compiled code. A caller may go on using it after that. */
function promoting(interpreted: TemplateFunction, interpreter: Interpreter, job: TierJob): TemplateFunction {
  let current = interpreted;
  let isDecided = false;
  let nodes: number | undefined;

  function reconsider(context: Context): void {
    const { work } = interpreter;
    const weight = job.hasCompiledCaller() ? COMPILED_CALLER_WEIGHT : 1;
    if (!isWorthCompiling(work * weight, (nodes ??= nodeCount(interpreter.body)))) return;
    // The partials of a page tend to become due together. Taking one in each render spreads the pauses.
    if (context.memo?.has(promoting) && !isWorthCompiling(work / 2, nodes)) return;
    (context.memo ??= new Map()).set(promoting, true);

    const compiled = attempt(job, context, (compiler) => compiler.compileTemplate(job, job.scopeMode));
    isDecided = true;
    job.promote((current = compiled ?? interpreted));
  }

  return (context, input, depth, sink) => {
    const mayBeDue = interpreter.work * COMPILED_CALLER_WEIGHT >= COMPILE_COST.fixed;
    if (mayBeDue && !isDecided && depth < MAX_DEPTH_TO_COMPILE) reconsider(context);
    return current(context, input, depth, sink);
  };
}

/**
 * A partial is compiled this many times sooner once its caller has been. If V8 optimised the caller first, it would have
 * to do so again for the partial's new function.
 */
const COMPILED_CALLER_WEIGHT = 8;

/** The compiler needs room on the stack, which a deep recursion may have used up. */
const MAX_DEPTH_TO_COMPILE = 50;

function hostFor(job: TierJob): InterpreterHost {
  const { findPartial, compileExpression } = job.services;
  return {
    findPartial,
    compileExpression,
    compileHook: (node) => attempt(job, undefined, (compiler) => compiler.compileHook(job, node)),
    compileLoopBody: (loop, position, context) =>
      job.mode.observes
        ? undefined
        : attempt(job, context, (compiler) => compiler.compileLoopBody(job, loop, position)),
  };
}

/**
 * Compiles something that the interpreter can do without. The render goes on where the host bars `new Function` or the
 * stack is used up, and the time taken does not count against its limit. Any other error is a fault, and is thrown.
 */
function attempt<T>(job: TierJob, context: Context | undefined, compile: (compiler: Compiler) => T): T | undefined {
  if (!canCompile(job)) return undefined;
  const start = Date.now();
  try {
    return compile(job.compiler!);
  } catch (error) {
    if (error instanceof CodeGenerationBarred) isBarred = true;
    else if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    return undefined;
  } finally {
    context?.budget?.extend(Date.now() - start);
  }
}
