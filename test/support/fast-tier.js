import { TieredFunction } from "../../dist/environment/tiers/tiered-function.js";

/** While `run` lasts, templates skip their first tier and run the code that they would have once they are busy. */
export async function inFastTier(run) {
  const { prototype } = TieredFunction;
  const { use } = prototype;
  prototype.use = prototype.fast;
  try {
    return await run();
  } finally {
    prototype.use = use;
  }
}

/** The three kinds of code that an environment generates, each with its options and a function to render within. */
export const CODE_KINDS = [
  { kind: "first tier", optimize: true, within: (run) => run() },
  { kind: "fast tier", optimize: true, within: inFastTier },
  { kind: "not optimised", optimize: false, within: (run) => run() },
];
