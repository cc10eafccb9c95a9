import { COMPILE_COST } from "../../dist/analysis/execution/cost.js";

/** While `run` lasts, `execution: "auto"` compiles a template or a loop as soon as it has run `nodes` nodes. */
export async function compilingAfter(nodes, run) {
  const usual = { ...COMPILE_COST };
  Object.assign(COMPILE_COST, { fixed: nodes, perNode: 0 });
  try {
    return await run();
  } finally {
    Object.assign(COMPILE_COST, usual);
  }
}

/** Each way in which an environment runs a template, with its options and a function to render within. */
export const BACK_ENDS = [
  // Unlike `execution: "interpret"`, this also runs tags that have only a compile hook.
  { kind: "interpreted", options: { execution: "auto" }, within: (run) => compilingAfter(Infinity, run) },
  { kind: "compiled", options: { execution: "compile" }, within: (run) => run() },
  { kind: "switching in mid-render", options: { execution: "auto" }, within: (run) => compilingAfter(2, run) },
  { kind: "compiled, not optimised", options: { execution: "compile", optimize: false }, within: (run) => run() },
];

/** The values of `execution` that keep to one back end. */
export const EXECUTIONS = ["interpret", "compile"];
