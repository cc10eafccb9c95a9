import type { CompilerOptions } from "../../analysis/language.js";
import { compileHook } from "../../codegen/compile-hook.js";
import { compile, compileLoopBody, printCode } from "../../codegen/compile.js";
import * as b from "../../codegen/estree/builders.js";
import type { Variant } from "../../codegen/options.js";
import { TooMuchCode, type Unit } from "../../codegen/state/unit.js";
import type { HookFunction } from "../../interpreter/host.js";
import type { CustomNode } from "../../parser/ast.js";
import type { Source } from "../../source/source.js";
import type { Compiler, Job } from "./compiler.js";
import { link, runCode } from "./link.js";
import { MODES, type Mode } from "./modes.js";

export const IN_PROCESS_COMPILER: Compiler = {
  compileTemplate: (job, scopeMode) =>
    linkUnlessTooLarge(job, () =>
      compile(job.parsed, [scopeMode], job.options, variantOf(job.mode), job.services.loadedPartial),
    ),

  compileLoopBody: (job, loop, position) =>
    linkUnlessTooLarge(job, () => compileLoopBody(job.parsed, loop, position, job.options, variantOf(job.mode))),

  compileHook({ parsed, options }, node) {
    return runCode([], printCode([b.returns(hookCode(node, parsed.source, options))]), []) as HookFunction;
  },

  checkHook: (node, source, options) => void hookCode(node, source, options),

  print: (parsed, options) => printCode(compile(parsed, ["isolated"], options, variantOf(MODES.sync)).declarations),
};

function variantOf({ target }: Mode): Variant {
  return { target, precompiled: false, goal: "speed" };
}

function linkUnlessTooLarge<Linked>(job: Job, generate: () => Unit): Linked | undefined {
  try {
    return link<Linked>(generate(), job);
  } catch (error) {
    if (error instanceof TooMuchCode) return undefined;
    throw error;
  }
}

function hookCode(node: CustomNode, source: Source, options: CompilerOptions): ReturnType<typeof compileHook> {
  const section = node.sections[0]!;
  const list = typeof section.arguments === "string" ? { args: [], keywords: [] } : section.arguments;
  return compileHook(options.customTags.get(node.tag)!, section, list, source);
}
