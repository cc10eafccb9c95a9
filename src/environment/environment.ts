import { InterpretingEnvironment, templateFunction } from "./interpreting-environment.js";
import { IN_PROCESS_COMPILER } from "./tiers/in-process-compiler.js";

/** Options, tags, filters and a cache of templates, which it compiles once they are busy. Make one and keep it. */
export class Environment extends InterpretingEnvironment {
  /** @internal */
  static override readonly liquidClassId: string = "Environment";
  /** @internal */
  static override readonly compiler = IN_PROCESS_COMPILER;
}

/** Parses a template in an environment of its own, or in a shared default one when there are no environment options. */
export const template = /* @__PURE__ */ templateFunction(Environment);
