import { InterpretingEnvironment, templateFunction } from "./environment/interpreting-environment.js";

export * from "./shared-exports.js";
export { InterpretingEnvironment as Environment };

/** Parses a template in an environment of its own, or in a shared default one when there are no environment options. */
export const template = /* @__PURE__ */ templateFunction(InterpretingEnvironment);
