import type { CompilerOptions } from "../language.js";
import type { Usage } from "../usage.js";

/** Each local of a generated function takes room on the stack, in every frame of a recursion. */
export const MAX_LOCALS = 250;

/**
 * Whether only a template's own code can reach its variables. Generated code then holds them in JavaScript locals. Each
 * variable of the render's data is then read once and kept, unless the dialect has `rereadsData`.
 */
export function hasPrivateVariables({ sharesVariables, reads, writes }: Usage, options: CompilerOptions): boolean {
  return options.optimize && !sharesVariables && reads.size + writes.size <= MAX_LOCALS;
}
