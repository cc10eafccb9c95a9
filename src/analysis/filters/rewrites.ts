import type { Expression, FilterCall } from "../../parser/ast.js";
import * as coreHelpers from "../../runtime/helpers.js";
import type { Language } from "../language.js";
import { stringValue } from "../paths.js";
import type { BuiltinFilter, HelperName } from "./signature.js";

// A rewrite swaps the helper of one filter for a stand-in that does only the work that the next filter needs. Both
// filters are still called, so errors, their locations, limits and autoescape are those of the plain filters.

/** A call to compile in place of the one that was written. */
export interface RewrittenCall {
  signature: BuiltinFilter;
  call: FilterCall;
}

interface Rewrite {
  /** The helpers of the two filters. */
  chain: readonly [HelperName, HelperName];
  standIn: HelperName;
  /** Gives literals to pass after the first filter's own arguments, or `undefined` if the rewrite does not apply. */
  when?: (first: readonly Expression[], next: readonly Expression[]) => Expression[] | undefined;
}

const REWRITES: readonly Rewrite[] = [
  { chain: ["split", "first"], standIn: "splitForFirst" },
  { chain: ["split", "last"], standIn: "splitForLast" },
  { chain: ["split", "size"], standIn: "splitForSize" },
  { chain: ["split", "join"], standIn: "splitForJoin", when: bothUseSpaces },
  { chain: ["stripHtml", "truncate"], standIn: "stripHtmlForTruncate", when: hasLiteralLength },
  { chain: ["stripHtml", "truncatewords"], standIn: "stripHtmlForTruncatewords", when: hasLiteralLength },
];

function bothUseSpaces([separator]: readonly Expression[], [glue]: readonly Expression[]): [] | undefined {
  return stringValue(separator) === " " && (!glue || stringValue(glue) === " ") ? [] : undefined;
}

function hasLiteralLength(_: readonly Expression[], [length]: readonly Expression[]): [Expression] | undefined {
  const isCount = length?.type === "Number" && !length.isFloat && typeof length.value === "number" && length.value > 0;
  return isCount ? [length] : undefined;
}

/** The rewrite of a call, if there is one for it and the call that follows it. */
export function rewriteCall(
  call: FilterCall,
  next: FilterCall | undefined,
  language: Language,
): RewrittenCall | undefined {
  const signature = coreFilter(call, language);
  const following = next && coreFilter(next, language);
  if (!signature || !following) return undefined;
  const rewrite = REWRITES.find(({ chain }) => chain[0] === signature.helper && chain[1] === following.helper);
  const added = rewrite?.when ? rewrite.when(call.args, next.args) : [];
  if (!rewrite || !added) return undefined;
  return { signature: { ...signature, helper: rewrite.standIn }, call: { ...call, args: [...call.args, ...added] } };
}

/** An application or a dialect can give a filter's name, or its helper's, another meaning. */
function coreFilter({ name, keywords }: FilterCall, { filters, helpers }: Language): BuiltinFilter | undefined {
  const signature = filters.get(name);
  if (signature?.kind !== "builtin" || keywords.length > 0) return undefined;
  return helpers[signature.helper] === coreHelpers[signature.helper] ? signature : undefined;
}
