import type { CaseNode } from "../../parser/ast.js";
import type { CompilerOptions } from "../language.js";
import { collectUsage } from "../usage.js";

const MAX_VALUES_IN_ONE_TEST = 16;

/**
 * Whether a `case` can run as an `if` chain, which evaluates its subject once and stops at the first match. `isBound`
 * tells the loop variables and arguments, which no body can change.
 */
export function isExclusiveCase(node: CaseNode, options: CompilerOptions, isBound: (name: string) => boolean): boolean {
  return options.optimize && hasDistinctValues(node) && keepsSubject(node, options, isBound);
}

/** The values are literals of which no two are equal, and any `else` is last. */
function hasDistinctValues({ branches }: CaseNode): boolean {
  const seen = new Set<unknown>();
  for (const [index, { values }] of branches.entries()) {
    if (values ? values.length > MAX_VALUES_IN_ONE_TEST : index < branches.length - 1) return false;
    for (const value of values ?? []) {
      const isLiteral = value.type === "Literal" || (value.type === "Number" && typeof value.value === "number");
      if (!isLiteral || seen.has(value.value)) return false;
      seen.add(value.value);
    }
  }
  return seen.size > 0;
}

/** No body can change the subject. */
function keepsSubject(
  { subject, branches }: CaseNode,
  { filters }: CompilerOptions,
  isBound: (name: string) => boolean,
): boolean {
  if (subject.type !== "Path") return subject.type !== "Range";
  const { root, segments } = subject;
  if (typeof root !== "string" || root === "self") return false;
  if (segments.some((segment) => typeof segment !== "string")) return false;
  if (isBound(root)) return true;
  const bodies = branches.flatMap((branch) => branch.body);
  const { sharesVariables, writes } = collectUsage(bodies, filters, () => false);
  return !sharesVariables && !writes.has(root);
}
